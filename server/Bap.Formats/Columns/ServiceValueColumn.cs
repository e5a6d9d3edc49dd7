using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>A ship's column in a table of services, where it holds the value for ships that lack one.</summary>
internal sealed class ServiceValueColumn(IWrittenColumn<Ship> column) : IWrittenColumn<Service>
{
    public string Name => column.Name;

    public ColumnKind Kind => column.Kind;

    public string Label => column.Label;

    public string Hint => column.Hint;

    public string IfEmpty => "each ship's own";

    public int Width => column.Width;

    public bool IsAdvanced => column.IsAdvanced;

    public bool IsOptional => column != DescriptiveColumns.Line;

    public bool IsUsedBy(Service row) => column.IsUsedBy(row.Values);

    public IReadOnlyList<string> ChoicesIn(ColumnContext context) => column.ChoicesIn(context);

    public object? CellOf(Service row, ColumnContext context) =>
        IsUsedBy(row) ? column.CellOf(row.Values, context) : null;

    public ColumnDescription Describe() => column.Describe();
}
