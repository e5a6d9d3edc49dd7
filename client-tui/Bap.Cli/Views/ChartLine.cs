using Bap.Cli.Output;
using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Spectre.Console;

namespace Bap.Cli.Views;

/// <summary>One line of a <see cref="QuayChart"/>, as text in the terminal's colours.</summary>
internal sealed class ChartLine(Display display, int width)
{
    // These may stand before a ship's name.
    private static readonly char[] MarksBeyondAscii =
        [ChartSymbols.Sailed, ChartSymbols.Early, ChartSymbols.OutOfWindow];

    private readonly StyledText[] cells = [.. Enumerable.Repeat<StyledText>(" ", width)];

    public List<StyledText> Texts => StyledText.Merge(cells);

    public static char Symbol(char symbol, Display display) =>
        display.Unicode ? symbol : DrawingCharacters.Ascii(symbol);

    public static StyledText TextOf(ChartCell cell, Display display) =>
        new($"{Symbol(cell.Symbol, display)}", StyleOf(cell.Tone, cell.IsReversed));

    /// <summary>An entry of <see cref="ChartSymbols"/>' legend, with the symbol that this terminal shows.</summary>
    public static string LegendEntry(string entry, Display display) => Symbol(entry[0], display) + entry[1..];

    /// <summary>Writes a line that points at the column of now, if that is in the chart.</summary>
    /// <param name="left">Where the chart's first column is in the line.</param>
    public static void WriteNowLabel(Page page, int left, int? nowColumn, int columns)
    {
        if (nowColumn is not { } column)
            return;

        var (text, room) = ChartSymbols.NowLabel(column, columns);
        var label = string.Concat(text.Select(symbol => Symbol(symbol, page.Display)));
        page.Line(new string(' ', left + room.From), new StyledText(label, new Style(Color.Green)));
    }

    /// <param name="left">Where the row's first column is in the line. The axis stands before it.</param>
    public void Write(int left, ChartRow row)
    {
        cells[left - 1] = StyledText.Quiet($"{Symbol(row.Axis, display)}");
        foreach (var (column, cell) in row.Cells.Index())
            cells[left + column] = TextOf(cell, display);
        foreach (var label in row.Labels)
            Write(left, label);
    }

    /// <param name="left">Where the label's columns are counted from.</param>
    public void Write(int left, ChartLabel label)
    {
        var marked = MarksBeyondAscii.Aggregate(label.Text, (text, mark) => text.Replace(mark, Symbol(mark, display)));
        var text = display.Clip(display.Safe(marked), Math.Max(1, label.Room.Count));
        var textWidth = text.GetCellWidth();
        if (textWidth < 1 || textWidth > label.Room.Count)
            return;

        // One cell holds the whole text, and the others that it covers hold nothing.
        var style = StyleOf(label.Tone, label.IsReversed);
        var covered = cells.AsSpan(left + label.Room.From, textWidth);
        covered.Fill(new StyledText("", style));
        covered[0] = new StyledText(text, style);
    }

    private static Style StyleOf(ChartTone tone, bool isReversed)
    {
        var decoration = isReversed ? Decoration.Invert : Decoration.None;
        return tone switch
        {
            ChartTone.Quiet => new Style(decoration: Decoration.Dim),
            ChartTone.Strong => new Style(decoration: Decoration.Bold),
            ChartTone.Accent => new Style(Color.Teal, decoration: decoration),
            ChartTone.Good => new Style(Color.Green, decoration: decoration),
            ChartTone.OutOfWindow => new Style(Color.Purple, decoration: decoration),
            ChartTone.Warning => new Style(Color.Olive, decoration: decoration),
            ChartTone.Bad => new Style(Color.Maroon, decoration: decoration),
            _ => Style.Plain,
        };
    }
}
