using Bap.Planning.Plans;

namespace Bap.Planning.Validation;

/// <summary>Pinned starts that no plan can keep. An instance may hold them while it is edited, but a run may not.</summary>
public static class Pins
{
    public static IReadOnlyList<BrokenRule> Check(Instance instance)
    {
        var pinned = instance.CallingShips.Where(ship => ship.FixedStart is not null).ToLookup(ship => ship.FixedBerthId);
        return
        [
            .. pinned[null].Select(ship => new BrokenRule([ship.Id], $"{ship.Label} has a pinned start but no pinned berth")),
            .. instance.Berths.SelectMany(berth => BerthRules.BrokenBy(Stays(pinned[berth.Id], berth), berth, instance)),
        ];

        IEnumerable<Stay> Stays(IEnumerable<Ship> ships, Berth berth) =>
            from ship in ships
            let start = ship.FixedStart!.Value
            orderby start
            select new Stay(ship, start, BerthRules.Departure(ship, berth, start, instance.Settings.Zone) ?? start);
    }
}
