using System.Collections.Immutable;
using Bap.Planning.Model;

namespace Bap.Formats.Reports.Charts;

/// <summary>The timeline of a report: a <see cref="PeriodChart"/> for each week, on pages of its own.</summary>
internal static class TimelineSection
{
    // Limits the size of the file.
    private const int MostPages = 2_000;

    /// <summary>False if the plan is too long to draw in full.</summary>
    public static bool Write(PdfPages pages, Instance instance, Plan plan)
    {
        var legend = new ChartLegend(pages, instance, plan, hasPresumed: false);
        var room = PdfPages.Height - PdfPages.HeadingHeight - PeriodChart.FixedHeight(instance, legend);
        var layout = ChartLayout.Of(instance, plan, room);
        var timelines = new DomainTimeline(instance);
        var chartsLeft = MostPages / layout.Count;
        foreach (var (period, visits) in ChartPeriod.Covering(plan.Visits, instance.Settings))
        {
            if (chartsLeft == 0)
                return false;

            var timeline = timelines.Of(visits, period.Interval);
            var chart = new PeriodChart(pages, instance, period, visits, timeline, ImmutableHashSet<string>.Empty);
            foreach (var (index, rows) in layout.Index())
            {
                pages.StartPage(layout.Count == 1 ? period.Title : $"{period.Title} ({index + 1} of {layout.Count})");
                WriteZone(pages, instance.Settings);
                chart.Draw(rows);
                legend.Draw();

                // Nothing else goes on a chart's page.
                pages.Y = PdfPages.Height;
            }

            chartsLeft--;
        }

        return true;
    }

    private static void WriteZone(PdfPages pages, Settings settings)
    {
        if (settings.PlainUnits)
            return;

        var top = PdfStyle.Heading.Font.Size - PdfStyle.Quiet.Font.Size;
        pages.Write(new ReportTimes(settings).Zone, PdfStyle.Quiet, PdfPages.Width, top, endsAtX: true);
    }
}
