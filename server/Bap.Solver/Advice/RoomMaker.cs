using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Puts a ship where the planner wants it, and re-plans the others around it with few changes. The result breaks no
/// rule.
/// </summary>
/// <param name="limits">When the search is to stop.</param>
public sealed class RoomMaker(Instance instance, SearchOptions limits, TimeProvider time)
{
    // Beside those that give way, only so many ships take part, so that a short search is thorough in a long plan.
    private const int MostNeighbours = 60;

    // Moving one more ship must save this share of what an average visit costs.
    private const decimal ChangeCostShare = 0.25m;

    /// <summary>The moves take about half a second. The time limit is for a busy server.</summary>
    public static SearchOptions UsualLimits { get; } =
        new() { MoveLimit = 400_000, TimeLimit = TimeSpan.FromSeconds(1.5) };

    /// <exception cref="ImpossibleMoveException">No plan has the ship there.</exception>
    public Plan MakeRoom(Plan plan, HandMove move, CancellationToken stop)
    {
        var moved = HandMoves.Move(instance, plan, move);
        if (moved.BrokenRules.Count == 0)
            return moved;

        var wanted = moved.Visits.First(visit => visit.Ship.Id == move.ShipId);
        RefuseIfAny(moved.BrokenRules.Where(rule => rule.ShipIds is [var only] && only == move.ShipId), wanted.Ship);

        // The search starts from the others' own crane numbers, which they keep where they can.
        List<Visit> given = [.. plan.Proposed.Where(visit => visit.ShipId != move.ShipId), wanted.Visit];
        List<Assignment> start = [.. given.Select(Assignment.Of)];
        var whole = WithPin(instance.Complete(start), wanted);
        RefuseIfAny(Pins.Check(whole), wanted.Ship);

        var changeCost = ChangeCostFor(plan);
        var first = FirstPlan(whole, given, changeCost);
        var options = limits with { Start = start, Resume = [.. first.Select(Assignment.Of)], ChangeCost = changeCost };
        var vacated = HandMoves.VisitOf(plan, wanted.Ship)?.Start ?? wanted.Start;
        var search = new PlanSearch(WithFarShipsFixed(whole, given, first, wanted, vacated), options, time);
        search.Run(stop);
        var result = WithNeededChanges(given, search.Progress!.Best.ListVisits(), move.ShipId);
        return move.FirstCrane is null ? result : WithCranesOf(wanted, result);
    }

    private static void RefuseIfAny(IEnumerable<BrokenRule> rules, Ship ship)
    {
        if (rules.FirstOrDefault() is { } rule)
            throw new ImpossibleMoveException($"no room can be made for {ship.Name} there: {rule.Description}");
    }

    private static Instance WithPin(Instance unpinned, CostedVisit wanted)
    {
        var placement = wanted.Visit.Placement;
        int? cranes = placement.Cranes > 0 ? placement.Cranes : null;
        var pinned = wanted.Ship with
        {
            PinnedBerthId = placement.BerthId,
            PinnedStart = placement.Start,
            PinnedPosition = placement.Position,
            MinCranes = cranes,
            MaxCranes = cranes,
        };
        return unpinned with { Ships = [.. unpinned.Ships.Select(ship => ship.Id == pinned.Id ? pinned : ship)] };
    }

    /// <summary>The ships in the way go to gaps that others leave, or push those on: whichever is cheapest.</summary>
    private static IReadOnlyList<Visit> FirstPlan(Instance whole, List<Visit> given, decimal changeCost)
    {
        List<Assignment> start = [.. given.Select(Assignment.Of)];
        var compiler = new QuayCompiler(whole, start, changeCost);
        var inGaps = FirstSolution.From(compiler, start);
        var pinned = inGaps.Visits.Where(visit => visit.Ship.PinnedStart is not null).ToList();
        var planned = given.Select(visit => compiler.ToQuayVisit(visit.ShipId, visit.Placement)).OfType<QuayVisit>();
        QuaySolution[] solutions =
        [
            inGaps,
            RightShiftRepair.Of(compiler.Problem, pinned, planned, keepsPositions: true),
            RightShiftRepair.Of(compiler.Problem, pinned, planned, keepsPositions: false),
        ];
        return compiler.ToVisits(solutions.MinBy(solution => solution.Cost)!);
    }

    /// <summary>The search takes those ships for facts. The first plan has moved none of them.</summary>
    private static Instance WithFarShipsFixed(
        Instance whole, List<Visit> given, IReadOnlyList<Visit> first, CostedVisit wanted, Instant vacated)
    {
        var from = Instant.Min(vacated, wanted.Start);
        var near = given.Where(visit => visit.Departure + whole.Settings.Gap > from)
            .OrderBy(Distance)
            .Take(MostNeighbours)
            .Select(visit => visit.ShipId)
            .Append(wanted.Ship.Id)
            .ToHashSet();
        var unnumbered = given.Select(visit => CraneRail.WithFirstCrane(visit, 0)).ToHashSet();
        var far = first
            .Where(visit => !near.Contains(visit.ShipId) && unnumbered.Contains(CraneRail.WithFirstCrane(visit, 0)))
            .ToDictionary(visit => visit.ShipId);
        return whole with { Ships = [.. whole.Ships.Select(Fixed)] };

        Duration Distance(Visit visit) =>
            Duration.Max(visit.Start - wanted.Departure, wanted.Start - visit.Departure);

        Ship Fixed(Ship ship) =>
            !ship.HasBerthed && far.TryGetValue(ship.Id, out var visit) ? ship.BerthedAt(visit.Placement) : ship;
    }

    private static decimal ChangeCostFor(Plan plan)
    {
        var meanCost = (decimal)(plan.Cost.Total.Ticks / Money.TicksPerUnit) / Math.Max(1, plan.Visits.Count);
        return Math.Clamp(Math.Round(ChangeCostShare * meanCost), 1, Limits.Factor);
    }

    /// <summary>
    /// The search also improves what has nothing to do with the move. So a ship gets its new visit only if its old one
    /// breaks a rule among the visits that have been taken so far.
    /// </summary>
    private Plan WithNeededChanges(List<Visit> given, IReadOnlyList<Visit> found, string shipId)
    {
        HashSet<string> changed = [shipId];
        while (true)
        {
            var plan = Verifier.Verify(
                instance,
                [
                    .. given.Where(visit => !changed.Contains(visit.ShipId)),
                    .. found.Where(visit => changed.Contains(visit.ShipId)),
                ]);
            if (plan.BrokenRules.Count == 0)
                return plan;

            var countBefore = changed.Count;
            changed.UnionWith(plan.BrokenRules.SelectMany(rule => rule.ShipIds));
            if (changed.Count == countBefore)
                throw new InvalidOperationException($"The search broke a rule: {plan.BrokenRules[0].Description}");
        }
    }

    /// <summary>Crane numbers cannot be pinned, so the ship gets those that were asked for only if they fit.</summary>
    private Plan WithCranesOf(CostedVisit wanted, Plan plan)
    {
        var renumbered = HandMoves.Put(instance, plan, wanted.Ship, wanted.Visit.Placement);
        return renumbered.BrokenRules.Count == 0 ? renumbered : plan;
    }
}
