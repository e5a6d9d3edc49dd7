using Bap.Formats.Reports;
using Bap.Planning.Performance;
using static Bap.Formats.Reports.SummarySection;

namespace Bap.Formats.Performance;

/// <summary>The figures as a PDF: the headlines, the charts, the tables and the definitions.</summary>
internal static class PerformancePdf
{
    private const double Gap = 10;
    private const string Absent = "–";

    public static Export Write(PerformanceDocument document)
    {
        lock (PdfPages.OneAtATime)
        {
            using var pages = new PdfPages();
            WriteHeadlines(pages, document);
            WriteCharts(pages, document);
            new PerformanceSections(pages, document).Write();

            List<string> footer = [document.Days, $"printed {document.Times.Of(document.Report.Now)}", document.Title];
            List<string> warnings = [];
            if (pages.Unprintable.Count > 0)
            {
                footer.Insert(footer.Count - 1, PdfPages.ReplacementNote);
                warnings.Add(pages.UnprintableWarning(UsersTexts(document)));
            }

            return new Export(pages.Finish(document.Title, string.Join(" · ", footer), document.Subject), warnings);
        }
    }

    private static IEnumerable<string> UsersTexts(PerformanceDocument document) => document.Report.Total.Listed
        .SelectMany(call => new[] { call.Ship.Name, call.Ship.Reference, call.Place })
        .Concat(document.Report.Rows.Select(row => row.Name))
        .Prepend(document.Title)
        .OfType<string>();

    private static void WriteHeadlines(PdfPages pages, PerformanceDocument document)
    {
        var times = document.Times;
        var units = document.Report.Settings.PlainUnits ? "" : ", durations in hours and minutes";
        pages.Paragraph(document.Title, PdfStyle.Title);
        pages.Paragraph($"The calls that sailed from {document.Days} · {times.Zone}{units}", PdfStyle.Quiet);
        pages.Y += Gap;
        WriteTiles(pages, Tiles(document.Report.Total, times));
        pages.Y += Gap;
        foreach (var sentence in PerformanceSummary.Of(document))
            pages.Paragraph(sentence, PdfStyle.Body);
    }

    private static FigureTile[] Tiles(CallFigures total, ReportTimes times)
    {
        var withWindow = total.InWindow + total.OutOfWindow;
        var berthing = total.Berthing;
        return
        [
            new("Calls", $"{total.Calls:N0}", total.Unrecorded > 0 ? $"and {total.Unrecorded:N0} with no record" : ""),
            ShareTile("Came in window", total.InWindow, withWindow, "with a window"),
            ShareTile("Windows kept", total.WindowsKept, total.InWindow, "in window"),
            total.MeanWait is { } wait
                ? new("Mean wait", times.Of(wait), $"the longest {times.Of(total.LongestWait)}")
                : new("Mean wait", Absent, ""),
            new("Occupancy", total.Occupancy is { } share ? $"{share:0%}" : Absent, "of the terminal"),
            ShareTile("Berthed on plan", berthing.OnPlan, berthing.Planned, "planned"),
        ];
    }

    private static FigureTile ShareTile(string label, int part, int whole, string basis) => whole == 0
        ? new(label, Absent, $"no call {basis}")
        : new(label, $"{(double)part / whole:0.#%}", $"{part:N0} of {whole:N0} {basis}");

    private static void WriteCharts(PdfPages pages, PerformanceDocument document)
    {
        var report = document.Report;
        var bars = new BarCharts(pages, document.Times);
        bars.Write($"Windows and waiting by {report.GroupWord}", [.. report.Rows.SelectMany(WithMarks)]);
        if (report.Weeks.Count > 1)
            bars.Write("Week by week", [.. document.Weeks.Select(week => ($"From {week.Name}", week))]);
        new WindowChart(pages, document).Write();

        static IEnumerable<(string, CallFigures)> WithMarks(CallFigures row) =>
            row.Marks.Select(mark => ($"{row.Name}: {mark.Name}", mark)).Prepend((row.Name, row));
    }
}
