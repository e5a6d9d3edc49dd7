using Bap.Solver.Quay.Model;

namespace Bap.Solver.Advice;

/// <param name="Changes">The inserted visit comes first. Some of the others may only have other crane numbers.</param>
/// <param name="Moved">The other ships that change more than that.</param>
/// <param name="Price">What it adds to the trial plan's cost, with a charge for each ship that moves.</param>
internal sealed record PricedInsertion(List<QuayVisit> Changes, List<QuayShip> Moved, long Price)
{
    public QuayVisit Visit => Changes[0];
}

/// <summary>
/// Adds a visit to a plan, and has the ships in its way give way: to free places at any berth, or by pushing on the
/// ships behind them. None berths sooner than planned, and those with a pinned start stay.
/// </summary>
/// <param name="changeCost">For each ship that moves.</param>
internal sealed class Insertion(TrialPlan plan, long changeCost)
{
    /// <summary>A planner has to tell each of them.</summary>
    public const int MostShipsMoved = 8;

    // A longer chain of delays may shrink again, once one of its ships finds a free place.
    private const int MostShipsPushed = 2 * MostShipsMoved;

    // The places that other moves have vacated lie among the first few starts of each mode.
    private const int NearbyStarts = 4;

    private static readonly BollardRange[] Anywhere = [new(0, int.MaxValue)];

    // By ship: where it first found a free place. In a crowded plan that is weeks away, and slow to find again.
    private readonly Dictionary<QuayShip, long> gapStarts = [];

    /// <summary>Null if none is found whose price is below the limit. The plan is left as it was.</summary>
    /// <param name="visit">Of a ship that is taken out of the plan, and clear of the ships that stay.</param>
    public PricedInsertion? Cheapest(QuayVisit visit, long limit)
    {
        PricedInsertion? best = null;
        var version = plan.Version;
        Func<bool>[] ways =
        [
            () => TryPush(visit, limit, mostShipsRelocated: 0),
            () => TryPush(visit, limit, MostShipsMoved),
            () => TryRelocateOthers(visit, limit),
        ];
        foreach (var way in ways)
        {
            if (way() && Priced(visit.Ship) is { Moved.Count: <= MostShipsMoved } found && found.Price < limit)
            {
                best = found;
                limit = found.Price;
            }

            plan.UndoTo(version);
        }

        return best;
    }

    private static IEnumerable<MoveChoice> ChoicesFrom(long start, QuayShip ship) =>
        ship.Options.SelectMany(option => option.Modes).Select(mode => new MoveChoice(mode, Anywhere, start));

    private static IEnumerable<MoveChoice> NearbyChoices(QuayVisit planned) =>
        ChoicesFrom(planned.Stay.Start, planned.Ship).Select(choice => choice with { MostStarts = NearbyStarts });

    private static bool HasMoved((QuayVisit Before, QuayVisit After) change) =>
        change.After with { FirstCrane = change.Before.FirstCrane } != change.Before;

    private List<(QuayVisit Before, QuayVisit After)> MovesBeside(QuayShip inserted) =>
        [.. plan.Changes.Where(change => change.After.Ship != inserted && HasMoved(change))];

    private PricedInsertion Priced(QuayShip inserted)
    {
        var moved = MovesBeside(inserted).ConvertAll(change => change.After.Ship);
        var others = plan.Changes.Select(change => change.After).Where(other => other.Ship != inserted);
        return new([plan.VisitOf(inserted)!.Value, .. others], moved, plan.ExtraCost() + (moved.Count * changeCost));
    }

    /// <summary>A ship that is pushed on then gets its own visit back if that is free, or a cheaper place.</summary>
    private bool TryPush(QuayVisit visit, long limit, int mostShipsRelocated)
    {
        var knockOn = new KnockOn(plan)
        {
            MostShipsDisplaced = MostShipsPushed,
            MostShipsRelocated = mostShipsRelocated,
        };
        if (!knockOn.TryInsert(visit, limit))
            return false;

        foreach (var (before, after) in MovesBeside(visit.Ship).OrderBy(change => change.Before.Stay.Start))
        {
            var version = plan.Version;
            plan.Remove(after.Ship);
            if (!plan.TryAdd(before) && !TryAdd(CheapestFree(NearbyChoices(before), after.Cost)))
                plan.UndoTo(version);
        }

        return true;
    }

    private bool TryRelocateOthers(QuayVisit visit, long limit)
    {
        var near = plan.Near(visit.Berth, visit.Stay).FindAll(other => other.Ship.PinnedStart is null);
        var leaving = near.FindAll(other => TrialPlan.ShareMetres(other, visit));
        leaving.ForEach(other => plan.Remove(other.Ship));

        // For cranes, the last ship to berth gives way first.
        var rivals = near.Except(leaving).Where(other => other.SharesRailWith(visit));
        Stack<QuayVisit> lastFirst = new(rivals.OrderBy(other => other.Stay.Start));
        while (!plan.TryAdd(visit))
        {
            if (!lastFirst.TryPop(out var rival))
                return false;

            leaving.Add(rival);
            plan.Remove(rival.Ship);
        }

        return leaving.OrderBy(other => other.Stay.Start).All(other => TryRelocate(other, MostCostOf(other)));

        long MostCostOf(QuayVisit other) => limit == long.MaxValue ? limit : other.Cost + limit - plan.ExtraVisitCost();
    }

    /// <summary>For a ship that is taken out: its planned visit if that fits, or else the cheapest free one.</summary>
    private bool TryRelocate(QuayVisit planned, long mostCost)
    {
        if (plan.TryAdd(planned))
            return true;

        var ship = planned.Ship;
        if (!gapStarts.TryGetValue(ship, out var gapStart))
        {
            var free = CheapestFree(ChoicesFrom(planned.Stay.Start, ship), long.MaxValue);
            gapStart = free?.Stay.Start ?? planned.Stay.Start;
            gapStarts.Add(ship, gapStart);
        }

        return TryAdd(CheapestFree(NearbyChoices(planned).Concat(ChoicesFrom(gapStart, ship)), mostCost));
    }

    private QuayVisit? CheapestFree(IEnumerable<MoveChoice> choices, long mostCost)
    {
        var candidates = new MoveCandidates(plan, mayDisplace: _ => false, mostCost);
        candidates.Gather(choices);
        return candidates.Free;
    }

    private bool TryAdd(QuayVisit? visit) => visit is { } found && plan.TryAdd(found);
}
