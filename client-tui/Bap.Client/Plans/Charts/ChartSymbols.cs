namespace Bap.Client.Plans.Charts;

/// <summary>What the cells of a chart mean. Each meaning has its own symbol, also in ASCII.</summary>
public static class ChartSymbols
{
    // These stand before a ship's name.
    public const char BreaksRule = '?';
    public const char Late = '!';
    public const char Waits = '~';
    public const char Pinned = '*';
    public const char Presumed = '^';
    public const char Alongside = '@';
    public const char Sailed = '✓';
    public const char Early = '«';
    public const char OutOfWindow = '»';

    public const char Now = '│';
    public const char Waiting = '┄';
    public const char WaitingToSail = '≈';
    public const char Clash = '╬';
    public const char SeveralShips = '&';
    public const char Allowed = '+';
    public const char Gap = '·';
    public const char Closure = '╳';
    public const char Closed = '░';
    public const char ShipOutOfHours = '▒';
    public const char NoMovements = '┆';
    public const char Shallow = '.';
    public const char MayMove = '═';
    public const char MayOnlyBerth = 'b';
    public const char MayOnlySail = 's';
    public const char Window = '_';

    // These stand before a window and after it.
    public const string WindowEnds = "()";
    public const string SelectedWindowEnds = "{}";

    /// <summary>From low to high.</summary>
    public const string Heights = "▁▂▃▄▅▆▇";

    // A legend that is short of room loses the last ones.
    private static readonly (char Symbol, string Meaning)[] Meanings =
    [
        (Clash, "clash"),
        (BreaksRule, "breaks a rule"),
        (Allowed, "may go here"),
        (SeveralShips, "several ships"),
        (OutOfWindow, "out of window"),
        (Early, "early"),
        (Window, "window"),
        (Presumed, "presumed"),
        (Alongside, "alongside"),
        (Sailed, "sailed"),
        (WaitingToSail, "waits to sail"),
        (Late, "late"),
        (Waits, "waits"),
        (NoMovements, "no movements"),
        (Closure, "closure"),
        (MayOnlyBerth, "only berth"),
        (MayOnlySail, "only sail"),
        (Pinned, "pinned"),
        (Closed, "closed"),
        (ShipOutOfHours, "out of hours"),
        (Shallow, "shallow"),
        (Gap, "gap"),
    ];

    /// <summary>Such as <c>! late</c>, for each symbol that the rows have. The most important come first.</summary>
    public static List<string> Legend(IEnumerable<ChartRow> rows)
    {
        HashSet<char> used = [];
        foreach (var row in rows)
            used.UnionWith(row.Cells.Select(cell => cell.Symbol).Concat(row.ShipMarks));
        if (used.Contains(Waiting))
            used.Add(Waits);
        if (used.Any(IsWindow))
            used.Add(Window);
        return Legend(used);
    }

    /// <summary>The same for some symbols.</summary>
    public static List<string> Legend(IReadOnlySet<char> used) =>
        [.. Meanings.Where(one => used.Contains(one.Symbol)).Select(one => $"{one.Symbol} {one.Meaning}")];

    public static bool IsWindow(char symbol) =>
        symbol == Window || WindowEnds.Contains(symbol) || SelectedWindowEnds.Contains(symbol);

    /// <summary>The label whose arrow points at the column of now, and the columns that it takes.</summary>
    public static (string Text, CellRange Columns) NowLabel(int column, int columns)
    {
        const string ToTheRight = "▼ now";
        return column + ToTheRight.Length <= columns
            ? (ToTheRight, new(column, column + ToTheRight.Length))
            : ("now ▼", new(column + 1 - ToTheRight.Length, column + 1));
    }

    /// <param name="share">From 0 to 1.</param>
    public static char HeightOf(double share) =>
        Heights[Math.Clamp((int)(share * Heights.Length), 0, Heights.Length - 1)];
}
