namespace Bap.Client.Plans.Charts;

/// <summary>The rows or the columns from one up to, but without, another.</summary>
public readonly record struct CellRange(int From, int To)
{
    public int Count => Math.Max(0, To - From);

    /// <summary>The cells whose middles lie between two positions. Spans that lie apart share none.</summary>
    public static CellRange Round(double from, double to) => new(Nearest(from), Nearest(to));

    /// <summary>The same, but a span that is too short for that gets the cell that its middle is in.</summary>
    public static CellRange Cover(double from, double to)
    {
        var rounded = Round(from, to);
        return rounded.Count > 0 ? rounded : At((from + to) / 2);
    }

    /// <summary>The one cell that a position is in.</summary>
    public static CellRange At(double position) => new((int)Math.Floor(position), (int)Math.Floor(position) + 1);

    public bool Contains(int cell) => From <= cell && cell < To;

    public bool Overlaps(CellRange other) => From < other.To && other.From < To;

    /// <summary>The part among the first so many cells.</summary>
    public CellRange Within(int count) => new(Math.Clamp(From, 0, count), Math.Clamp(To, 0, count));

    private static int Nearest(double position) => (int)Math.Floor(position + 0.5);
}

/// <summary>A rectangle of cells. It may reach beyond the chart's edges.</summary>
public readonly record struct CellBox(CellRange Rows, CellRange Columns)
{
    public long Area => (long)Rows.Count * Columns.Count;

    public bool Overlaps(CellBox other) => Rows.Overlaps(other.Rows) && Columns.Overlaps(other.Columns);
}
