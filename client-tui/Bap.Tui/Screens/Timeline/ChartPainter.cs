using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Tui.Drawing;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Lays out a plain plan's chart: the time axis, the berths, and the count of waiting ships.</summary>
internal sealed class ChartPainter
{
    private const int WaitingRows = 1;

    private readonly Scroller berthScroller = new();

    /// <summary>The rows that it takes to show every berth.</summary>
    public static int Height(int berthCount, int rowsPerBerth) =>
        TimeAxisPainter.Rows + (rowsPerBerth * berthCount) + WaitingRows;

    public void Paint(
        Canvas chart, TimelineNavigator navigator, IReadOnlyList<AllowedPlace> allowedPlaces, int rowsPerBerth)
    {
        var selected = navigator.Selected!;
        var displayed = navigator.Shown;
        var view = navigator.View;
        var berths = displayed.Instance.Berths;

        // Long names may take a sixth of the width more than the shortest label does.
        var widestName = berths.Max(berth => Glyphs.Width(berth.Name));
        var captionWidth = WaitingRowPainter.Caption.Length;
        var nameWidth = Math.Clamp(widestName, captionWidth, captionWidth + (chart.Width / 6));
        var left = nameWidth + 1;
        view.Columns = Math.Max(2, chart.Width - left);
        TimeAxisPainter.Paint(chart.Rows(0, TimeAxisPainter.Rows).Columns(left), navigator);

        var appearance = new ShipAppearance(displayed.Joined, selected.Index, navigator.Lines);
        var berthPainter = new BerthPainter(appearance, view, navigator.Now, navigator.HidesWindows);
        var berthRows = rowsPerBerth * berths.Count;
        var room = chart.Height - TimeAxisPainter.Rows - WaitingRows;
        var berthArea = chart.Rows(TimeAxisPainter.Rows, Math.Min(berthRows, room));
        var selectedRow = rowsPerBerth * selected.BerthIndex;
        berthScroller.Paint(berthArea, berthRows, PaintRow, keep: (selectedRow, selectedRow));

        var waitingRow = chart.Rows(TimeAxisPainter.Rows + berthArea.Height, WaitingRows);
        waitingRow.Write(0, 0, TextSpan.Dim(WaitingRowPainter.Caption));
        WaitingRowPainter.Paint(waitingRow.Columns(left), displayed.Timeline, view);

        void PaintRow(Canvas row, int number)
        {
            // All of a berth's rows are drawn with its first.
            if (number % rowsPerBerth > 0)
                return;

            var index = number / rowsPerBerth;
            var name = new TextSpan(berths[index].Name, index == selected.BerthIndex ? Style.Strong : Style.Text);
            row.Columns(0, nameWidth).Write(0, 0, name);
            berthPainter.Paint(
                (row with { Height = rowsPerBerth }).Columns(left),
                displayed.Timeline.Berths[index],
                allowedPlaces.Where(place => place.BerthIndex == index));
        }
    }
}
