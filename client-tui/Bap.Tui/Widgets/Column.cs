using Bap.Tui.Drawing;

namespace Bap.Tui.Widgets;

/// <summary>A column of a table.</summary>
/// <param name="Width">The least width.</param>
internal sealed record Column<T>(string Title, int Width, Func<T, TextSpan> Cell)
{
    /// <summary>What it sorts by, where the text would sort wrongly.</summary>
    public Func<T, double>? SortValue { get; init; }

    /// <summary>A table that is too narrow drops the least important columns, from the right.</summary>
    public Importance Importance { get; init; }

    public bool AlignsRight { get; init; }

    /// <summary>How wide it may grow where there is room to spare.</summary>
    public int MaxWidth { get; init; }
}

internal enum Importance
{
    Usual,
    High,
}
