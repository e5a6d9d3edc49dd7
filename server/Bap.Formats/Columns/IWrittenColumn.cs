namespace Bap.Formats.Columns;

/// <summary>What exports and forms need of a column, be it a stored one or an override at one berth.</summary>
internal interface IWrittenColumn<in TRow>
{
    string Name { get; }

    ColumnKind Kind { get; }

    string Label { get; }

    string Hint { get; }

    string IfEmpty { get; }

    int Width { get; }

    /// <inheritdoc cref="ImportColumn.IsAdvanced"/>
    bool IsAdvanced { get; }

    /// <inheritdoc cref="ImportColumn.IsOptional"/>
    bool IsOptional { get; }

    /// <summary>Whether the row has another value than an empty cell gives.</summary>
    bool IsUsedBy(TRow row);

    IReadOnlyList<string> ChoicesIn(ColumnContext context);

    object? CellOf(TRow row, ColumnContext context);

    ColumnDescription Describe();
}
