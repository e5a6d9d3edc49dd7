namespace Bap.Client.Plans.Charts;

/// <summary>The role of a cell. The console and the command line each have their colours for it.</summary>
public enum ChartTone : byte
{
    Text,
    Quiet,
    Strong,
    Accent,
    Good,
    Warning,
    Bad,
    OutOfWindow,

    /// <summary>This and the five that follow tell shipping lines apart.</summary>
    Line1,
    Line2,
    Line3,
    Line4,
    Line5,
    Line6,
}

/// <param name="Symbol">A drawing character or ASCII, one column wide.</param>
/// <param name="IsReversed">Whether the tone is the colour of the background.</param>
public readonly record struct ChartCell(char Symbol, ChartTone Tone, bool IsReversed = false);

/// <summary>Text that is written over a row's cells, and cut with an ellipsis if it is wider than its room.</summary>
/// <param name="Text">It may be a user's, and so must be made safe for the terminal.</param>
public sealed record ChartLabel(CellRange Room, string Text, ChartTone Tone, bool IsReversed = false);

/// <summary>One line of a chart: what it is called at the left, and a cell for each column of time.</summary>
public sealed class ChartRow
{
    public ChartRow(int columns)
    {
        Cells = new ChartCell[columns];
        Array.Fill(Cells, new ChartCell(' ', ChartTone.Text));
    }

    public ChartCell[] Cells { get; }

    /// <summary>In the order in which they are to be written.</summary>
    public List<ChartLabel> Labels { get; } = [];

    /// <summary>The marks of the ships that begin in this row, for the legend.</summary>
    public HashSet<char> ShipMarks { get; } = [];

    /// <summary>The place in the instance of the berth that it belongs to, if any.</summary>
    public int? BerthIndex { get; init; }

    /// <summary>What it shows, such as "Tide". Null for a row of ships.</summary>
    public string? Caption { get; init; }

    /// <summary>The mark of a quay that begins in this row.</summary>
    public string Mark { get; set; } = "";

    /// <summary>Where on a quay the row or its mark begins, if that is to be written.</summary>
    public string Metres { get; set; } = "";

    /// <summary>The piece of a quay's axis that stands between the metres and the cells.</summary>
    public char Axis { get; set; } = ' ';

    public void Fill(CellRange columns, ChartCell cell)
    {
        var shown = columns.Within(Cells.Length);
        Cells.AsSpan(shown.From, shown.Count).Fill(cell);
    }

    /// <summary>The longest stretch of these columns that all pass a test. Of equals, the first.</summary>
    public CellRange LongestRun(CellRange columns, Func<int, bool> passes)
    {
        var (from, to) = columns.Within(Cells.Length);
        var longest = new CellRange(from, from);
        var start = from;
        for (var column = from; column < to; column++)
        {
            if (!passes(column))
                start = column + 1;
            else if (column + 1 - start > longest.Count)
                longest = new CellRange(start, column + 1);
        }

        return longest;
    }
}
