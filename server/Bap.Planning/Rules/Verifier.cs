using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Planning.Rules;

/// <summary>
/// Checks any plan against the model and costs it. It is written for clarity, not speed: the solver is tested against
/// it.
/// </summary>
public static class Verifier
{
    /// <summary>A plan that breaks rules is costed as its times stand, and lists them.</summary>
    public static Plan Verify(Instance instance, IEnumerable<Visit> visits)
    {
        List<BrokenRule> broken = [];
        var stays = Resolve(instance, visits, broken);

        List<UnservedShip> unserved = [];
        var placed = stays.Select(stay => stay.Ship.Id).ToHashSet();
        foreach (var ship in instance.CallingShips.Where(ship => !placed.Contains(ship.Id)))
        {
            if (BerthFit.WhyUnserved(ship, instance) is { } reason)
                unserved.Add(new(ship, reason));
            else
                broken.Add(new(RuleKind.NoVisit, [ship.Id], $"{ship.Label} has no visit"));
        }

        broken.AddRange(PlanRules.BrokenBy(stays, instance));
        return new Plan(Charge(stays, instance), unserved, broken)
        {
            Clashes = PlanRules.ClashesOfFacts(stays, instance),
            Warnings = Channel.Of(instance) is { } channel
                ? [.. stays.SelectMany(stay => VisitRules.WarningsOf(stay, channel))]
                : [],
        };
    }

    /// <summary>
    /// Finds each visit's ship and berth, and sorts by start. A visit that cannot count is a broken rule.
    /// </summary>
    private static List<ShipVisit> Resolve(Instance instance, IEnumerable<Visit> visits, List<BrokenRule> broken)
    {
        var ships = instance.Ships.ToDictionary(ship => ship.Id);
        var berths = instance.Berths.ToDictionary(berth => berth.Id);
        HashSet<string> placed = [];
        List<ShipVisit> stays = [];
        foreach (var visit in visits.OrderBy(visit => visit.Start))
        {
            if (!ships.TryGetValue(visit.ShipId, out var ship))
            {
                Refuse(RuleKind.UnknownShip, $"ship {visit.ShipId} is not in the instance");
            }
            else if (ship.Status == ShipStatus.Cancelled)
            {
                Refuse(RuleKind.CancelledShip, $"{ship.Label} is cancelled");
            }
            else if (!berths.TryGetValue(visit.BerthId, out var berth))
            {
                Refuse(
                    RuleKind.UnknownBerth, $"{ship.Label} is at berth {visit.BerthId}, which is not in the instance");
            }
            else if (!placed.Add(ship.Id))
            {
                Refuse(RuleKind.SeveralVisits, $"{ship.Label} has more than one visit");
            }
            else
            {
                stays.Add(new ShipVisit(ship, berth, visit));
            }

            void Refuse(RuleKind kind, string description) =>
                broken.Add(new(kind, [visit.ShipId], description) { BerthId = visit.BerthId });
        }

        return stays;
    }

    /// <summary>By start, and then by berth.</summary>
    private static List<CostedVisit> Charge(List<ShipVisit> stays, Instance instance)
    {
        var zone = instance.Settings.Zone;
        var rates = new CostRates(instance.Settings.Weights);
        var lastAtTheirBerths = stays.GroupBy(stay => stay.Berth.Id)
            .Select(atBerth => atBerth.MaxBy(stay => stay.Visit.Departure)!.Ship.Id)
            .ToHashSet();

        var costed = PlanRules.ByBerth(stays, instance)
            .Select(stay => VisitCosts.Of(stay, rates, zone, lastAtTheirBerths.Contains(stay.Ship.Id)));
        return [.. costed.OrderBy(visit => visit.Start)];
    }
}
