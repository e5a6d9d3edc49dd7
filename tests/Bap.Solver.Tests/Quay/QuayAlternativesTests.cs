using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayAlternativesTests
{
    private static readonly Instant Midnight = Instant.FromUtc(2026, 3, 2, 0, 0);
    private static readonly Berth Quay =
        new() { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 400, Cranes = 5 };

    [Fact]
    public void Each_alternative_is_part_of_a_valid_plan_of_its_cost() => Seeds.ForEach(120, 2000, seed =>
    {
        var (instance, plan) = QuayWaitTests.RandomPlan(seed);
        var alternatives = new QuayAlternatives(instance, plan);
        foreach (var visit in plan.Visits)
        {
            var own = visit.Visit.Placement;
            var nextBest = alternatives.NextBest(visit);
            var moreCranes = alternatives.MoreCranes(visit);
            foreach (var alternative in new[] { nextBest, moreCranes }.OfType<Alternative>())
            {
                var changed = Verifier.Verify(instance, alternative.Changes.UnionBy(plan.Proposed, one => one.ShipId));
                Assert.Empty(changed.BrokenRules);
                Assert.Equal(changed.Cost.Total, plan.Cost.Total + alternative.ExtraCost);
                Assert.Equal(visit.Ship.Id, alternative.Changes[0].ShipId);
            }

            if (nextBest?.Berth.Id == own.BerthId)
                Assert.True(2 * Math.Abs((nextBest.Placement.Position - own.Position)!.Value) >= visit.Ship.Length);
            if (moreCranes is not null)
                Assert.True(moreCranes.Placement.Cranes > own.Cranes && moreCranes.Placement.Position == own.Position);
            if (visit.Ship.FixedStart is null)
            {
                Assert.Equal(HasOtherPlace(visit, instance), nextBest is not null);
                Assert.Equal(HandlingModes.Of(visit.Ship, visit.Berth)[^1].Cranes > own.Cranes, moreCranes is not null);
            }
        }
    });

    [Fact]
    public void Unavoidable_lateness_is_what_brute_force_finds_for_the_ship_alone() => Seeds.ForEach(40, 600, seed =>
    {
        var (instance, plan) = QuayWaitTests.RandomPlan(seed);
        var alternatives = new QuayAlternatives(instance, plan);
        var fixedVisits = plan.Visits.Where(visit => visit.Ship.FixedStart is not null).ToList();
        foreach (var late in plan.Visits.Where(visit => visit.Late > Duration.Zero))
        {
            var unavoidable = alternatives.Advise(late).Unavoidable;
            Assert.InRange(unavoidable, Duration.Zero, late.Late);
            if (fixedVisits.TrueForAll(visit => visit.Ship.HasBerthed) && !late.Ship.HasBerthed)
                Assert.Equal(unavoidable.TotalMinutes, LeastLateness(late, fixedVisits, instance), tolerance: 1e-6);
        }
    });

    [Fact]
    public void One_more_crane_shifts_a_neighbours_cranes_and_lets_the_next_ship_in_earlier()
    {
        // a takes 6 hours with two cranes and 4 with three. Its neighbour b has cranes 3-4, and c waits for its place.
        var instance = new Instance([Ship("a"), Ship("b"), Ship("c")], [Quay], new());
        var plan = Planned(instance, Lying(0, 0, 1), Lying(0, 200, 3), Lying(6, 0, 1));

        var more = new QuayAlternatives(instance, plan).MoreCranes(plan.Visits[0])!;

        Assert.Equal((At(4), -240, 0, 1),
            (more.Changes[0].Departure, more.ExtraCost.ToDouble(), more.DelayedShips, more.AdvancedShips));
        Assert.Equal(4, more.Changes.Single(visit => visit.ShipId == "b").Placement.FirstCrane);
    }

    [Fact]
    public void The_next_best_place_may_be_a_swap()
    {
        var ships = new[] { Ship("a") with { PreferredPosition = 0, MaxCranes = 2 }, Ship("b") };
        var instance = new Instance(ships, [Quay with { BollardSpacing = 200 }], new());
        var plan = Planned(instance, Lying(0, 0, 1), Lying(0, 200, 3));

        var best = new QuayAlternatives(instance, plan).NextBest(plan.Visits[0])!;

        Assert.Equal((At(0), 200, 0, 1), (best.Start, best.ExtraCost.ToDouble(), best.DelayedShips, best.ShiftedShips));
    }

    [Fact]
    public void A_late_ship_cannot_have_the_cranes_of_a_pinned_one()
    {
        // Beside b it can have three cranes, and so takes 4 hours at best.
        var pinned = Ship("b") with { PinnedBerthId = "Q", PinnedStart = At(0), MaxCranes = 2 };
        var instance = new Instance([Ship("a") with { Deadline = At(3), MaxCranes = 4 }, pinned], [Quay], new());
        var plan = Planned(instance, Lying(0, 0, 1), Lying(0, 200, 3));

        Assert.Equal(Duration.FromHours(1), new QuayAlternatives(instance, plan).Advise(plan.Visits[0]).Unavoidable);
    }

    private static bool HasOtherPlace(CostedVisit visit, Instance instance)
    {
        var position = visit.Visit.Placement.Position;
        var half = visit.Ship.Length / 2;
        return instance.Berths.Any(berth => berth.Id != visit.Berth.Id && instance.CanServe(berth, visit.Ship))
            || Positions.Of(visit.Ship, visit.Berth)
                .Exists(range => range.First <= position - half || range.Last >= position + half);
    }

    /// <summary>In minutes, with only the ships that have berthed beside it.</summary>
    private static double LeastLateness(CostedVisit late, List<CostedVisit> facts, Instance instance)
    {
        var ships = facts.Select(fact => fact.Ship with { Deadline = null }).Append(late.Ship);
        var alone = instance with
        {
            Ships = [.. ships.Select(ship => ship with { CostPerMetre = 0, CostElsewhere = 0 })],
            Berths = [.. instance.Berths.Select(berth => berth with { CraneCostPerMinute = 0 })],
            Settings = instance.Settings with { Weights = new(0, 1, 0) },
        };
        var asPlanned = Verifier.Verify(alone, facts.Append(late).Select(visit => visit.Visit));
        return QuayBruteForce.Optimum(alone, asPlanned.Cost.Total, [], default)!.Value.ToDouble();
    }

    private static Instant At(int hour) => Midnight + Duration.FromHours(hour);

    private static Ship Ship(string id) =>
        new() { Id = id, Name = id, Arrival = Midnight, Handling = null, Length = 200, Moves = 300, MinCranes = 2 };

    private static Placement Lying(int hour, decimal position, int firstCrane) =>
        new(Quay.Id, At(hour)) { Position = position, Cranes = 2, FirstCrane = firstCrane };

    private static Plan Planned(Instance instance, params Placement[] placements)
    {
        var visits = instance.Ships.Zip(placements, (ship, place) => VisitTiming.VisitAt(ship, Quay, place, instance));
        var plan = Verifier.Verify(instance, visits);
        Assert.Empty(plan.BrokenRules);
        return plan;
    }
}
