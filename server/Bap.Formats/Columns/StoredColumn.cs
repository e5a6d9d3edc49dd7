using Bap.Formats.Exporting;
using Bap.Formats.Rows;

namespace Bap.Formats.Columns;

/// <summary>A column that holds one property of a row. It is exported, and is a field of forms.</summary>
internal abstract class StoredColumn<TRow>(string name, ColumnKind kind)
    : ImportColumn(name, kind), IWrittenColumn<TRow>
{
    public string Label
    {
        get => field ?? char.ToUpperInvariant(Name[0]) + Name[1..].Replace('_', ' ');
        init;
    }

    /// <summary>What an empty cell means, in a few words.</summary>
    public string IfEmpty { get; init; } = "";

    /// <summary>Its row in the template's guide. Columns with equal entries share one row.</summary>
    public GuideEntry Guide
    {
        get => field ?? GuideEntry.From(Hint, IfEmpty);
        init;
    }

    /// <summary>In a workbook, in characters. With 0 it is the usual width of its kind.</summary>
    public int Width { get; init; }

    /// <summary>Another column that can give the same value, as a window gives a deadline.</summary>
    public string? AlsoGivenBy { get; init; }

    /// <summary>
    /// Whether a row of a newer line-up replaces the stored value, given that row and whether its file has the column.
    /// </summary>
    public Func<TRow, bool, bool> ReplacesStored { get; init; } = (_, hasColumn) => hasColumn;

    public bool IsGivenBy(ICollection<string> columnNames) =>
        columnNames.Contains(Name) || (AlsoGivenBy is not null && columnNames.Contains(AlsoGivenBy));

    public abstract bool IsUsedBy(TRow row);

    public abstract IReadOnlyList<string> ChoicesIn(ColumnContext context);

    /// <summary>Its value as an <see cref="OutputTable"/> takes it.</summary>
    public abstract object? CellOf(TRow row, ColumnContext context);

    /// <summary>The target, with this column's value from the input. A cell with a fault counts as empty.</summary>
    public abstract TRow ReadInto(TRow target, InputRow input, ColumnContext context);

    /// <summary>The target, with this column's value from the source.</summary>
    public abstract TRow CopyInto(TRow target, TRow source);

    public abstract bool AreEqual(TRow one, TRow other);

    /// <summary>Whether the value that was read is the stored one, less characters that a file cannot hold.</summary>
    public abstract bool IsTidied(TRow stored, TRow read);
}

/// <inheritdoc/>
internal class StoredColumn<TRow, TValue>(
    string name, CellType<TValue> type, Func<TRow, TValue> get, Func<TRow, TValue, TRow> set)
    : StoredColumn<TRow>(name, type.Kind)
{
    public override bool IsUsedBy(TRow row) => !type.AreEqual(get(row), type.Empty);

    public override IReadOnlyList<string> ChoicesIn(ColumnContext context) => type.Choices(context);

    public override object? CellOf(TRow row, ColumnContext context) => type.Write(get(row), context);

    public override TRow ReadInto(TRow target, InputRow input, ColumnContext context) =>
        With(target, type.Read(input, Name, context));

    public override TRow CopyInto(TRow target, TRow source) => With(target, get(source));

    public override bool AreEqual(TRow one, TRow other) => type.AreEqual(get(one), get(other));

    public override bool IsTidied(TRow stored, TRow read) => type.IsTidied(get(stored), get(read));

    protected TValue ValueIn(TRow row) => get(row);

    // Most cells are empty, and each set copies the whole row.
    private TRow With(TRow row, TValue value) => type.AreEqual(value, get(row)) ? row : set(row, value);
}
