using Bap.Formats.Columns;

namespace Bap.Formats;

/// <summary>The columns that an import reads, in the order in which to offer them to a person.</summary>
public static class ColumnCatalog
{
    public static IEnumerable<ColumnDescription> Ships => ShipColumnOrder.ForMapping.Select(one => one.Describe());

    public static IEnumerable<ColumnDescription> Berths => TableSchema.Berths.Columns.Select(one => one.Describe());

    public static IEnumerable<ColumnDescription> Services =>
        ServiceColumns.With(ServiceColumns.OfValues).Select(one => one.Describe());
}
