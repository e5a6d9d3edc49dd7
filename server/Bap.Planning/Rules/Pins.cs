using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Planning.Rules;

/// <summary>
/// Pinned starts that no plan can keep. An instance may hold them while it is edited, but a run may not.
/// </summary>
public static class Pins
{
    public static IReadOnlyList<BrokenRule> Check(Instance instance)
    {
        var pinned = instance.CallingShips.Where(ship => ship.FixedStart is not null).ToList();
        var withoutBerth =
            from ship in pinned
            where ship.FixedBerthId is null
            select new BrokenRule(
                RuleKind.PinWithoutBerth, [ship.Id], $"{ship.Label} has a pinned start but no pinned berth");
        var stays =
            from ship in pinned
            join berth in instance.Berths on ship.FixedBerthId equals berth.Id
            orderby ship.FixedStart
            select new ShipVisit(ship, berth, PinnedVisit(ship, berth, instance));
        return [.. withoutBerth, .. PlanRules.BrokenBy([.. stays], instance)];
    }

    // A ship that the berth cannot serve takes no time there, so that it is not reported for conflicts as well.
    private static Visit PinnedVisit(Ship ship, Berth berth, Instance instance)
    {
        var placement = ship.FixedPlacement!;
        return VisitTiming.TryVisitAt(ship, berth, placement, instance)
            ?? new Visit(ship.Id, placement, WorkEnd: placement.Start, Departure: placement.Start);
    }
}
