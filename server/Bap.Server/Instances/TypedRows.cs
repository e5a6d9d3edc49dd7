using Bap.Formats;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Instances;

/// <summary>Turns what a person typed into a ship, a berth or a service.</summary>
internal static class TypedRows
{
    public static V1.Ship Read(V1.ReadShipRequest request, V1.Instance stored, Instant now)
    {
        var edited = stored.Ships.FirstOrDefault(ship => ship.Id == request.Id)?.ToDomain(new FieldReader([], ""));
        var isPublished = stored.InForce is not null;
        var (ship, faults) = RowForms.ReadShip(request.Cells, stored.WithoutShips(), edited, now, isPublished);
        ThrowIfAny(faults);
        return (ship with { Id = request.Id }).ToMessage();
    }

    public static V1.Berth Read(V1.ReadBerthRequest request, V1.Instance stored, Instant now)
    {
        var (berth, faults) = RowForms.ReadBerth(request.Cells, stored.WithoutShips(), request.Id, now);
        ThrowIfAny(faults);
        return new V1.Berth(berth.ToMessage()) { Id = request.Id, HoursText = HoursText.Format(berth.Hours) };
    }

    public static V1.Service Read(V1.ReadServiceRequest request, V1.Instance stored)
    {
        var (service, faults) = RowForms.ReadService(request.Cells, stored.WithoutShips(), request.Id);
        ThrowIfAny(faults);
        return (service with { Id = request.Id }).ToMessage();
    }

    private static void ThrowIfAny(IReadOnlyList<Finding> faults) => InvalidRequestException.ThrowIfAny(
        [.. faults.Select(fault => new Violation($"cells.{fault.Column}", $"{fault.Column} {fault.Message}"))]);
}
