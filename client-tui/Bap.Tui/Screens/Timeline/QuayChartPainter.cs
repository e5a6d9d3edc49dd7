using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// Lays out the chart of a plan with quays, cranes or tides. The berths scroll between the time axis and the rows for
/// waiting ships, the tide and the selected ship's windows.
/// </summary>
internal sealed class QuayChartPainter(SelectedShipWindows windows)
{
    // A taller ship shows no more, and the list of visits has a better use for the rows.
    private const int MostRowsPerShip = 5;

    private readonly Scroller scroller = new();
    private readonly List<ChartRow> paintedRows = [];

    /// <summary>What the symbols mean that were painted last, the most important first.</summary>
    public List<string> Legend => ChartSymbols.Legend(paintedRows);

    /// <summary>The scale of metres that suits a chart of that height.</summary>
    public static int FitMetres(DisplayedPlan displayed, int height) =>
        MetreAxis.Fit(displayed.Timeline, height - FixedRows(displayed), MostRowsPerShip);

    /// <summary>The rows that it takes to show every berth.</summary>
    public static int Height(DisplayedPlan displayed, int metresPerRow, bool hasWaitRows) =>
        FixedRows(displayed) + MetreAxis.RowCount(displayed.Timeline, metresPerRow, hasWaitRows);

    public void Paint(
        Canvas canvas, TimelineNavigator navigator, IReadOnlyList<AllowedPlace> allowedPlaces, bool hasWaitRows)
    {
        var displayed = navigator.Shown;
        var selected = navigator.Selected!;
        var view = navigator.View;
        var gutter = new ChartGutter(displayed.Instance, widestName: canvas.Width / 6, Glyphs.Width);
        view.Columns = Math.Max(2, canvas.Width - gutter.Width);
        TimeAxisPainter.Paint(canvas.Rows(0, TimeAxisPainter.Rows).Columns(gutter.Width), navigator);
        canvas.Columns(0, gutter.Width - 1).Write(0, TimeAxisPainter.Rows - 1, TextSpan.Strong(gutter.Heading ?? ""));

        var metresPerRow = navigator.MetresPerRow;
        var chart = new PlanChart(displayed.Joined, displayed.Timeline, view.Scale, metresPerRow, Glyphs.Width)
        {
            Selected = selected.Index,
            AllowedPlaces = allowedPlaces,
            HasWaitRows = hasWaitRows,
            Now = navigator.Now,
            Lines = navigator.Lines,
            HidesWindows = navigator.HidesWindows,
        };
        paintedRows.Clear();
        var berthRows = MetreAxis.RowCount(displayed.Timeline, chart.MetresPerRow, hasWaitRows);
        var berthArea = canvas.Rows(TimeAxisPainter.Rows, Math.Min(berthRows, canvas.Height - FixedRows(displayed)));
        PaintBerths(berthArea, chart, gutter, selected);

        var below = canvas.Rows(TimeAxisPainter.Rows + berthArea.Height);
        below.Write(0, 0, TextSpan.Dim(WaitingRowPainter.Caption));
        WaitingRowPainter.Paint(below.Rows(0, 1).Columns(gutter.Width), displayed.Timeline, view);
        foreach (var (index, row) in MovementRows(displayed, selected, view.Scale).Index())
            PaintRow(below.Rows(1 + index, 1), row, gutter, nameTone: null);
    }

    /// <summary>The time axis, the waiting ships, the tide and the windows.</summary>
    private static int FixedRows(DisplayedPlan displayed)
    {
        var tideRows = displayed.Timeline.Tide.IsEmpty ? 0 : 1;
        var windowRows = displayed.Joined.LimitsMovements ? 1 : 0;
        return TimeAxisPainter.Rows + 1 + tideRows + windowRows;
    }

    /// <summary>The selected ship's rows, counted from its berth's first, and one more for the cranes.</summary>
    private static (int First, int Last) RowsToKeep(PlanChart chart, JoinedVisit selected)
    {
        var berth = chart.Timeline.Berths[selected.BerthIndex];
        var scale = BerthScale.Of(berth, chart.Time, chart.MetresPerRow);
        var rows = scale.Cover(chart.Timeline.Visits[selected.Index].Alongside.Extent);
        return (rows.From, berth.Cranes is null ? rows.To - 1 : rows.To);
    }

    private IEnumerable<ChartRow> MovementRows(DisplayedPlan displayed, JoinedVisit selected, ColumnScale time)
    {
        if (!displayed.Timeline.Tide.IsEmpty)
            yield return StripRows.Tide(displayed.Timeline.Tide, time);
        if (displayed.Joined.LimitsMovements)
            yield return StripRows.Windows(windows.Of(displayed, selected, time)?.Windows, time);
    }

    private void PaintBerths(Canvas area, PlanChart chart, ChartGutter gutter, JoinedVisit selected)
    {
        var lines = chart.Timeline.Berths.SelectMany(LinesOf).ToList();
        var top = lines.FindIndex(line => line.Berth == selected.BerthIndex);
        var (first, last) = RowsToKeep(chart, selected);

        // Only the berths that are in view are drawn.
        Dictionary<int, List<ChartRow>> rowsByBerth = [];
        scroller.Paint(area, lines.Count, PaintLine, keep: (top + first, top + last));

        IEnumerable<(int Berth, int Row)> LinesOf(BerthTimeline berth, int index) => Enumerable
            .Range(0, PlanChart.RowCount(berth, chart.MetresPerRow, chart.HasWaitRows))
            .Select(row => (index, row));

        void PaintLine(Canvas canvas, int number)
        {
            var (berth, row) = lines[number];
            if (!rowsByBerth.ContainsKey(berth))
                rowsByBerth.Add(berth, chart.RowsOf(berth));

            // A quay that is cut off keeps its name in the first line, and its cranes in the last.
            var isFirstLine = canvas.Top == area.Top;
            var isLastLine = canvas.Top == area.Top + area.Height - 1;
            var showsCranes = isLastLine && !isFirstLine && row > 0 && chart.Timeline.Berths[berth].Cranes is not null;
            var tone = berth == selected.BerthIndex ? ChartTone.Strong : ChartTone.Text;
            var rows = rowsByBerth[berth];
            PaintRow(canvas, showsCranes ? rows[^1] : rows[row], gutter, row == 0 || isFirstLine ? tone : null);
        }
    }

    private void PaintRow(Canvas line, ChartRow row, ChartGutter gutter, ChartTone? nameTone)
    {
        paintedRows.Add(row);
        ChartRowPainter.Paint(line, row, gutter, nameTone);
    }
}
