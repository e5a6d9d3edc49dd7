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
        var legend = new ChartLegend(pages, instance, plan);
        var layout = ChartLayout.Of(instance, plan, PeriodChart.RoomForBerths(instance, legend));
        var timelines = new DomainTimeline(instance);
        var chartsLeft = MostPages / layout.Count;
        foreach (var (period, visits) in ChartPeriod.Covering(plan.Visits, instance.Settings))
        {
            if (chartsLeft == 0)
                return false;

            var chart = new PeriodChart(pages, instance, period, visits, timelines.Of(visits, period.Interval));
            foreach (var (index, rows) in layout.Index())
            {
                pages.StartPage(layout.Count == 1 ? period.Title : $"{period.Title} ({index + 1} of {layout.Count})");
                chart.Draw(rows);
                legend.Draw();
            }

            chartsLeft--;
        }

        return true;
    }
}
