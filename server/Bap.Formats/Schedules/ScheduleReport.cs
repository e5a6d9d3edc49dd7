using Bap.Formats.Reports;

namespace Bap.Formats.Schedules;

/// <summary>A schedule as a PDF, under a heading that says which version it is and when it was printed.</summary>
internal static class ScheduleReport
{
    private const double Gap = 8;

    // The instance's name has this share of the title's line at most.
    private const double NameShare = 0.35;

    public static Export Write(ScheduleDocument document, ISchedule schedule)
    {
        lock (PdfPages.OneAtATime)
        {
            using var pages = new PdfPages();
            WriteHeading(pages, document, schedule.Title);
            var warnings = schedule.Draw(pages).ToList();

            var clock = ReportTimes.OfRealTime(document.Settings);
            List<string> footer = [document.Standing.Brief!, $"printed {clock.Of(document.Now)}", document.Name];
            if (pages.Unprintable.Count > 0)
            {
                footer.Insert(footer.Count - 1, PdfPages.ReplacementNote);
                var cells = schedule.Table().Rows.SelectMany(row => row).OfType<string>();
                warnings.Add(pages.UnprintableWarning([document.Name, document.Version.Author, .. cells]));
            }

            var title = $"{schedule.Title}: {document.Name}";
            return new Export(pages.Finish(title, string.Join(" · ", footer), document.Party.Subject), warnings);
        }
    }

    public static void WriteNotes(PdfPages pages, IEnumerable<string> notes)
    {
        pages.Y += Gap;
        foreach (var note in notes)
            pages.Paragraph(note, PdfStyle.Quiet);
    }

    private static void WriteHeading(PdfPages pages, ScheduleDocument document, string title)
    {
        var name = pages.OneLine(document.Name, PdfStyle.Heading, NameShare * PdfPages.Width);
        var nameTop = PdfStyle.Figure.Font.Size - PdfStyle.Heading.Font.Size;
        pages.Write(name, PdfStyle.Heading, PdfPages.Width, nameTop, endsAtX: true);
        var titleWidth = PdfPages.Width - pages.Measure(name, PdfStyle.Heading) - Gap;
        pages.Write(pages.OneLine(title, PdfStyle.Figure, titleWidth), PdfStyle.Figure, 0, 0);
        pages.Y = PdfStyle.Figure.LineHeight + (Gap / 2);

        StandingSection.Write(pages, document.Standing, document.Settings);
        var times = new ReportTimes(document.Settings);
        var end = document.Until is { } until ? times.Of(until) : "the end of the plan";
        pages.Paragraph($"As things stand at {times.Of(document.Now)}, until {end} · {times.Zone}", PdfStyle.Quiet);
        pages.Y += Gap;
    }
}
