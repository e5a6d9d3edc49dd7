using Bap.Formats.Exporting;
using Bap.Formats.Schedules;
using Bap.Planning.Model;
using Bap.Planning.Performance;
using NodaTime;

namespace Bap.Formats.Performance;

/// <summary>Writes the figures of a period. In tables, lengths of time are minutes, since some are negative.</summary>
public static class PerformanceExporter
{
    private const int NameWidth = 26;
    private const int Decimals = 2;
    private const int ShareDecimals = 4;

    public static Export Pdf(PerformanceDocument document) => PerformancePdf.Write(document);

    /// <summary>A line for each group, with what it is of, so that it keeps that wherever it is pasted.</summary>
    public static Export Csv(PerformanceDocument document)
    {
        var report = document.Report;
        var table = FigureColumns("name", report.Settings);

        // Clients know the file by these, which end its header.
        table.Text("by", _ => report.GroupWord);
        table.Text("for", _ => document.Party?.Key);
        table.Text("instance", _ => document.Name);
        table.Text("from", _ => document.From);
        table.Text("until", _ => document.Until);
        table.Moment("printed", _ => report.Now);
        table.Text("time_zone", _ => report.Settings.Zone.Id);
        return CsvWriter.Write(table.Build(document.Subject, report.Rows), report.Settings.Zone);
    }

    public static Task<Export> WorkbookAsync(PerformanceDocument document)
    {
        var report = document.Report;
        OutputTable[] sheets =
        [
            FigureColumns("name", report.Settings).Build(document.Subject, [.. report.Rows, report.Total]),
            FigureColumns("week_from", report.Settings).Build("Weeks", document.Weeks),
            CallColumns(report.Settings).Build("Calls", report.Total.Listed),
            new("About", [new("about", Width: 16), new("value", Width: 160)], AboutRows(document)),
        ];
        return XlsxWriter.WriteAsync(sheets, report.Settings.Zone);
    }

    private static TableBuilder<CallFigures> FigureColumns(string nameHeader, Settings settings)
    {
        var table = new TableBuilder<CallFigures>(new Instance([], [], settings));
        table.Text(nameHeader, row => row.Name, NameWidth);
        table.Number("calls", row => row.Calls);
        table.Number("in_window", row => row.InWindow);
        table.Number("windows_kept", row => row.WindowsKept);
        table.Number("out_of_window", row => row.OutOfWindow);
        table.Number("without_window", row => row.WithoutWindow);
        table.Number("unrecorded", row => row.Unrecorded);
        table.Number("omitted", row => row.Omitted);
        table.Number("estimated_arrivals", row => row.EstimatedArrivals);
        table.Number("mean_wait_minutes", row => Minutes(row.MeanWait));
        table.Number("longest_wait_minutes", row => Minutes(row.LongestWait));
        table.Number("mean_wait_in_window_minutes", row => Minutes(row.MeanWaitInWindow));
        table.Number("mean_alongside_minutes", row => Minutes(row.MeanAlongside));
        table.Number("total_alongside_minutes", row => Minutes(row.TotalAlongside));
        table.Number("moves", row => Rounded(row.Moves, Decimals));
        table.Number("moves_per_hour", row => Rounded(row.MovesPerHour, Decimals));
        table.Number("occupancy", row => Rounded(row.Occupancy, ShareDecimals));
        AddDeviation("berthing", row => row.Berthing);
        AddDeviation("sailing", row => row.Sailing);
        return table;

        void AddDeviation(string movement, Func<CallFigures, PlanDeviation> of)
        {
            table.Number($"{movement}_planned", row => of(row).Planned);
            table.Number($"{movement}_unplanned", row => of(row).Unplanned);
            table.Number($"{movement}_mean_absolute_minutes", row => Minutes(of(row).MeanAbsolute));
            table.Number($"{movement}_mean_signed_minutes", row => Minutes(of(row).MeanSigned));
            table.Number($"{movement}_on_plan_share", row => Rounded(of(row).OnPlanShare, ShareDecimals));
        }
    }

    private static TableBuilder<ReportedCall> CallColumns(Settings settings)
    {
        var table = new TableBuilder<ReportedCall>(new Instance([], [], settings));
        table.Ship(call => call.Ship);
        table.Text("line", call => call.Ship.Line, NameWidth);
        table.Text("service", call => call.Ship.Service);
        table.Text("place", call => call.Place, NameWidth);
        table.Text("outcome", call => PerformanceSummary.WordsOf(call.Outcome));
        table.Moment("window_opens", call => call.Window?.Start);
        table.Moment("window_closes", call => call.Window?.End);
        table.Moment("arrival", call => call.Arrival);
        table.Text("arrival_is", call => call.Ship.HasArrived ? "actual" : "estimated");
        table.Moment("berthed", call => call.Ship.ActualStart);
        table.Moment("sailed", call => call.Ship.ActualEnd);
        table.Number("wait_minutes", call => Minutes(call.Wait));
        table.Number("wait_in_window_minutes", call => Minutes(call.WaitInWindow));
        table.Number("alongside_minutes", call => Minutes(call.Alongside));
        table.Number("moves", call => call.Moves);
        AddPlanned("berthing", call => call.PlannedBerthing);
        AddPlanned("sailing", call => call.PlannedSailing);
        return table;

        void AddPlanned(string movement, Func<ReportedCall, PlannedMovement?> of)
        {
            table.Moment($"{movement}_planned", call => of(call)?.Time);
            table.Number($"{movement}_version", call => of(call)?.Version);
            table.Number($"{movement}_off_minutes", call => Minutes(of(call)?.Deviation));
        }
    }

    private static IEnumerable<object?[]> AboutRows(PerformanceDocument document) =>
    [
        ["title", document.Title],
        ["period", document.Days],
        ["by", document.Report.GroupWord],
        ["printed", document.Times.Of(document.Report.Now)],
        ["times", document.Times.Zone],
        .. PerformanceSummary.Of(document).Select(sentence => new object?[] { "summary", sentence }),
        .. PerformanceSummary.Definitions.Select(each => new object?[] { each.Term, each.Meaning }),
    ];

    private static decimal? Minutes(Duration? time) => Rounded(time?.TotalMinutes, Decimals);

    private static decimal? Rounded(double? number, int decimals) =>
        number is { } known ? Math.Round((decimal)known, decimals) : null;
}
