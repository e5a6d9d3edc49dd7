using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.Tui.Drawing;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// Draws how many ships wait in each column: as a digit or, where one digit is too few, as a height with the peak's
/// number on it.
/// </summary>
internal static class WaitingRowPainter
{
    public const string Caption = "Waiting";

    private const int LargestDigit = 9;
    private const string Heights = ChartSymbols.Heights;

    public static void Paint(Canvas line, PlanTimeline timeline, TimeViewport view)
    {
        var counts = CountByColumn(timeline, view, line.Width);
        var peak = counts.DefaultIfEmpty().Max();
        foreach (var (column, count) in counts.Index())
        {
            if (count > 0)
                line.Write(column, 0, new TextSpan(SymbolOf(count, peak), Style.Warning));
        }

        if (peak > LargestDigit)
        {
            var label = $"{peak}";
            var column = Math.Min(Array.IndexOf(counts, peak), line.Width - label.Length);
            line.Write(column, 0, new TextSpan(label, Style.OnWarning));
        }
    }

    private static string SymbolOf(int count, int peak) =>
        peak <= LargestDigit ? $"{count}" : $"{Heights[((count * Heights.Length) - 1) / peak]}";

    /// <summary>Marks where each wait begins and ends, and sums up, so that a long wait costs no more time.</summary>
    private static int[] CountByColumn(PlanTimeline timeline, TimeViewport view, int width)
    {
        var counts = new int[width + 1];
        foreach (var visit in timeline.Visits)
        {
            if (visit.Waiting is not { } waiting || !view.Shows(waiting.Time))
                continue;

            var (from, to) = view.ColumnsOf(waiting.Time);
            counts[Math.Clamp(from, 0, width)]++;
            counts[Math.Clamp(to, 0, width)]--;
        }

        for (var column = 1; column < width; column++)
            counts[column] += counts[column - 1];
        return counts[..width];
    }
}
