using Bap.Client.Plans.Charts;
using Bap.Tui.Drawing;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Says which colour and number each shipping line in view has.</summary>
internal static class LineLegendPainter
{
    private const int MostRows = 3;
    private const int Spacing = 2;

    /// <summary>As for all the plan's lines, so that the chart keeps its height while it scrolls.</summary>
    public static int Height(LineKeys? lines, int width) =>
        lines is null ? 0 : Math.Min(MostRows, RowsOf(lines.All, width).Count);

    public static void Paint(Canvas canvas, TimelineNavigator navigator)
    {
        if (navigator.Lines is not { } lines)
            return;

        var inView = navigator.Shown.Visits.Where(visit => navigator.View.Shows(visit.Alongside)).Select(lines.Of);
        var rows = RowsOf(lines.All.Intersect(inView.OfType<LineKey>()), canvas.Width);
        foreach (var (y, row) in rows.Index())
        {
            var x = 0;
            foreach (var line in row)
                x = canvas.Write(x, y, EntryOf(line)) + Spacing;
        }

        if (rows.Count > canvas.Height)
            canvas.WriteRight(canvas.Height - 1, TextSpan.Dim(" …"));
    }

    private static TextSpan[] EntryOf(LineKey line) =>
    [
        new(line.Mark, ChartRowPainter.StyleOf(line.Tone, isReversed: true)),
        new(line.Name, ChartRowPainter.StyleOf(line.Tone, isReversed: false)),
    ];

    private static List<List<LineKey>> RowsOf(IEnumerable<LineKey> lines, int width)
    {
        List<List<LineKey>> rows = [];
        var x = 0;
        foreach (var line in lines)
        {
            var entryWidth = Canvas.Measure(EntryOf(line));
            if (rows.Count == 0 || x + entryWidth > width)
            {
                rows.Add([]);
                x = 0;
            }

            rows[^1].Add(line);
            x += entryWidth + Spacing;
        }

        return rows;
    }
}
