using Bap.Formats.Reports.Charts;

namespace Bap.Formats.Reports;

/// <summary>A plan as a PDF: first what a shipping line asks about, then what the plan was made from.</summary>
internal static class PlanReport
{
    private const double GapAboveNote = 10;

    public static Export Write(PlanDocument document)
    {
        lock (PdfPages.OneAtATime)
        {
            using var pages = new PdfPages();
            var warnings = WriteSections(pages, document);
            var name = document.Standing.Brief is { } standing ? $"{standing} · {document.Name}" : document.Name;
            var footer = $"{name} · written by bap on {document.Written.UtcDateTime:d MMM yyyy HH:mm} UTC";
            return new Export(pages.Finish($"Berth plan: {document.Name}", footer), warnings);
        }
    }

    /// <summary>Gives a warning for whatever the report could not show.</summary>
    private static List<string> WriteSections(PdfPages pages, PlanDocument document)
    {
        var times = new ReportTimes(document.Instance.Settings);
        List<string> warnings = [];
        SummarySection.Write(pages, document, times);
        new PlanSections(pages, document, times).WriteBrokenRules();
        if (document.Plan.Visits.Count > 0)
        {
            var isComplete = TimelineSection.Write(pages, document.Instance, document.Plan);
            if (!isComplete)
            {
                pages.Paragraph("The plan goes on for too long to draw. The schedule has all of it.", PdfStyle.Alarm);
                warnings.Add("the plan is too long for the timeline to show all of it; the schedule has every ship");
            }
        }

        if (document.Instance.Services.Count > 0)
        {
            pages.StartPage(WeekReport.Title);
            WeekReport.WriteSection(pages, new(document.Instance));
        }

        WriteTables(pages, document, times);
        if (pages.Unprintable.Count > 0)
        {
            pages.Y += GapAboveNote;
            pages.Paragraph(PdfPages.ReplacementNote, PdfStyle.Quiet);
            warnings.Add(pages.UnprintableWarning(TextsOf(document)));
        }

        return warnings;
    }

    private static void WriteTables(PdfPages pages, PlanDocument document, ReportTimes times)
    {
        var plan = new PlanSections(pages, document, times);
        var advice = new AdviceSections(pages, document, times);
        var input = new InputSections(pages, document, times);
        advice.WriteChanges();
        plan.WriteSchedule();
        plan.WriteLateShips();
        advice.WriteWindows();
        plan.WriteRejectedShips();
        plan.WriteUnservedShips();
        advice.WriteWaits();
        input.WriteShips();
        input.WriteBerths();
        input.WriteQuays();
        input.WriteMovements();
        input.WriteMethod();
        advice.WriteDays();
    }

    private static IEnumerable<string> TextsOf(PlanDocument document)
    {
        var instance = document.Instance;
        return
        [
            document.Name,
            instance.Settings.Currency,
            .. instance.Berths.Select(berth => berth.Name),
            .. instance.Berths.SelectMany(berth => berth.Marks, (_, mark) => mark.Name),
            .. instance.Ships.SelectMany(ship => new[] { ship.Name, ship.Reference ?? "", ship.Id }),
            .. instance.Ships.SelectMany(ship => new[] { ship.Line, ship.Service, ship.Agent }).OfType<string>(),
            document.Standing.Version?.Author ?? "",
            document.Standing.Version?.Note ?? "",
            .. WeekReport.TextsOf(instance.Services),
        ];
    }
}
