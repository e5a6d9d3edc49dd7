using Bap.Client.Plans.Charts;
using Bap.Tui.Drawing;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// Says which colour and number each shipping line in view has: on the bottom border, or else below the chart.
/// </summary>
internal sealed class LineLegend
{
    private const int MostRows = 3;
    private const string Spacing = "  ";

    // On the border it has a space on each side, and a cut-off legend ends with as much.
    private const string More = " …";

    private readonly List<List<TextSpan>> rows = [];

    public LineLegend(TimelineNavigator navigator, int width)
    {
        if (navigator.Lines is not { } lines)
            return;

        var inView = navigator.Shown.Visits.Where(visit => navigator.View.Shows(visit.Alongside)).Select(lines.Of);
        foreach (var entry in lines.All.Intersect(inView.OfType<LineKey>()).Select(EntryOf))
        {
            if (rows.Count > 0 && Canvas.Measure([.. rows[^1], Spacing, .. entry, More]) <= width)
                rows[^1].AddRange([Spacing, .. entry]);
            else
                rows.Add([.. entry]);
        }
    }

    public bool FitsBorder => rows.Count == 1;

    /// <summary>How many it takes from the chart.</summary>
    public int Rows => FitsBorder ? 0 : Math.Min(MostRows, rows.Count);

    public void PaintOnBorder(Canvas border) => border.WriteRight(0, [" ", .. rows[0], " "]);

    public void Paint(Canvas canvas)
    {
        for (var y = 0; y < Rows; y++)
        {
            var isCutOff = y == Rows - 1 && rows.Count > Rows;
            canvas.Write(0, y, [.. rows[y], isCutOff ? More : ""]);
        }
    }

    private static TextSpan[] EntryOf(LineKey line) =>
    [
        new(line.Mark, ChartRowPainter.StyleOf(line.Tone, isReversed: true)),
        new(line.Name, ChartRowPainter.StyleOf(line.Tone, isReversed: false)),
    ];
}
