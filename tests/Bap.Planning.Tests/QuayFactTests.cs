using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Validation;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class QuayFactTests
{
    private static readonly Berth Rail = Quay with { Cranes = 6 };
    private static readonly Ship Berthed = Cora with
    {
        CraneTimes = CraneHours((2, 6), (3, 4)),
        ActualBerthId = Quay.Id,
        ActualStart = At(0),
    };

    [Fact]
    public void Open_facts_are_those_of_the_earlier_plan()
    {
        var completed = Of(Rail, Berthed).Complete([Assignment.Of(Along(Cora, 1, 7, 150, 2, 4))]);

        Assert.Equal((150, 2, 4), FactsOf(completed));
        Assert.Same(completed, completed.Complete([Assignment.Of(Along(Cora, 1, 7, 0, 3, 1))]));
    }

    [Fact]
    public void The_earlier_plan_gives_only_what_agrees_with_the_facts_and_the_berth()
    {
        Assignment[] earlier = [Assignment.Of(Along(Cora, 0, 6, 400, 2, 5))];

        Assert.Equal((400, 3, 1), FactsOf(Of(Rail, Berthed with { ActualCranes = 3 }).Complete(earlier)));
        Assert.Equal((20, 2, 1), FactsOf(Of(Rail, Berthed with { ActualPosition = 20 }).Complete(earlier)));
        Assert.Equal((0, 2, 1), FactsOf(Of(Rail with { Length = 500 }, Berthed).Complete(earlier)));
        Assert.Equal((400, null, null), FactsOf(Of(Quay, Berthed).Complete(earlier)));
        Assert.Equal((0, 3, 1), FactsOf(Of(Rail, Berthed).Complete([new(Cora.Id, North.Id, At(0))])));
    }

    [Fact]
    public void An_actual_end_tells_the_number_of_cranes() =>
        Assert.Equal((0, 2, 1), FactsOf(Of(Rail, Berthed with { ActualEnd = At(5.5) }).Complete([])));

    [Fact]
    public void A_presumed_fact_is_clear_of_a_later_pin()
    {
        var pinned = Dana with { MinCranes = 4, PinnedBerthId = Quay.Id, PinnedStart = At(1), PinnedPosition = 100 };
        var instance = Of(Rail, Berthed, pinned);

        Assert.Equal((400, 2, 5), FactsOf(instance.Complete([])));
        Assert.Empty(Pins.Check(instance));
    }

    [Fact]
    public void Facts_that_cannot_fit_are_completed_and_only_warned_of()
    {
        var ships = Enumerable.Range(1, 4).Select(id => Berthed with { Id = $"{id}", Length = id < 4 ? 250 : null });

        var instance = Of(Rail, [.. ships]).Complete([]);

        Assert.Same(instance, instance.Complete([]));
        Assert.Empty(Pins.Check(instance));
        var plan = Verifier.Verify(instance, Pins.Arrange(instance));
        Assert.Empty(plan.BrokenRules);
        Assert.NotEmpty(plan.Clashes);
        Assert.Equal("length", Assert.Single(InstanceRules.Check(instance)).Field);
    }

    [Fact]
    public void A_position_and_cranes_are_ignored_at_a_berth_that_has_none()
    {
        var ship = Berthed with { ActualPosition = 100, ActualCranes = 3, ActualFirstCrane = 4 };
        var instance = Of(Quay with { Layout = Layout.Discrete }, ship);

        Assert.Empty(InstanceRules.Check(instance));
        Assert.Same(instance, instance.Complete([]));
        Assert.Equal([Visit(Cora, 0, 2, Quay)], Pins.Arrange(instance));
        Assert.Equal([Visit(Cora, 0, 2, Quay)], instance.FixedVisits);
    }

    [Fact]
    public void A_plan_must_say_where_a_fact_lies_and_which_cranes_it_has()
    {
        Assert.Equal(
            ["Cora (ship 3) has no position along berth Quay"],
            Of(Rail, Berthed).Broken(Along(Cora, 0, 4, null, 3, 1)));
        Assert.Equal(
            ["Cora (ship 3) has no crane numbers at berth Quay"], Of(Rail, Berthed).Broken(Along(Cora, 0, 4, 0, 3)));
    }

    [Fact]
    public void A_replan_keeps_the_position_and_cranes_of_a_visit_that_has_begun()
    {
        var visit = Along(Cora, 0, 6, 150, 2, 4);
        var instance = Of(Rail, Berthed with { ActualBerthId = null, ActualStart = null }).AsOf(At(1), [visit]);

        Assert.Equal([visit], Pins.Arrange(instance));
        Assert.All(
            [Along(Cora, 0, 6, 151, 2, 4), Along(Cora, 0, 6, 150, 2, 3), Along(Cora, 0, 4, 150, 3, 4)],
            other => Assert.Equal(RuleKind.ContradictsFact, instance.Verify(other).BrokenRules.Single().Kind));
    }

    [Theory]
    [InlineData(200, 0)]
    [InlineData(199, 1)]
    public void A_visit_that_has_begun_outside_its_pinned_mark_is_a_contradiction(decimal position, int count)
    {
        var instance =
            Of(Quay with { Marks = [new("B2", new(300, 600))] }, Cora with { PinnedBerthId = "Q", PinnedMark = "B2" });

        Assert.Equal(count, Replanning.Contradictions(instance, [Along(Cora, 0, 2, position)], At(1)).Count());
    }

    [Fact]
    public void No_clash_of_facts_hides_a_conflict_with_a_planned_ship()
    {
        var conflicting = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var ships = Enumerable.Range(1, 5).Select(id => Cora with
            {
                Id = $"{id}",
                Length = 50 * random.Next(1, 4),
                Handling = Hours(random.Next(1, 6)),
                MinCranes = 1,
            }).ToList();
            var visits = ships.ConvertAll(SomeVisit);
            var isFact = ships.ToDictionary(ship => ship.Id, _ => random.Next(4) > 0);
            var instance = new Instance(ships, [Rail with { Clearance = random.Next(2) }], new() { Gap = Hours(1) })
                .AsOf(At(0), visits.Where(visit => isFact[visit.ShipId]));

            var broken = instance.Verify([.. visits]).BrokenRules;

            var byStart = visits.OrderBy(visit => visit.Start).ToList();
            var expected = byStart.Where((later, index) => byStart.Take(index).Any(earlier =>
                !(isFact[earlier.ShipId] && isFact[later.ShipId]) && RandomQuay.Conflict(instance, earlier, later)));
            Assert.Equal(expected.Select(visit => visit.ShipId), broken.Select(rule => rule.ShipIds[1]).Distinct());
            conflicting += Math.Min(1, broken.Count);

            Visit SomeVisit(Ship ship)
            {
                var start = random.Next(12);
                var end = start + ship.Handling!.Value.TotalHours;
                return Along(ship, start, end, 50 * random.Next(6), cranes: 1, random.Next(1, 7));
            }
        }

        Assert.InRange(conflicting, 200, 800);
    }

    private static (decimal? Position, int? Cranes, int? FirstCrane) FactsOf(Instance instance) =>
        (instance.Ships[0].ActualPosition, instance.Ships[0].ActualCranes, instance.Ships[0].ActualFirstCrane);
}
