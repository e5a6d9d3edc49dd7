using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// Lays out the plan's screen from the top: the chart, a list of visits if there are rows to spare, the selected
/// ship, and the plan's totals.
/// </summary>
internal sealed class PlanPainter
{
    // The selected ship and the totals each have so many lines under a title.
    private const int SectionLines = 2;
    private const int SectionRows = SectionLines + 1;
    private const int LeastListRows = 5;

    private readonly ChartPainter chartPainter = new();
    private readonly Scroller visitScroller = new();

    /// <summary>
    /// Where the ship that is being moved may go, which the chart shades. Set it before each <see cref="Paint"/>.
    /// That ship is the selected one, and is in the shown plan at its trial place, whatever it clashes with.
    /// </summary>
    public IReadOnlyList<AllowedPlace> AllowedPlaces { get; set; } = [];

    /// <param name="feed">The run that made the plan, if one did.</param>
    /// <param name="move">The move that is going on, if any. Its outcome takes the place of the totals.</param>
    public void Paint(Canvas canvas, TimelineNavigator navigator, RunFeed? feed, ShipMove? move, string? warning)
    {
        var displayed = navigator.Shown;
        var selected = navigator.Selected;
        var scale = selected is null ? null : TimeAxisPainter.DescribeScale(navigator.View, displayed.Clock);
        var inside = canvas.Box(TextFormat.Join("Timeline", scale, warning));
        var upper = inside.Rows(0, inside.Height - (2 * SectionRows));

        var totalsRow = canvas.Height - 1 - SectionRows;
        if (move is null)
            PlanTotalsPainter.Paint(canvas, totalsRow, displayed, feed);
        else
            move.PaintOutcome(canvas.Section(totalsRow, $"Moving {selected!.Ship.Name}", SectionLines));

        if (selected is null)
        {
            var advice = displayed.Unserved.Count > 0
                ? "No berth can serve any ship. Press x to see why."
                : "Press 2 to add ships.";
            upper.Placeholder("This plan has no visits.", advice);
            return;
        }

        PaintChartAndList(canvas, upper, navigator, selected);
        var length = selected.Ship.HasLength ? $"{selected.Ship.Length:0.##} m" : null;
        var cranes = QuayText.NamedCranes(selected.Visit.Cranes, selected.Visit.FirstCrane);
        var title = TextFormat.Join(selected.Ship.Name, length, selected.Berth.Name, selected.PositionText, cranes);
        PaintSelected(canvas.Section(upper.Height + 1, title, SectionLines), selected, displayed);
        canvas.Inside(canvas.Height - 1, 1).WriteRight(0, TextSpan.Dim($" {BerthPainter.Legend} "));
    }

    private void PaintChartAndList(Canvas canvas, Canvas upper, TimelineNavigator navigator, JoinedVisit selected)
    {
        var displayed = navigator.Shown;
        var berthCount = displayed.Instance.Berths.Count;
        var rowsPerBerth = ChartPainter.Height(berthCount, rowsPerBerth: 2) <= upper.Height ? 2 : 1;
        var chartRows = ChartPainter.Height(berthCount, rowsPerBerth);
        var spareRows = upper.Height - chartRows;
        var hasList = spareRows >= LeastListRows;
        chartPainter.Paint(hasList ? upper.Rows(0, chartRows) : upper, navigator, selected, rowsPerBerth);
        if (hasList)
        {
            var list = canvas.Section(chartRows + 1, "Visits", spareRows - 1);
            var columns = VisitColumns.ForPlan(displayed, list.Width);
            columns.Paint(list, displayed.Visits, visitScroller, selected.Index);
        }
    }

    private static void PaintSelected(Canvas lines, JoinedVisit selected, DisplayedPlan displayed)
    {
        var clock = displayed.Clock;
        var visit = selected.Visit;
        lines.Write(
            0, 0,
            TextSpan.Dim("Arrives "), clock.Moment(selected.Arrival),
            TextSpan.Dim("  berths "), clock.Moment(visit.Start),
            TextSpan.Dim("  leaves "), clock.Moment(visit.End));

        var wait = selected.Waits ? new TextSpan($"Waits {clock.Span(visit.Wait)}", Style.Warning) : "No wait";
        var costAndPin = TextFormat.Join(
            $"costs {Numbers.Cost(visit.Cost.Total)}",
            visit.Cost.Overtime > 0 ? $"{Numbers.Cost(visit.Cost.Overtime)} of it overtime" : null,
            visit.HasBerthed ? "has berthed" : ShipActions.DescribePin(selected.Ship, displayed.Instance));
        lines.Write(0, 1, wait, " · ", DescribeDeadline(selected, clock), $" · {costAndPin}");
    }

    private static TextSpan DescribeDeadline(JoinedVisit joined, PortClock clock) => joined switch
    {
        { IsLate: true } => new TextSpan($"{clock.Span(joined.Visit.Late)} late", Style.Bad),
        { Ship.Status: ShipStatus.Rejected } => new TextSpan("rejected", Style.Warning),
        { Ship.Deadline: { } deadline } => new TextSpan($"{clock.Span(deadline - joined.Visit.End)} to spare"),
        _ => new TextSpan("no deadline"),
    };
}
