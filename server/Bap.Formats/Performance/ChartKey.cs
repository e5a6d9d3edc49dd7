using Bap.Formats.Reports;
using Bap.Planning.Performance;
using PdfSharp.Drawing;

namespace Bap.Formats.Performance;

/// <summary>The colours of the figures' charts, and the line that explains them.</summary>
internal static class ChartKey
{
    public const double Height = 14;

    private const double SwatchSize = 7;
    private const double SwatchTop = 2;
    private const double GapAfterSwatch = 3;
    private const double GapAfterText = 10;

    public static XBrush BrushOf(CallOutcome outcome) => outcome switch
    {
        CallOutcome.WindowKept => PdfColours.Teal,
        CallOutcome.WindowMissed => PdfColours.Red,
        CallOutcome.OutOfWindow => PdfColours.Sand,
        CallOutcome.NoWindow => PdfColours.Cranes,
        _ => PdfColours.Closed,
    };

    public static (XBrush, string) EntryOf(CallOutcome outcome) =>
        (BrushOf(outcome), PerformanceSummary.WordsOf(outcome));

    public static void Write(PdfPages pages, double x, IEnumerable<(XBrush Brush, string Text)> entries)
    {
        foreach (var (brush, text) in entries)
        {
            pages.Fill(brush, x, pages.Y + SwatchTop, SwatchSize, SwatchSize);
            x += SwatchSize + GapAfterSwatch;
            pages.Write(text, PdfStyle.Quiet, x, pages.Y);
            x += pages.Measure(text, PdfStyle.Quiet) + GapAfterText;
        }
    }
}
