using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Planning.Model;

namespace Bap.Formats.Rows;

/// <summary>
/// Reads a service from a row. It refuses what it cannot parse, and leaves the rest to the instance's rules.
/// </summary>
internal static class ServiceRow
{
    public static Sourced<Service> Read(InputRow row, string id, ColumnContext context)
    {
        var values = Ship.Blank;
        foreach (var column in ServiceColumns.OfValues)
            values = column.ReadInto(values, row, context);
        foreach (var column in ShipColumns.PerBerth)
            values = column.ReadInto(values, row, column.FindCells(row, context.Berths), context);

        var service = new Service { Id = id, Name = "", Opens = default, Closes = default, Values = values };
        foreach (var column in ServiceColumns.OfWindow.Prepend(ServiceColumns.Name))
            service = column.ReadInto(service, row, context);
        return new(service, field => row.LocationOf(ColumnOf(field)));
    }

    private static string ColumnOf(string field) => field switch
    {
        "id" => IdColumn.Name,
        "pinned_mark" => "pinned_berth",
        _ => field,
    };
}
