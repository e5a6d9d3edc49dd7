using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// Lays out the plan's screen from the top: the chart, a list of visits if there are rows to spare, the selected
/// ship, and the plan's totals.
/// </summary>
internal sealed class PlanPainter(SelectedShipWindows windows)
{
    // The selected ship and the totals each have a title, and usually so many lines under it.
    private const int SectionLines = 2;
    private const int TitleRows = 2;
    private const int LeastListRows = 5;
    private const int BorderRows = 2;

    private readonly ChartPainter chartPainter = new();
    private readonly QuayChartPainter quayPainter = new(windows);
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
        var (shipLines, totalsLines) = ShareLines(canvas.Height, displayed, isMoving: move is not null);
        var upperRows = UpperRows(canvas.Height, shipLines + totalsLines);
        navigator.FitMetres(QuayChartPainter.FitMetres(displayed, upperRows));

        // A warning needs the room, and may be newer than the plan's own standing.
        var standing = warning is null ? StandingText.Brief(displayed.Plan) : null;
        var inside = canvas.Box(TextFormat.Join("Timeline", standing, DescribeScale(navigator), warning));
        var lineLegend = new LineLegend(navigator, inside.Width);
        var upper = inside.Rows(0, upperRows - lineLegend.Rows);

        var totalsRow = canvas.Height - BorderRows - totalsLines;
        if (move is null)
            PlanTotalsPainter.Paint(canvas, totalsRow, totalsLines, displayed, feed);
        else
            move.PaintOutcome(canvas.Section(totalsRow, $"Moving {selected!.Ship.Name}", totalsLines));

        if (selected is null)
        {
            var advice = displayed.Unserved.Count > 0
                ? "No berth can serve any ship. Press x to see why."
                : "Press 3 to add ships.";
            upper.Placeholder("This plan has no visits.", advice);
            return;
        }

        PaintChartAndList(canvas, upper, navigator, selected);
        lineLegend.Paint(inside.Rows(upper.Height, lineLegend.Rows));
        var title = SelectedShipPainter.TitleOf(selected, displayed);
        var lines = canvas.Section(upperRows + 1, title, shipLines);
        var known = displayed.Joined.LimitsMovements ? windows.Of(displayed, selected, navigator.View.Scale) : null;
        SelectedShipPainter.Paint(lines, selected, displayed, known);
        var border = canvas.Inside(canvas.Height - 1, 1);
        if (lineLegend.FitsBorder)
            lineLegend.PaintOnBorder(border);
        else
            PaintLegend(border, navigator);
    }

    /// <summary>The rows that two sections with so many lines in all leave to the chart and the list.</summary>
    private static int UpperRows(int height, int sectionLines) => height - BorderRows - TitleRows - sectionLines;

    /// <summary>
    /// Where the chart has no row to spare, the lines about a ship's call take the place of the plan's figures.
    /// </summary>
    private static (int Ship, int Totals) ShareLines(int height, DisplayedPlan displayed, bool isMoving)
    {
        if (!SelectedShipPainter.NeedsCallLine(displayed))
            return (SectionLines, SectionLines);

        var extraLines = displayed.Joined.HasServiceWindows ? 2 : 1;
        var usualRows = UpperRows(height, 2 * SectionLines);
        var chartRows = ChartHeight(displayed, QuayChartPainter.FitMetres(displayed, usualRows), withWaitRows: false);
        if (chartRows + extraLines <= usualRows)
            return (SectionLines + extraLines, SectionLines);
        return isMoving ? (SectionLines, SectionLines) : (SectionLines + extraLines, SectionLines - 1);
    }

    private static int ChartHeight(DisplayedPlan displayed, int metresPerRow, bool withWaitRows) =>
        displayed.Joined.IsPlain
            ? ChartPainter.Height(displayed.Instance.Berths.Count, rowsPerBerth: withWaitRows ? 2 : 1)
            : QuayChartPainter.Height(displayed, metresPerRow, withWaitRows);

    private static string? DescribeScale(TimelineNavigator navigator)
    {
        if (navigator.Selected is null)
            return null;

        var metres = navigator.HasQuay ? $"1 row = {navigator.MetresPerRow} m" : null;
        return TextFormat.Join(TimeAxisPainter.DescribeScale(navigator.View, navigator.Shown.Clock), metres);
    }

    private void PaintChartAndList(Canvas canvas, Canvas upper, TimelineNavigator navigator, JoinedVisit selected)
    {
        var displayed = navigator.Shown;
        var hasWaitRows = ChartHeight(displayed, navigator.MetresPerRow, withWaitRows: true) <= upper.Height;
        var chartRows = ChartHeight(displayed, navigator.MetresPerRow, hasWaitRows);
        var spareRows = upper.Height - chartRows;
        var hasList = spareRows >= LeastListRows;
        var chart = hasList ? upper.Rows(0, chartRows) : upper;
        if (displayed.Joined.IsPlain)
            chartPainter.Paint(chart, navigator, AllowedPlaces, rowsPerBerth: hasWaitRows ? 2 : 1);
        else
            quayPainter.Paint(chart, navigator, AllowedPlaces, hasWaitRows);

        if (hasList)
        {
            var list = canvas.Section(chartRows + 1, "Visits", spareRows - 1);
            var columns = VisitColumns.ForPlan(displayed, list.Width);
            columns.Paint(list, displayed.Visits, visitScroller, selected.Index);
        }
    }

    /// <summary>Explains the symbols as far as there is room. Of a quay's many, it takes those in view.</summary>
    private void PaintLegend(Canvas line, TimelineNavigator navigator)
    {
        var displayed = navigator.Shown;
        var entries = displayed.Joined.IsPlain ? BerthPainter.Legend(displayed, navigator.View) : quayPainter.Legend;
        while (entries.Count > 1 && Glyphs.Width(Text()) > line.Width)
            entries.RemoveAt(entries.Count - 1);
        if (entries.Count > 0)
            line.WriteRight(0, TextSpan.Dim(Text()));

        string Text() => $" {string.Join("  ", entries)} ";
    }
}
