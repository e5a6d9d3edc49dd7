using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Arranging;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class BestArrangementTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_plan_without_its_places_comes_back_valid_and_no_dearer(bool hasEnds) => Seeds.ForEach(30, 300, seed =>
    {
        var instance = RandomQuays.Make(seed, mostShips: 20).Complete([]);
        var plan = Solved.From(instance, new() { MoveLimit = 2_000, Seed = seed }).Plan;
        var times = plan.Visits.Select(visit =>
            new Assignment(visit.Ship.Id, visit.Berth.Id, visit.Start, hasEnds ? visit.Departure : null));

        var arranged = Verifier.Verify(instance, BestArrangement.Complete(instance, [.. times]));

        Assert.Empty(arranged.BrokenRules);
        Assert.InRange(arranged.Cost.Total.ToDouble(), 0, plan.Cost.Total.ToDouble());
    });

    [Fact]
    public void A_whole_plan_stays_as_it_is() => Seeds.ForEach(30, 300, seed =>
    {
        var instance = RandomQuays.Make(seed, mostShips: 20);
        var plan = Solved.From(instance, new() { Method = Method.Fcfs }).Plan;

        Assert.Equal(plan.Proposed, BestArrangement.Complete(instance, [.. plan.Proposed.Select(Assignment.Of)]));
    });

    [Fact]
    public void The_first_ship_makes_way_for_one_that_pays_more_and_a_ship_too_many_is_one_conflict()
    {
        var quay = new Berth { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 400 };
        var instance = new Instance([Ship("a", 1), Ship("b", 5), Ship("c", 0)], [quay], new());
        var starts = instance.Ships.Select((ship, hour) => new Assignment(ship.Id, quay.Id, At(hour))).ToList();

        var two = BestArrangement.Complete(instance, starts[..2]);
        var three = Verifier.Verify(instance, BestArrangement.Complete(instance, starts));

        Assert.Equal([200, 0], two.Select(visit => visit.Placement.Position));
        Assert.Contains("c", Assert.Single(three.BrokenRules).ShipIds);
    }

    private static Instant At(int hour) => Instant.FromUtc(2026, 3, 2, hour, 0);

    private static Ship Ship(string id, int costPerMetre) => new()
    {
        Id = id,
        Name = id,
        Arrival = At(0),
        Handling = Duration.FromHours(9),
        Length = 200,
        PreferredPosition = 0,
        CostPerMetre = costPerMetre,
    };
}
