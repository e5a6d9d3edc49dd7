using Bap.Planning.Rules;
using Bap.Planning.Timing;

namespace Bap.Planning.Model;

/// <summary>
/// Presumes where ships that have berthed lie, and which cranes work them, if the instance does not say.
/// </summary>
public static class Facts
{
    /// <summary>
    /// The instance in which every ship that has berthed has the position and cranes that its berth needs. They are
    /// those of the earlier plan, or else clear of the other facts and the pins where that is possible. It is the same
    /// instance if nothing is open.
    /// </summary>
    public static Instance Complete(this Instance instance, IEnumerable<Assignment> earlier)
    {
        var berths = instance.Berths.ToDictionary(berth => berth.Id);
        if (!instance.Ships.Any(IsOpen))
            return instance;

        var planned = earlier.Where(assignment => assignment.Placement is not null)
            .ToLookup(assignment => (assignment.ShipId, assignment.BerthId), assignment => assignment.Placement);
        var asPlanned = instance with { Ships = [.. instance.Ships.Select(AsPlanned)] };
        if (!asPlanned.Ships.Any(IsOpen))
            return asPlanned;

        var presumed = Pins.Arrange(asPlanned).ToDictionary(visit => visit.ShipId, visit => visit.Placement);
        var ships = asPlanned.Ships.Select(ship => IsOpen(ship) ? With(ship, presumed[ship.Id]) : ship);
        return instance with { Ships = [.. ships] };

        bool IsOpen(Ship ship) =>
            ship is { HasBerthed: true, ActualBerthId: { } berthId, Status: not ShipStatus.Cancelled }
            && berths.TryGetValue(berthId, out var berth)
            && ((berth.IsContinuous && ship.ActualPosition is null) || LacksCranes(ship, berth));

        Ship AsPlanned(Ship ship) =>
            IsOpen(ship) && planned[(ship.Id, ship.ActualBerthId!)].FirstOrDefault() is { } plan
                ? With(ship, Usable(plan, ship, berths[plan.BerthId]))
                : ship;
    }

    private static bool LacksCranes(Ship ship, Berth berth) =>
        berth.Cranes > 0
        && (ship.ActualCranes is null || ship.ActualFirstCrane is null)
        && HandlingModes.Of(ship, berth).Any(mode => mode.Cranes > 0);

    /// <summary>As much of an earlier placement as the berth and the ship's given facts allow.</summary>
    private static Placement Usable(Placement earlier, Ship ship, Berth berth)
    {
        var isPossible = berth.IsContinuous
            && earlier.Position is { } planned
            && Positions.WhyImpossible(ship, berth, planned) is null;
        var position = isPossible ? earlier.Position : null;
        var cranesExist = (ship.ActualFirstCrane ?? 1) + (long)earlier.Cranes - 1 <= berth.Cranes;
        var cranes = cranesExist && LacksCranes(ship, berth) ? earlier.Cranes : 0;

        // The numbers of the cranes follow from the position and the count.
        var isAsPlanned = cranes > 0
            && (ship.ActualCranes ?? cranes) == cranes
            && (!berth.IsContinuous || (ship.ActualPosition ?? position) == earlier.Position)
            && earlier.LastCrane <= berth.Cranes;
        return earlier with { Position = position, Cranes = cranes, FirstCrane = isAsPlanned ? earlier.FirstCrane : 0 };
    }

    private static Ship With(Ship ship, Placement placement) => ship with
    {
        ActualPosition = ship.ActualPosition ?? placement.Position,
        ActualCranes = ship.ActualCranes ?? (placement.Cranes > 0 ? placement.Cranes : null),
        ActualFirstCrane = ship.ActualFirstCrane ?? (placement.FirstCrane > 0 ? placement.FirstCrane : null),
    };
}
