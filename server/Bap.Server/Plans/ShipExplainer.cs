using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using Bap.Server.Mapping;
using Bap.Solver.Advice;

namespace Bap.Server.Plans;

/// <summary>Puts together all that there is to say about each ship of a plan.</summary>
/// <param name="withAssignments">Whether an alternative lists every visit that it changes.</param>
internal sealed class ShipExplainer(Instance instance, Plan plan, bool withAssignments)
{
    private readonly WaitAnalysis waits = new(instance, plan);

    // There is no sound plan to price a change against if this one breaks a rule.
    private readonly IAlternatives? alternatives = plan.BrokenRules.Count > 0 ? null : IAlternatives.Of(instance, plan);

    public V1.Explanation Explain(CostedVisit visit)
    {
        var total = plan.Cost.Total.ToDouble();
        var nextBest = alternatives?.NextBest(visit);
        var moreCranes = alternatives?.MoreCranes(visit);
        return new()
        {
            Visit = visit.ToMessage(),
            CostShare = total > 0 ? visit.Cost.Total.ToDouble() / total : 0,
            Causes = { waits.Of(visit).Concat(waits.Misfits(visit)).Select(RuleMapping.ToMessage) },
            SailingCauses = { waits.BeforeSailing(visit).Select(RuleMapping.ToMessage) },
            NextBest = nextBest?.ToMessage(withAssignments),
            NoNextBest = nextBest is null ? WhyNoNextBest(visit.Ship) : V1.NoNextBest.Unspecified,
            MoreCranes = moreCranes?.ToMessage(withAssignments),
            NoMoreCranes = moreCranes is null ? WhyNoMoreCranes(visit) : V1.NoMoreCranes.Unspecified,
        };
    }

    private V1.NoNextBest WhyNoNextBest(Ship ship)
    {
        if (alternatives is null)
            return V1.NoNextBest.BreaksRules;
        if (ship.HasBerthed)
            return V1.NoNextBest.Berthed;
        return ship.PinnedBerthId is null ? V1.NoNextBest.NoOtherBerth : V1.NoNextBest.Pinned;
    }

    private V1.NoMoreCranes WhyNoMoreCranes(CostedVisit visit)
    {
        var ship = visit.Ship;
        var berth = visit.Berth;
        var cranes = visit.Visit.Placement.Cranes;
        if (berth.Cranes == 0)
            return V1.NoMoreCranes.NoCranes;
        if (alternatives is null)
            return V1.NoMoreCranes.BreaksRules;
        if (ship.HasBerthed)
            return V1.NoMoreCranes.Berthed;
        if (!HandlingModes.DependsOnCranes(ship, berth))
            return V1.NoMoreCranes.FixedHandling;
        if (cranes == berth.Cranes)
            return V1.NoMoreCranes.HasAll;

        // A ship that takes more could always wait for them, unless its start is pinned.
        var takesMore = HandlingModes.Of(ship, berth).Any(mode => mode.Cranes > cranes);
        return takesMore ? V1.NoMoreCranes.Pinned : V1.NoMoreCranes.ShipLimit;
    }
}
