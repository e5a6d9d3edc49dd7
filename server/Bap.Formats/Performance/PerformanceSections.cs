using Bap.Formats.Reports;
using Bap.Planning.Performance;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Performance;

/// <summary>The tables of the figures' PDF, its calls and its definitions.</summary>
internal sealed class PerformanceSections(PdfPages pages, PerformanceDocument document)
{
    private const double LeastRoomForCalls = 80;
    private const double TermWidth = 90;
    private const double GapAboveTable = 4;

    // A table of up to so many rows is not split between pages.
    private const int MostRowsKeptTogether = 16;

    private readonly PerformanceReport report = document.Report;
    private readonly ReportTimes times = document.Times;

    public void Write()
    {
        if (report.Total.Listed.Count > 0)
        {
            WriteWindows();
            WriteWork();
            WriteDeviations();
            WriteCalls();
        }

        WriteDefinitions();
    }

    private static string Count(int count) => count == 0 ? "" : $"{count:N0}";

    private void WriteWindows() => WriteTable(
        "Windows and waiting",
        [
            (Number("Calls", 40), row => $"{row.Calls:N0}"),
            (Number("In window", 60), row => $"{row.InWindow:N0}"),
            (Number("Kept", 40), row => $"{row.WindowsKept:N0}"),
            (Number("Came late", 60), row => Count(row.OutOfWindow)),
            (Number("No window", 64), row => Count(row.WithoutWindow)),
            (Number("No record", 60), row => Count(row.Unrecorded)),
            (Number("Omitted", 52), row => Count(row.Omitted)),
            (Number("Mean wait", 64), row => times.Of(row.MeanWait)),
            (Number("Longest", 52), row => times.Of(row.LongestWait)),
            (Number("Wait in window", 84), row => times.Of(row.MeanWaitInWindow)),
        ]);

    private void WriteWork() => WriteTable(
        "Time alongside",
        [
            (Number("Mean", 96), row => times.Of(row.MeanAlongside)),
            (Number("Total", 120), row => times.Of(row.TotalAlongside)),
            (Number("Moves", 120), row => $"{row.Moves:N0}"),
            (Number("Moves an hour", 120), row => $"{row.MovesPerHour:N1}"),
            (Number("Occupancy", 120), row => $"{row.Occupancy:0.0%}"),
        ]);

    private void WriteDeviations()
    {
        if (report.Total.Berthing.Planned + report.Total.Sailing.Planned == 0)
            return;

        WriteTable(
            "Against the plan of a day before",
            [.. ColumnsOf("Berthed", row => row.Berthing), .. ColumnsOf("Sailed", row => row.Sailing)]);

        (PdfColumn, Func<CallFigures, string>)[] ColumnsOf(string movement, Func<CallFigures, PlanDeviation> of) =>
        [
            (Number($"{movement} on plan", 102), row => OnPlan(of(row))),
            (Number("Distance", 60), row => times.Of(of(row).MeanAbsolute)),
            (Number("Off plan", 60), row => WithSign(of(row).MeanSigned)),
            (Number("In no plan", 66), row => Count(of(row).Unplanned)),
        ];

        static string OnPlan(PlanDeviation deviation) =>
            deviation.Planned == 0 ? "" : $"{deviation.OnPlan:N0} of {deviation.Planned:N0}";
    }

    private string WithSign(Duration? time) => time > Duration.Zero ? $"+{times.Of(time)}" : times.Of(time);

    private void WriteTable(string heading, (PdfColumn Column, Func<CallFigures, string> CellOf)[] figures)
    {
        var columns = figures.Select(figure => figure.Column).ToList();
        var nameWidth = PdfPages.Width - columns.Sum(column => column.Width);
        var table = new PdfTable(pages, [Text($"{report.By}", nameWidth), .. columns]);
        var rowCount = report.Rows.Sum(row => 1 + row.Marks.Count) + 2;
        pages.Heading(heading);
        pages.Reserve(OneLineHeight * (rowCount <= MostRowsKeptTogether ? rowCount : 2));
        foreach (var row in report.Rows)
        {
            WriteRow(row.Name, row, PdfStyle.Body);
            foreach (var mark in row.Marks)
                WriteRow($"· {mark.Name}", mark, PdfStyle.Quiet);
        }

        WriteRow(report.Total.Name, report.Total, PdfStyle.Strong);

        void WriteRow(string name, CallFigures row, PdfStyle style) =>
            table.Row([new(name, style), .. figures.Select(figure => new PdfCell(figure.CellOf(row), style))]);
    }

    private void WriteCalls()
    {
        pages.Heading("The calls");
        pages.Reserve(LeastRoomForCalls);
        pages.Paragraph("~ marks an estimate. Under a movement is how far it was off which version.", PdfStyle.Quiet);
        pages.Y += GapAboveTable;
        var table = new PdfTable(
            pages,
            [
                Text("Ship", 130), Text("Place", 100), Text("Window", 90), Text("Arrival", 98), Text("Berthed", 90),
                Text("Sailed", 90), Number("Wait", 42), Number("Alongside", 56), Text("Outcome", 74),
            ]);
        var byRow = report.Total.Listed.ToLookup(report.RowOf);
        foreach (var row in report.Rows.Append(null).Where(byRow.Contains))
        {
            table.Band(pages.OneLine(row?.Name ?? "(no berth)", PdfStyle.Strong, PdfPages.Width - TermWidth), "");
            foreach (var call in byRow[row])
                table.Row(CellsOf(call));
        }
    }

    private PdfCell[] CellsOf(ReportedCall call) =>
    [
        new(call.Ship.Name, PdfStyle.Body) { Detail = call.Ship.Reference },
        call.Place,
        new(times.WithDay(call.Window?.Start), PdfStyle.Body) { Detail = times.WithDay(call.Window?.End) },
        $"{(call.Ship.HasArrived ? "" : "~")}{times.WithDay(call.Arrival)}",
        Movement(call.Ship.ActualStart, call.PlannedBerthing),
        Movement(call.Ship.ActualEnd, call.PlannedSailing),
        times.Of(call.Wait),
        times.Of(call.Alongside),
        new(
            PerformanceSummary.WordsOf(call.Outcome),
            call.Outcome == CallOutcome.WindowMissed ? PdfStyle.Alarm : PdfStyle.Body),
    ];

    private PdfCell Movement(Instant? real, PlannedMovement? planned) => new(times.WithDay(real), PdfStyle.Body)
    {
        Detail = planned is null ? null : $"{WithSign(planned.Deviation)} (v{planned.Version})",
    };

    private void WriteDefinitions()
    {
        var definitions = PerformanceSummary.Definitions;
        pages.Heading("Definitions");
        pages.Reserve((definitions.Count + 2) * OneLineHeight);
        var table = new PdfTable(pages, Text("Figure", TermWidth), Text("Meaning", PdfPages.Width - TermWidth));
        foreach (var (term, meaning) in definitions)
            table.Row(term, meaning);
    }
}
