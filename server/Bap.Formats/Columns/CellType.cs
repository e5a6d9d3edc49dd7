using Bap.Formats.Exporting;
using Bap.Formats.Rows;

namespace Bap.Formats.Columns;

/// <summary>How one type of value is read from a cell and written to one. See <see cref="CellTypes"/>.</summary>
/// <param name="Read">Reads the named cell of a row, which may be empty, and reports any fault to the row.</param>
internal sealed record CellType<TValue>(ColumnKind Kind, Func<InputRow, string, ColumnContext, TValue> Read)
{
    /// <summary>What an empty cell gives.</summary>
    public TValue Empty { get; init; } = default!;

    /// <summary>Gives the value as an <see cref="OutputTable"/> takes it.</summary>
    public Func<TValue, ColumnContext, object?> Write { get; init; } = (value, _) => value;

    /// <summary>All that a cell may hold, the default first, or nothing if it is typed freely.</summary>
    public Func<ColumnContext, IReadOnlyList<string>> Choices { get; init; } = _ => [];

    /// <summary>A type that is a collection must compare its items here.</summary>
    public Func<TValue, TValue, bool> AreEqual { get; init; } = EqualityComparer<TValue>.Default.Equals;

    /// <summary>Whether the second is the first, less characters that a file cannot hold.</summary>
    public Func<TValue, TValue, bool> IsTidied { get; init; } = (_, _) => false;
}
