using Bap.Planning.Model;
using Bap.Timeline;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Draws the timeline of one period: time across, and the berths with their metres down the page.</summary>
/// <param name="visits">Those that <paramref name="timeline"/> was built from.</param>
/// <param name="presumed">The ids of the ships to mark as only presumed to be alongside.</param>
internal sealed class PeriodChart(
    PdfPages pages,
    Instance instance,
    ChartPeriod period,
    List<CostedVisit> visits,
    PlanTimeline timeline,
    IReadOnlySet<string> presumed)
{
    private const double NamePadding = 3;
    private const double QuayTitleTop = 0.5;

    private static readonly XPen NowPen = new(XColors.Black, 1) { DashPattern = [3, 2] };

    private readonly TimeScale scale = new(period);
    private readonly Labels labels = new(pages);
    private readonly ChartWords words = new(instance.Settings, period, presumed);

    public static void DrawNow(PdfPages pages, double x, XRect row) => pages.Line(NowPen, x, row.Top, x, row.Bottom);

    /// <summary>Of all but the berths: the axis, the tide and the legend.</summary>
    public static double FixedHeight(Instance instance, ChartLegend legend) =>
        TimeScale.AxisHeight + (instance.Tides.IsEmpty ? 0 : TideStrip.Height) + legend.Height;

    /// <summary>Draws one page of it, under the heading.</summary>
    public void Draw(IReadOnlyList<BerthRow> rows)
    {
        scale.DrawAxis(pages);
        foreach (var row in rows)
            DrawBerth(row, timeline.Berths[row.Index]);
        if (!timeline.Tide.IsEmpty)
            new TideStrip(pages, scale, words, timeline.Tide).Draw();
    }

    private void DrawBerth(BerthRow row, BerthTimeline berth)
    {
        if (berth.Quay is not null)
            WriteQuayTitle(row.Berth.Name, berth);

        var area = new XRect(TimeScale.Left, pages.Y, TimeScale.Width, row.Height);
        var ships = new ShipPainter(pages, scale, berth, area);
        DrawBackground(berth, area, ships.WindowBoxes());
        if (berth.Quay is null)
            labels.WriteCentred(row.Berth.Name, area with { X = 0, Width = TimeScale.Left - NamePadding });
        else
            new MetreAxis(pages, berth, area).Draw();

        ships.Draw();
        if (instance.Now?.ToUnixTimeSeconds() is { } now && scale.Shown.Contains(now))
            DrawNow(pages, scale.X(now), area);
        new ShipLabels(pages, words, ships).Write(berth, visits);

        pages.Y += row.Height + (berth.Quay is null ? 0 : ChartLayout.RowGap);
        if (berth.Cranes is { } cranes)
        {
            CraneStrip.Draw(pages, scale, cranes);
            pages.Y += ChartLayout.RowGap;
        }
    }

    private void WriteQuayTitle(string name, BerthTimeline quay)
    {
        var title = pages.OneLine(name, PdfStyle.Strong, TimeScale.Width / 2);
        pages.Write(title, PdfStyle.Strong, TimeScale.Left, pages.Y + QuayTitleTop);

        var left = TimeScale.Left + pages.Measure($"{title}  ", PdfStyle.Strong);
        var facts = pages.OneLine(string.Join(" · ", words.FactsOf(quay)), PdfStyle.Quiet, PdfPages.Width - left);
        pages.Write(facts, PdfStyle.Quiet, left, pages.Y + QuayTitleTop);
        pages.Y += ChartLayout.QuayTitleHeight;
    }

    private void DrawBackground(BerthTimeline berth, XRect area, List<XRect> windows)
    {
        var shallows = berth.ShallowStretches
            .Select(shallow => scale.BoxOf(scale.Shown, shallow.Metres.ExtentOn(berth.Quay!.Length), area))
            .ToList();
        foreach (var shallow in shallows)
            Shading.Shallow.DrawFill(pages, shallow);
        foreach (var window in windows)
            Shading.Window.DrawFill(pages, window);
        foreach (var closed in berth.Closed)
            Shading.ClosedHours.Draw(pages, scale.BoxOf(closed.Time, closed.Extent, area));
        foreach (var shallow in shallows)
            Shading.Shallow.DrawPattern(pages, shallow);
        foreach (var stop in timeline.StoppedMovements)
            Shading.Stopped.Draw(pages, scale.BoxOf(stop, BerthExtent.Whole, area));
        Shading.Closure.Draw(pages, berth.Closures.Select(closure => scale.BoxOf(closure.Time, closure.Extent, area)));
        scale.DrawGrid(pages, area);
        foreach (var window in windows)
            Shading.Window.DrawPattern(pages, window);
    }
}
