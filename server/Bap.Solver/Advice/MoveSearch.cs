using Bap.Solver.Quay.Model;

namespace Bap.Solver.Advice;

/// <param name="Changes">The moved ship's comes first.</param>
internal sealed record PricedMove(List<(QuayVisit Before, QuayVisit After)> Changes, long ExtraCost);

/// <summary>
/// Looks for the cheapest other visit for one ship. It prices the most promising of those for which other ships must
/// give way, and the cheapest that disturbs nobody.
/// </summary>
internal sealed class MoveSearch(TrialPlan plan, QuayVisit own)
{
    private const int StartsTried = 5;

    // On a crowded quay a delay can spread to hundreds of ships, so only a few trials follow it far.
    private const int ShortTrials = 8;
    private const int ShipsInShortTrial = 6;
    private const int LongTrials = 2;
    private const int ShipsInLongTrial = 32;

    private PricedMove? best;

    // The least that a trial has added to the cost of the visits.
    private long limit = long.MaxValue;

    /// <summary>Null if the ship has no place among the choices. The plan is left as it was.</summary>
    public PricedMove? Cheapest(List<MoveChoice> choices)
    {
        plan.Remove(own.Ship);
        var nearby = new MoveCandidates(plan, other => other.Ship.PinnedStart is null);
        nearby.Gather(choices.SelectMany(FirstAndPlannedStarts));
        if (nearby.Free is { } free)
            Price(free, new KnockOn(plan));

        // Positions in one gap differ little, so only the best of those with the same neighbours is tried.
        var disturbing = nearby.Disturbing.Select(candidate => candidate.Visit).DistinctBy(SituationOf);
        List<QuayVisit> unfinished = [];
        foreach (var visit in disturbing.Take(ShortTrials))
        {
            var knockOn = Relocating(ShipsInShortTrial);
            Price(visit, knockOn);
            if (knockOn.HasSpreadTooFar)
                unfinished.Add(visit);
        }

        var costToBeat = best is null ? long.MaxValue : own.Cost + limit;
        var later = new MoveCandidates(plan, mayDisplace: _ => false, costToBeat);
        later.Gather(choices);
        if (later.Free is { } laterFree)
            Price(laterFree, new KnockOn(plan));

        foreach (var visit in unfinished.Take(LongTrials))
        {
            Price(visit, Relocating(ShipsInLongTrial));
            Price(visit, new KnockOn(plan) { MostShipsDisplaced = ShipsInLongTrial });
        }

        foreach (var visit in disturbing.TakeWhile(_ => best is null))
            Price(visit, new KnockOn(plan));

        var move = best is null ? null : WithFollowersAdvanced(best);
        plan.UndoTo(0);
        return move;
    }

    private PricedMove WithFollowersAdvanced(PricedMove move)
    {
        foreach (var (_, visit) in move.Changes)
            plan.Put(visit);
        new KnockOn(plan).AdvanceFollowersOf(own);
        return new PricedMove([.. plan.Changes], plan.ExtraCost());
    }

    /// <summary>A few starts from the first on and, for a ship that waits, a few from its planned one.</summary>
    private IEnumerable<MoveChoice> FirstAndPlannedStarts(MoveChoice choice)
    {
        yield return choice with { MostStarts = StartsTried };
        if (own.Stay.Start > choice.From)
            yield return choice with { From = own.Stay.Start, MostStarts = StartsTried };
    }

    private KnockOn Relocating(int mostShips) =>
        new(plan) { MostShipsDisplaced = mostShips, MostShipsRelocated = ShipsInShortTrial };

    private (Mode, long Start, int ShipsOnLeft, int ShipsOnRight) SituationOf(QuayVisit visit)
    {
        var clear = plan.Near(visit.Berth, visit.Stay).FindAll(other => !TrialPlan.ShareMetres(other, visit));
        var onLeft = clear.Count(other => other.Position < visit.Position);
        return (visit.Mode, visit.Stay.Start, onLeft, clear.Count - onLeft);
    }

    private void Price(QuayVisit visit, KnockOn knockOn)
    {
        if (visit.Cost - own.Cost >= limit)
            return;

        var version = plan.Version;
        if (knockOn.TryInsert(visit, limit))
        {
            limit = plan.ExtraVisitCost();
            var extraCost = plan.ExtraCost();
            if (best is null || extraCost < best.ExtraCost)
                best = new PricedMove([.. plan.Changes], extraCost);
        }

        plan.UndoTo(version);
    }
}
