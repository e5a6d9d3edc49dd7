using Bap.Solver.Quay.Model;

namespace Bap.Solver.Advice;

/// <param name="Changes">The moved ship's comes first.</param>
internal sealed record PricedMove(List<(QuayVisit Before, QuayVisit After)> Changes, long ExtraCost);

/// <summary>
/// Looks for the cheapest other visit for one ship. It prices the cheapest that disturbs nobody, and the most
/// promising of those for which other ships must give way.
/// </summary>
internal sealed class MoveSearch(TrialPlan plan, QuayVisit own)
{
    private const int MostTrials = 8;

    private PricedMove? best;

    // The least extra cost so far, before any follower has gained.
    private long limit = long.MaxValue;

    /// <summary>Null if the ship has no place among the choices. The plan is left as it was.</summary>
    public PricedMove? Cheapest(IEnumerable<MoveChoice> choices)
    {
        plan.Remove(own.Ship);
        var candidates = new MoveCandidates(plan, other => other.Ship.PinnedStart is null);
        candidates.Gather(choices);
        if (candidates.Free is { } free)
            Price(free, mayRelocate: false);

        // Positions in one gap differ little, so only the best of those with the same neighbours is tried.
        var distinct = candidates.Disturbing.DistinctBy(candidate => SituationOf(candidate.Visit));
        foreach (var (visit, _) in distinct.Take(MostTrials))
        {
            Price(visit, mayRelocate: true);
            Price(visit, mayRelocate: false);
        }

        plan.UndoTo(0);
        return best;
    }

    private (Mode, long Start, int ShipsOnLeft, int ShipsOnRight) SituationOf(QuayVisit visit)
    {
        var clear = plan.Near(visit.Berth, visit.Stay).FindAll(other => !TrialPlan.ShareMetres(other, visit));
        var onLeft = clear.Count(other => other.Position < visit.Position);
        return (visit.Mode, visit.Stay.Start, onLeft, clear.Count - onLeft);
    }

    private void Price(QuayVisit visit, bool mayRelocate)
    {
        var version = plan.Version;
        var knockOn = new KnockOn(plan, mayRelocate);
        if (knockOn.TryInsert(visit, limit))
        {
            limit = plan.ExtraVisitCost();
            knockOn.AdvanceFollowersOf(own);
            var extraCost = plan.ExtraCost();
            if (best is null || extraCost < best.ExtraCost)
                best = new PricedMove([.. plan.Changes], extraCost);
        }

        plan.UndoTo(version);
    }
}
