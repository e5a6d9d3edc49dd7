using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Rules;
using Bap.Planning.Validation;
using Bap.Solver.Tests.Quay;
using NodaTime;

namespace Bap.Solver.Tests;

/// <summary>Random terminals with every rule, run through random events and re-plans.</summary>
public sealed class RunningTerminalTests
{
    private const int Rounds = 5;

    [Fact]
    public void A_replan_keeps_the_past_and_the_frozen_ships_and_leaves_no_fault_for_attention()
    {
        var frozenCount = 0;
        Seeds.ForEach(30, 600, seed =>
        {
            var random = new Random(seed);
            var made = seed % 3 == 0 ? RandomInstances.Make(seed, 10) : RandomQuays.Make(seed, mostShips: 10);
            var instance = made with { Now = null, Ships = [.. made.Ships.Where(IsFree)] };
            var plan = Solved.From(instance, new() { MoveLimit = 300, Seed = seed }).Plan;
            var now = plan.Visits.Select(visit => visit.Start).FirstOrDefault();
            for (var round = 0; round < Rounds && plan.Visits.Count > 0; round++)
            {
                now += Duration.FromMinutes(random.Next(400));
                instance = WithEvents(instance, plan, now, random);
                var situation = Situation.At(instance, plan.Proposed, now);
                var earlier = situation.Continued(situation.Plan.Proposed).Proposed.ToList();
                var freeze = new Freeze(situation.WithPast, earlier, Duration.FromHours(random.Next(30)));
                List<Assignment> start = [.. earlier.Select(Assignment.Of)];

                plan = Solved.From(freeze.Instance, new() { MoveLimit = 300, Start = start, ChangeCost = 60 }).Plan;

                var kept = situation.Plan.Visits.Where(visit => visit.Ship.HasBerthed).Select(visit => visit.Ship.Id);
                foreach (var id in kept)
                    AssertKept(id, earlier, plan, Duration.Zero);
                foreach (var id in freeze.ShipIds)
                    AssertKept(id, earlier, plan, Freeze.LongestSlip);
                Assert.Empty(Verifier.Verify(situation.WithPast, plan.Proposed).BrokenRules);
                var attention = new AttentionFinder(Situation.At(instance, plan.Proposed, now)).Find([]);
                Assert.Empty(attention.Where(one => one.IsFaultOfPlan).Select(one => one.Description));
                frozenCount += freeze.ShipIds.Count;
            }
        });

        Assert.True(frozenCount > 20);
    }

    [Fact]
    public void A_forecast_at_an_odd_minute_does_not_round_the_bound_above_the_best_plan()
    {
        var noon = Instant.FromUtc(2026, 3, 2, 12, 0);
        var waiting = new Ship { Id = "1", Name = "A", Arrival = noon, Handling = Duration.FromHours(2) };
        var forecast = noon + Duration.FromMinutes(7);
        var alongside = waiting with { Id = "2", ActualBerthId = "N", ActualStart = noon, ForecastEnd = forecast };

        var solved = Solved.From(new([waiting, alongside], [new() { Id = "N", Name = "N" }], new()), new());

        Assert.Equal((StopReason.Optimal, 7 + 127), (solved.Reason, solved.Plan.Cost.Total.ToDouble()));
    }

    private static bool IsFree(Ship ship) => ship is { HasBerthed: false, PinnedBerthId: null };

    private static void AssertKept(string shipId, List<Visit> earlier, Plan plan, Duration longestSlip)
    {
        var before = earlier.Single(visit => visit.ShipId == shipId).Placement;
        var after = plan.Proposed.Single(visit => visit.ShipId == shipId).Placement;
        Assert.Equal((before.BerthId, before.Position), (after.BerthId, after.Position));
        Assert.InRange(after.Start, before.Start, before.Start + longestSlip);
    }

    private static Instance WithEvents(Instance instance, Plan plan, Instant now, Random random)
    {
        for (var count = 0; count < 4; count++)
        {
            try
            {
                instance = random.Next(4) == 0
                    ? WithClosure(instance, now, random)
                    : WithEvent(Situation.At(instance, plan.Proposed, now), now, random);
                Assert.Empty(InstanceRules.Check(instance));
            }
            catch (ImpossibleRecordException)
            {
                // Many random events cannot be, as a sailing before the berthing.
            }
        }

        return instance;
    }

    private static Instance WithEvent(Situation situation, Instant now, Random random)
    {
        var instance = situation.Recorded;
        var ship = instance.Ships[random.Next(instance.Ships.Count)];
        var kind = (EventKind)random.Next(Enum.GetValues<EventKind>().Length);
        var minutes = kind is EventKind.Eta or EventKind.Etd ? random.Next(600) : -random.Next(120);
        var (changed, _) = new EventRecorder(situation, ship).Record(new(kind, now + Duration.FromMinutes(minutes)));
        return instance with { Ships = [.. instance.Ships.Select(one => one.Id == ship.Id ? changed : one)] };
    }

    private static Instance WithClosure(Instance instance, Instant now, Random random)
    {
        var start = now + Duration.FromMinutes(random.Next(-120, 300));
        var closure = new Closure(new(start, start + Duration.FromHours(3)));
        var berthId = instance.Berths[random.Next(instance.Berths.Count)].Id;
        closure = random.Next(4) switch
        {
            0 => closure with { StopsMovements = true },
            1 => closure with { Berth = berthId },
            2 => closure with { Berth = berthId, Stretch = new(50, 120) },
            _ => closure with { Berth = berthId, Crane = 2 },
        };
        return new ClosureRecorder(instance, closure).Record().Instance;
    }
}
