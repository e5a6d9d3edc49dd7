using Bap.Planning.Model;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayReplanTests
{
    [Fact]
    public void Ships_alongside_keep_their_places_through_replans_of_a_changing_quay() => Seeds.ForEach(30, 500, seed =>
    {
        var made = RandomQuays.Make(seed, mostShips: 14);
        var instance = made with { Now = null, Ships = [.. made.Ships.Where(IsFree)] };
        var plan = Solved.From(instance, new() { MoveLimit = 500, Seed = seed }).Plan;
        for (var round = 1; round <= 2 && plan.Visits.Count > 0; round++)
        {
            var now = plan.Visits[round * plan.Visits.Count / 3].Start;
            instance = instance with { Berths = [.. instance.Berths.Select(berth => Reduced(berth, now))] };
            var begun = Replanning.Begun(instance, plan.Proposed, now);
            List<Assignment> earlier = [.. plan.Proposed.Select(Assignment.Of)];
            var withPast = instance.AsOf(now, begun).Complete(earlier);

            plan = Solved.From(withPast, new() { MoveLimit = 500, Start = earlier, ChangeCost = 100 * round }).Plan;

            Assert.Empty(Replanning.Faults(withPast));
            Assert.Equal(
                begun.ToDictionary(visit => visit.ShipId, visit => visit.Placement),
                plan.Proposed.Where(visit => begun.Exists(one => one.ShipId == visit.ShipId))
                    .ToDictionary(visit => visit.ShipId, visit => visit.Placement));
            var replayed = DelayReplay.Run(withPast, plan, new(Trials: 1, seed, Duration.Zero, Handling: 0), default);
            Assert.Equal(plan.Cost.Total.ToDouble(), replayed.Costs[0]);
        }

        static bool IsFree(Ship ship) => ship is { HasBerthed: false, PinnedBerthId: null };
    });

    [Fact]
    public void Ships_whose_cranes_are_gone_get_other_numbers_and_do_not_move()
    {
        var noon = Instant.FromUtc(2026, 3, 2, 12, 0);
        var quay = new Berth { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 600, Cranes = 5 };
        var instance = new Instance([Ship("a"), Ship("b")], [quay with { Cranes = 4 }], new());
        List<Assignment> earlier = [Lying("a", position: 50, firstCrane: 2), Lying("b", position: 400, firstCrane: 4)];

        var plan = Solved.From(instance, new() { MoveLimit = 0, Start = earlier }).Plan;

        Assert.Equal(
            [(noon, 50, 1), (noon, 400, 3)],
            plan.Proposed.Select(visit => (visit.Start, visit.Placement.Position, visit.Placement.FirstCrane)));

        Ship Ship(string id) =>
            new() { Id = id, Name = id, Arrival = noon, Handling = Duration.FromHours(5), Length = 200, MinCranes = 2 };

        Assignment Lying(string id, int position, int firstCrane) =>
            Assignment.Of(id, new(quay.Id, noon) { Position = position, Cranes = 2, FirstCrane = firstCrane });
    }

    /// <summary>Shorter, with a crane less, and with a new closure.</summary>
    private static Berth Reduced(Berth berth, Instant now)
    {
        var fewer = berth with { Cranes = berth.Cranes > 1 ? berth.Cranes - 1 : berth.Cranes, CraneOutages = [] };
        var closure = new StretchClosure(new(now, now + Duration.FromHours(9)), new(100, 130));
        return berth.IsContinuous
            ? fewer with { Length = berth.Length - 30, Marks = [], DepthStretches = [], StretchClosures = [closure] }
            : fewer;
    }
}
