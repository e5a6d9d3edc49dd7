namespace Bap.Formats;

/// <summary>What the cells of a column hold.</summary>
public enum ColumnKind
{
    Text,
    Moment,
    Duration,
    Metres,
    Number,

    /// <summary>One of a few fixed words.</summary>
    Choice,

    /// <summary>The name of a berth.</summary>
    Berth,

    /// <summary>Periods of time, with semicolons between them.</summary>
    Periods,
}

/// <summary>A column that an import reads.</summary>
/// <param name="Aliases">Other headers that are read as this column.</param>
/// <param name="IsUncommon">Whether only files that bap wrote are likely to have it.</param>
public sealed record ColumnDescription(
    string Name, ColumnKind Kind, IReadOnlyList<string> Aliases, string Hint, string Example, bool IsUncommon);

/// <summary>One field of the form of a ship, a berth or a service.</summary>
/// <param name="IfEmpty">What an empty cell means.</param>
/// <param name="Choices">All that the cell may hold, or nothing if it is typed freely.</param>
/// <param name="Text">The row's present value.</param>
public sealed record CellDescription(
    string Column,
    ColumnKind Kind,
    string Label,
    string Hint,
    string IfEmpty,
    IReadOnlyList<string> Choices,
    string Text)
{
    /// <summary>The heading that it stands under. Empty for the fields that every row needs.</summary>
    public string Section { get; init; } = "";

    /// <summary>Whether neither the row nor the instance has a use for that section yet.</summary>
    public bool IsSectionUnused { get; init; }

    /// <summary>Texts to offer for a cell that is typed freely.</summary>
    public IReadOnlyList<string> Suggestions { get; init; } = [];
}

/// <summary>Rows as text that an import reads.</summary>
public sealed record CellTable(IReadOnlyList<ColumnDescription> Columns, IEnumerable<IEnumerable<string>> Rows);
