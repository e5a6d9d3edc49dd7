using System.Collections.Concurrent;
using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Runs;
using Bap.Server.Storage;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Server.Plans;

/// <summary>
/// The lower bounds that finished runs have proven. A bound belongs to one problem: a revision and a past. For a
/// re-plan, that is its <c>now</c> and the visits that had begun by then. For any plan, it includes the positions and
/// cranes of the ships that have berthed, since those may only be presumed.
/// </summary>
internal sealed class KnownBounds(RunStore store, RunRepository runs)
{
    // Above this, two costs that differ can be the same double.
    private const double LargestExactCost = (double)(1L << 52) / Money.TicksPerUnit;

    // By plan id. A plan's past never changes, and finding it takes all of its visits.
    private readonly ConcurrentDictionary<string, string> pasts = new();

    /// <summary>A key that is equal for equal pasts.</summary>
    /// <param name="historyEnd">The calls that had sailed by then are left out of the instance.</param>
    public static string PastOf(Instance instance, Timestamp? historyEnd)
    {
        var berthed =
            from ship in instance.CallingShips
            where ship.HasBerthed
            join berth in instance.Berths on ship.ActualBerthId equals berth.Id
            select Assignment.Of(ship.Id, ship.FixedPlacementAt(berth, ship.ActualStart!.Value));
        return instance.Now is { } now
            ? PlacementDigest.Of(now.ToUnixTimeSeconds(), berthed)
            : PlacementDigest.OfPlaces(berthed) + historyEnd?.Seconds;
    }

    /// <param name="plan">It may be as lists give it.</param>
    /// <returns>Null if it has been deleted meanwhile.</returns>
    public string? PastOf(V1.Plan plan)
    {
        // A plan without its history costs less, so the bound of a whole one says nothing of it.
        if (plan.Now is null)
            return plan.BerthedDigest + plan.HistoryEnd?.Seconds;
        if (plan.Visits.Count > 0 || plan.Id is "")
            return PastOfVisits(plan);

        try
        {
            return pasts.GetOrAdd(plan.Id, id => PastOfVisits(runs.GetPlan(id)));
        }
        catch (NotFoundException)
        {
            return null;
        }
    }

    /// <summary>The highest bound for each past.</summary>
    public Dictionary<string, double> Of(string instanceId, int revision)
    {
        Dictionary<string, double> bounds = [];
        foreach (var run in store.Ended(instanceId, revision).Where(HasBoundForOtherPlans))
        {
            var bound = run.LowerBound < LargestExactCost ? run.LowerBound : Math.BitDecrement(run.LowerBound);
            if (PastOf(run.Plan) is { } past)
                bounds[past] = Math.Max(bound, bounds.GetValueOrDefault(past));
        }

        return bounds;
    }

    // With a cost of changes or a freeze, a run's bound holds only for some of the plans with its past.
    private static bool HasBoundForOtherPlans(V1.Run run) =>
        run is { State: V1.RunState.Finished, LowerBound: > 0, Plan: not null }
        && run.Replan is null or { ChangeCost: 0, Freeze: null };

    private static string PastOfVisits(V1.Plan plan) =>
        PlacementDigest.Of(plan.Now.Seconds, PlacementDigest.BerthedIn(plan.Visits));
}
