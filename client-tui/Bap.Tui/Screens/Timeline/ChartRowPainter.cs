using Bap.Client.Plans.Charts;
using Bap.Tui.Drawing;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Puts a chart's rows on the screen, in the theme's colours.</summary>
internal static class ChartRowPainter
{
    /// <param name="nameTone">Null if the row is not to have its berth's name.</param>
    public static void Paint(Canvas line, ChartRow row, ChartGutter gutter, ChartTone? nameTone = null)
    {
        Write(line, gutter.LabelsOf(row, nameTone));
        line.Put(gutter.Width - 1, 0, Glyphs.OfSymbol(row.Axis), Style.Dim);
        var cells = line.Columns(gutter.Width);
        for (var column = 0; column < row.Cells.Length; column++)
        {
            var cell = row.Cells[column];
            if (cell.Symbol != ' ')
                cells.Put(column, 0, Glyphs.OfSymbol(cell.Symbol), StyleOf(cell.Tone, cell.IsReversed));
        }

        Write(cells, row.Labels);
    }

    public static Style StyleOf(ChartTone tone, bool isReversed) => tone switch
    {
        ChartTone.Quiet => Style.Dim,
        ChartTone.Good => isReversed ? Style.OnGood : Style.Good,
        ChartTone.OutOfWindow => isReversed ? Style.OnOutOfWindow : Style.OutOfWindow,
        ChartTone.Strong => isReversed ? Style.OnStrong : Style.Strong,
        ChartTone.Accent => isReversed ? Style.OnAccent : Style.Accent,
        ChartTone.Warning => isReversed ? Style.OnWarning : Style.Warning,
        ChartTone.Bad => isReversed ? Style.OnBad : Style.Bad,
        >= ChartTone.Line1 => (isReversed ? Style.OnLine1 : Style.Line1) + (tone - ChartTone.Line1),
        _ => Style.Text,
    };

    private static void Write(Canvas line, IEnumerable<ChartLabel> labels)
    {
        foreach (var (room, text, tone, isReversed) in labels)
            line.Columns(room.From, room.Count).Write(0, 0, new TextSpan(text, StyleOf(tone, isReversed)));
    }
}
