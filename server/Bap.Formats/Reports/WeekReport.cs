using Bap.Formats.Reports.Charts;
using Bap.Planning.Model;
using Bap.Planning.Services.Weeks;

namespace Bap.Formats.Reports;

/// <summary>The standard week as a PDF, or as a section of a plan's: its chart, its problems and its windows.</summary>
internal static class WeekReport
{
    public const string Title = "The standard week";

    private const double GapAboveText = 6;

    // The chart leaves room for so many problems. The rest run on to the next page.
    private const int MostProblemsUnderChart = 8;

    private static readonly PdfStyle ProblemStyle = PdfStyle.Body with { Brush = PdfColours.Red };

    public static Export Write(string name, StandardWeek week, DateTimeOffset written)
    {
        lock (PdfPages.OneAtATime)
        {
            using var pages = new PdfPages();
            pages.Heading(pages.OneLine($"{Title}: {name}", PdfStyle.Heading, PdfPages.Width));
            WriteSection(pages, week);
            WriteWindows(pages, week);
            List<string> warnings = [];
            if (pages.Unprintable.Count > 0)
            {
                pages.Paragraph(PdfPages.ReplacementNote, PdfStyle.Quiet);
                var berths = week.Instance.Berths;
                var places = berths.SelectMany(berth => berth.Marks.Select(mark => mark.Name).Append(berth.Name));
                warnings.Add(pages.UnprintableWarning([name, .. places, .. TextsOf(week.Instance.Services)]));
            }

            var footer = $"{name} · written by bap on {written.UtcDateTime:d MMM yyyy HH:mm} UTC";
            return new Export(pages.Finish($"{Title}: {name}", footer, subject: Title), warnings);
        }
    }

    /// <summary>The chart and the problems, from the top of a page.</summary>
    public static void WriteSection(PdfPages pages, StandardWeek week)
    {
        var problems = WeekProblems.Of(week);
        var count = week.Instance.Services.Count;
        pages.Paragraph(
            $"{count:N0} window{(count == 1 ? "" : "s")} · {week.SoldShare:0%} of the quay's week is sold · "
            + $"local time in {week.Instance.Settings.Zone.Id}",
            PdfStyle.Quiet);
        pages.Y += GapAboveText;

        var textLines = Math.Clamp(problems.Count, 1, MostProblemsUnderChart);
        var textHeight = (2 * GapAboveText) + (textLines * PdfStyle.Body.LineHeight);
        new WeekChart(pages, week, problems).Draw(room: PdfPages.Height - pages.Y - textHeight);
        pages.Y += GapAboveText;
        if (problems.Count == 0)
            pages.Paragraph("No windows overlap.", PdfStyle.Body);
        foreach (var problem in problems)
            pages.Paragraph($"{WeekChart.ProblemMark} {problem.Description}.", ProblemStyle);
    }

    public static IEnumerable<string> TextsOf(IEnumerable<Service> services) =>
        services.SelectMany(service => new[] { service.Name, service.Values.Line ?? "" });

    private static void WriteWindows(PdfPages pages, StandardWeek week)
    {
        PdfTable.PdfColumn[] columns =
        [
            PdfTable.Text("Service", 140), PdfTable.Text("Line", 140), PdfTable.Text("Opens", 70),
            PdfTable.Text("Closes", 70), PdfTable.Number("Length", 55), PdfTable.Number("Cranes", 50),
            PdfTable.Text("Place", 175), PdfTable.Text("Place is", 70),
        ];
        var table = PdfTable.Section(pages, "Windows", week.Instance.Services.Count, "There are no services.", columns);
        var windows = week.Windows.ToDictionary(window => window.Service.Id);
        foreach (var service in week.Instance.Services.OrderBy(service => service.Opens.SinceMonday))
        {
            var window = windows.GetValueOrDefault(service.Id);
            table.Row(
                service.Name,
                service.Values.Line,
                $"{service.Opens}",
                $"{service.Closes}",
                WeekSpan.HoursText(WeekSpan.Of(service).Seconds),
                window?.Cranes > 0 ? $"{window.Cranes}" : "",
                window?.Place.Label ?? "none",
                $"{window?.Source}".ToLowerInvariant());
        }
    }
}
