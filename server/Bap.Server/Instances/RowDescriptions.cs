using Bap.Formats;
using Bap.Server.Errors;
using Bap.Server.Mapping;

namespace Bap.Server.Instances;

/// <summary>Tells clients the columns of ships, berths and services, so that they need no list of their own.</summary>
internal static class RowDescriptions
{
    public static V1.ListColumnsResponse ListColumns() => new()
    {
        ShipColumns = { ColumnCatalog.Ships.Select(column => column.ToMessage()) },
        BerthColumns = { ColumnCatalog.Berths.Select(column => column.ToMessage()) },
        ServiceColumns = { ColumnCatalog.Services.Select(column => column.ToMessage()) },
    };

    public static V1.ServiceTable ServiceTableOf(V1.Instance stored) =>
        new() { Services = { stored.Services }, Table = Exporter.ServiceCells(stored.WithoutShips()).ToMessage() };

    public static V1.RowDescription Describe(V1.DescribeRowRequest request, V1.Instance stored)
    {
        List<Violation> violations = [];
        IReadOnlyList<CellDescription> cells;
        if (request.Ship is { } ship)
        {
            var row = ship.Equals(new V1.Ship()) ? null : ship.ToDomain(new FieldReader(violations, "ship."));
            cells = RowForms.DescribeShip(row, stored.WithoutShips(), isPublished: stored.InForce is not null);
        }
        else if (request.Berth is { } berth)
        {
            var row = berth.Equals(new V1.Berth()) ? null : berth.ToDomain(new FieldReader(violations, "berth."));
            cells = RowForms.DescribeBerth(row, stored.WithoutShips());
        }
        else if (request.Service is { } service)
        {
            var read = new FieldReader(violations, "service.");
            var row = service.Equals(new V1.Service()) ? null : service.ToDomain(read);
            cells = RowForms.DescribeService(row, stored.WithoutShips());
        }
        else
        {
            throw new InvalidRequestException(
                "row", "give a ship, a berth or a service; an empty one stands for a new row");
        }

        InvalidRequestException.ThrowIfAny(violations);
        return new V1.RowDescription { Cells = { cells.Select(cell => cell.ToMessage()) } };
    }
}
