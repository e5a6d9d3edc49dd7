using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Advice;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

/// <summary>Free places and moves by hand on random instances, held to the verifier.</summary>
public sealed class HandMoveTests
{
    private static readonly Duration Second = Duration.FromSeconds(1);
    private static readonly Duration Period = Duration.FromHours(40);

    [Fact]
    public void A_place_is_free_exactly_if_some_crane_numbers_make_it_break_no_rule() => Seeds.ForEach(40, 600, seed =>
    {
        if (Case.Of(seed, mostShips: 4) is not var (instance, plan, ship, random))
            return;

        foreach (var (placement, isFree) in Samples(instance, plan, ship, random))
        {
            Assert.Equal(isFree, SomeNumbersFit(instance, plan, ship, placement));
            Assert.Equal(isFree, HandMoves.Put(instance, plan, ship, placement).BrokenRules.Count == 0);
        }
    });

    [Fact]
    public void In_a_draft_that_breaks_rules_a_free_place_adds_none() => Seeds.ForEach(30, 600, seed =>
    {
        if (Case.Of(seed, mostShips: 7) is not var (instance, plan, ship, random))
            return;

        var draft = Disturbed(instance, plan, random);
        var others = draft.Proposed.Where(visit => visit.ShipId != ship.Id).ToList();
        var known = FaultsByPair(instance, others);
        foreach (var (placement, isFree) in Samples(instance, draft, ship, random).Take(20))
        {
            var moved = HandMoves.Put(instance, draft, ship, placement);

            Assert.Equal(isFree, FaultsByPair(instance, [.. moved.Proposed]).IsSubsetOf(known));
            Assert.Subset(moved.Proposed.Select(Unnumbered).ToHashSet(), others.Select(Unnumbered).ToHashSet());
        }
    });

    [Fact]
    public void A_step_goes_its_way_to_a_place_that_fits() => Seeds.ForEach(60, 1000, seed =>
    {
        if (Case.Of(seed, mostShips: 7) is not var (instance, plan, ship, _))
            return;

        var before = HandMoves.VisitOf(plan, ship)!.Placement;
        foreach (var step in (MoveStep[])[MoveStep.Earlier, MoveStep.Later, MoveStep.Left, MoveStep.Right])
        {
            if (Try(() => HandMoves.Move(instance, plan, new(ship.Id) { Step = step })) is not { } moved)
                continue;

            var after = HandMoves.VisitOf(moved, ship)!.Placement;
            var direction = step is MoveStep.Earlier or MoveStep.Left ? -1 : 1;
            var order = step is MoveStep.Earlier or MoveStep.Later
                ? after.Start.CompareTo(before.Start)
                : (after.BerthId[0], after.Position).CompareTo((before.BerthId[0], before.Position));
            Assert.Equal(direction, Math.Sign(order));
            Assert.Empty(moved.BrokenRules);
        }
    });

    [Fact]
    public void Swapped_ships_exchange_berths_and_keep_clear_of_each_other() => Seeds.ForEach(60, 1000, seed =>
    {
        if (Case.Of(seed, mostShips: 7) is not var (instance, plan, _, _))
            return;

        var unpinned = plan.Visits.Where(visit => visit.Ship is { HasBerthed: false, PinnedBerthId: null }).ToList();
        if (unpinned is not [var one, .., var other])
            return;

        var swapped = ShipSwap.Swap(instance, plan, one.Ship.Id, other.Ship.Id);

        Visit[] pair = [HandMoves.VisitOf(swapped, one.Ship)!, HandMoves.VisitOf(swapped, other.Ship)!];
        Assert.Equal([other.Berth.Id, one.Berth.Id], pair.Select(visit => visit.BerthId));
        if (instance.CanServe(other.Berth, one.Ship) && instance.CanServe(one.Berth, other.Ship))
            Assert.All(FaultsByPair(instance, [.. pair]), fault => Assert.Equal(RuleKind.CranesCross, fault.Kind));
    });

    [Fact]
    public void Room_is_made_wherever_only_ships_that_may_move_are_in_the_way() => Seeds.ForEach(40, 600, seed =>
    {
        if (Case.Of(seed, mostShips: 7) is not var (instance, plan, ship, random))
            return;

        var staying = plan.Visits.Where(visit => visit.Ship.FixedStart is not null).ToList();
        var draft = seed % 2 == 0 ? plan : Disturbed(instance, plan, random);
        var maker = new RoomMaker(instance, new SearchOptions { MoveLimit = 50 }, TimeProvider.System);
        var places = Samples(instance, plan with { Visits = staying }, ship, random).Where(sample => sample.IsFree);
        foreach (var (placement, _) in places.Take(2))
        {
            var move = new HandMove(ship.Id)
            {
                BerthId = placement.BerthId,
                Start = placement.Start,
                Position = placement.Position,
                Cranes = placement.Cranes == 0 ? null : placement.Cranes,
            };

            var result = maker.MakeRoom(draft, move, CancellationToken.None);

            Assert.Empty(result.BrokenRules);
            Assert.Equal(placement, Unnumbered(HandMoves.VisitOf(result, ship)!).Placement);
        }
    });

    private static Plan? Try(Func<Plan> move)
    {
        try
        {
            return move();
        }
        catch (ImpossibleMoveException)
        {
            return null;
        }
    }

    private static Visit Unnumbered(Visit visit) => CraneRail.WithFirstCrane(visit, 0);

    /// <summary>Placements at and just beyond the areas' edges, and some anywhere.</summary>
    private static IEnumerable<(Placement Placement, bool IsFree)> Samples(
        Instance instance, Plan plan, Ship ship, Random random)
    {
        var finder = new PlaceFinder(instance, ship, plan.Visits);
        var first = ship.Arrival - Duration.FromHours(1);
        var berth = instance.Berths[random.Next(instance.Berths.Count)];
        var cranes = HandMoves.NearestCranes(ship, berth, random.Next(1, 4));
        var areas = finder.Find(berth, cranes, first, first + Period);
        var atEdges = areas.SelectMany(area =>
            (Instant[])[area.EarliestStart - Second, area.EarliestStart, area.LatestStart, area.LatestStart + Second]);
        var anywhere = Enumerable.Range(0, 6).Select(_ => first + (Second * random.Next((int)Period.TotalSeconds)));
        var bollards = berth.IsContinuous ? (int)(berth.Length! / berth.BollardSpacing) : 1;
        var placements =
            from start in atEdges.Concat(anywhere).Where(start => start >= first && start <= first + Period)
            from bollard in Enumerable.Range(0, bollards)
            select new Placement(berth.Id, start)
            {
                Position = berth.IsContinuous ? bollard * berth.BollardSpacing : null,
                Cranes = cranes,
            };
        return placements.OrderBy(_ => random.Next()).Take(60).Select(place => (place, IsFree(place)));

        bool IsFree(Placement place) =>
            areas.Exists(area => area.HasStart(place.Start) && area.Nearest(place.Start, place.Position ?? 0) == place);
    }

    /// <summary>Tries every numbering of the cranes at the berth.</summary>
    internal static bool SomeNumbersFit(Instance instance, Plan plan, Ship ship, Placement placement)
    {
        var berth = instance.Berths.First(one => one.Id == placement.BerthId);
        var visit = VisitTiming.VisitAt(ship, berth, placement, instance);
        var others = plan.Proposed.Where(other => other.ShipId != ship.Id && other.BerthId == berth.Id);
        return Fits([], [visit, .. others]);

        bool Fits(Visit[] numbered, Visit[] rest)
        {
            if (Verifier.Verify(instance, numbered).BrokenRules.Any(rule => rule.Kind != RuleKind.NoVisit))
                return false;
            if (rest is not [var next, .. var later])
                return true;

            var hasBerthed = instance.Ships.First(one => one.Id == next.ShipId).HasBerthed;
            var firstCranes = next.Placement.Cranes == 0 || hasBerthed
                ? [next.Placement.FirstCrane]
                : Enumerable.Range(1, berth.Cranes);
            return firstCranes.Any(first => Fits([.. numbered, CraneRail.WithFirstCrane(next, first)], later));
        }
    }

    /// <summary>The verifier lists only some of many conflicts, so it is asked about each pair.</summary>
    private static HashSet<(RuleKind Kind, string Ships)> FaultsByPair(Instance instance, List<Visit> visits) =>
    [
        .. from index in Enumerable.Range(0, visits.Count)
           from other in visits.Skip(index)
           where other.BerthId == visits[index].BerthId
           from rule in Verifier.Verify(instance, ((Visit[])[visits[index], other]).Distinct()).BrokenRules
           where rule.Kind != RuleKind.NoVisit
           select (rule.Kind, string.Join(' ', rule.ShipIds.Order())),
    ];

    /// <summary>With some ships at other times, off the bollards, and with other cranes.</summary>
    private static Plan Disturbed(Instance instance, Plan plan, Random random)
    {
        return Verifier.Verify(instance, plan.Visits.Select(Disturb));

        Visit Disturb(CostedVisit visit)
        {
            var placement = visit.Visit.Placement;
            var other = placement with
            {
                Start = placement.Start + Duration.FromMinutes(random.Next(-300, 300)),
                Position = placement.Position + random.Next(0, 90),
                FirstCrane = placement.Cranes == 0 ? 0 : random.Next(1, visit.Berth.Cranes + 1),
            };
            var stays = visit.Ship.HasBerthed || random.Next(2) == 0;
            return stays ? visit.Visit : VisitTiming.VisitAt(visit.Ship, visit.Berth, other, instance);
        }
    }

    /// <summary>A plan that breaks no rule, and a ship of it that has not berthed.</summary>
    private sealed record Case(Instance Instance, Plan Plan, Ship Ship, Random Random)
    {
        public static Case? Of(int seed, int mostShips)
        {
            var compiler = new QuayCompiler(RandomQuays.Make(seed, mostShips));
            var plan = Verifier.Verify(compiler.Instance, compiler.ToVisits(FirstSolution.From(compiler, [])));
            var ships = plan.Visits.Select(visit => visit.Ship).Where(ship => !ship.HasBerthed).ToList();
            var random = new Random(seed);
            return ships.Count == 0 ? null : new(compiler.Instance, plan, ships[random.Next(ships.Count)], random);
        }
    }
}
