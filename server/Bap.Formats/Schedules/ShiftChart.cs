using Bap.Formats.Reports;
using Bap.Formats.Reports.Charts;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>The timeline of the shift's page, from a little before now.</summary>
internal sealed class ShiftChart
{
    private const string NowLabel = "now";
    private const int PartsAfterNow = 12;

    private readonly PdfPages pages;
    private readonly Instant now;
    private readonly Instance instance;
    private readonly ChartPeriod period;
    private readonly List<CostedVisit> visits;
    private readonly HashSet<string> presumed;
    private readonly ChartLegend legend;

    public ShiftChart(PdfPages pages, ShiftSchedule shift)
    {
        this.pages = pages;
        var document = shift.Document;
        var until = document.Until!.Value;
        now = document.Now;
        instance = document.Situation.WithPast;
        period = ChartPeriod.Around(new Interval(now - ((until - now) / PartsAfterNow), until), instance.Settings);

        var shown = shift.AllCalls.FindAll(call =>
            call.State != CallState.PresumedSailed && call.Visit?.Visit.Overlaps(period.Interval) == true);
        visits = [.. shown.Select(call => call.Visit!).OrderBy(visit => visit.Start)];
        presumed = [.. shown.Where(call => call.IsPresumed).Select(call => call.Ship.Id)];
        legend = new(pages, instance, document.Situation.Plan with { Visits = visits }, presumed.Count > 0);
    }

    /// <summary>What it takes to show every berth.</summary>
    public double LeastHeight => FixedHeight + ChartLayout.TightHeight(instance.Berths);

    private double FixedHeight => PdfStyle.Small.LineHeight + PeriodChart.FixedHeight(instance, legend);

    /// <summary>Gives the number of berths that had no room.</summary>
    public int Draw(double height)
    {
        var used = visits.Select(visit => visit.Berth.Id).ToHashSet();
        var rows = ChartLayout.OnOnePage(instance.Berths, used, height - FixedHeight);
        var leftOut = instance.Berths.Count - rows.Count;
        WriteTopLine(leftOut);

        var timeline = new DomainTimeline(instance).Of(visits, period.Interval);
        new PeriodChart(pages, instance, period, visits, timeline, presumed).Draw(rows);
        legend.Draw();
        return leftOut;
    }

    private void WriteTopLine(int leftOut)
    {
        var style = PdfStyle.Small;
        var x = new TimeScale(period).X(now);
        pages.Write(NowLabel, style, x - (pages.Measure(NowLabel, style) / 2), pages.Y - 1);
        if (leftOut > 0)
        {
            var text = $"No room for {leftOut:N0} of {instance.Berths.Count:N0} berths.";
            var top = pages.Y + style.LineHeight - PdfStyle.Alarm.LineHeight;
            pages.Write(text, PdfStyle.Alarm, PdfPages.Width, top, endsAtX: true);
        }

        pages.Y += style.LineHeight;
    }
}
