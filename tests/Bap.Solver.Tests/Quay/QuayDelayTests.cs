using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Solver.Advice;
using Bap.Solver.Quay.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayDelayTests
{
    private static readonly Berth Quay =
        new() { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 500, Clearance = 10, Cranes = 4 };

    [Fact]
    public void With_no_delays_every_replay_equals_the_plan() => Seeds.ForEach(usual: 40, inCi: 400, seed =>
    {
        var instance = RandomQuays.Make(seed, mostShips: 14);
        var plan = Solved.From(instance, new() { MoveLimit = 500, Seed = seed }).Plan;

        var risk = DelayReplay.Run(instance, plan, new(Trials: 2, seed, Duration.Zero, Handling: 0), default);

        Assert.All(risk.Costs, cost => Assert.Equal(plan.Cost.Total.ToDouble(), cost));
        Assert.All(risk.Ships, ship =>
            Assert.Equal((ship.Visit.Late, 0, 0), (ship.MeanLate, ship.Harm, ship.ChanceMissedTide ?? 0)));
    });

    [Fact]
    public void A_replay_keeps_the_rules_of_the_delayed_instance_at_its_cost() => Seeds.ForEach(60, 600, seed =>
    {
        var instance = RandomQuays.Make(seed, mostShips: 24);
        var plan = Solved.From(instance, new() { MoveLimit = 500, Seed = seed }).Plan;
        var delayed = new DelayedPlan(instance, plan);
        var random = new Random(seed);
        var delays = Array.ConvertAll(delayed.Visits, _ => new Delay(Seconds(), Seconds()));
        var stays = new Stay[delays.Length];

        var added = delayed.CostOfAll(delays, stays);

        var facts = plan.Visits.Where(visit => visit.Ship.HasBerthed).ToList();
        var ships = delayed.Visits.Zip(delays, (visit, delay) => Delayed(visit, delay, instance.Settings.Zone));
        var visits = delayed.Planned.Zip(stays, (visit, stay) => delayed.Compiler.ToVisit(visit with { Stay = stay }));
        var verified = Verifier.Verify(
            instance with { Ships = [.. facts.Select(fact => fact.Ship), .. ships] },
            [.. facts.Select(fact => fact.Visit), .. visits]);
        Assert.Empty(verified.BrokenRules);
        Assert.Equal(plan.Cost.Total + new Money(added * delayed.Compiler.ToMoney(1).Ticks), verified.Cost.Total);

        long Seconds() => random.Next(3) == 0 ? 0 : random.Next(6 * NodaConstants.SecondsPerHour);
    });

    [Fact]
    public void One_delay_costs_what_it_costs_in_a_replay_of_all_ships() => Seeds.ForEach(20, 200, seed =>
    {
        var instance = RandomQuays.Make(seed, mostShips: 20);
        var delayed = new DelayedPlan(instance, Solved.From(instance, new() { Method = Method.Fcfs }).Plan);
        var count = delayed.Visits.Length;
        for (var visit = 0; visit < count; visit++)
        {
            var delays = new Delay[count];
            delays[visit] = new Delay(Arrival: 7_000, Handling: 9_000);

            Assert.Equal((double)delayed.CostOfAll(delays, new Stay[count]), delayed.CostOfOne(visit, delays[visit]));
        }
    });

    [Theory]
    [InlineData(310, 3, 0)] // Clear of it.
    [InlineData(305, 3, 90)] // Within the clearance: until its departure and the gap.
    [InlineData(310, 2, 60)] // The same crane: until its work ends.
    [InlineData(310, 1, 60)] // Cranes that would cross.
    public void Delay_passes_only_to_a_ship_that_shares_metres_or_cranes(int position, int crane, int minutes)
    {
        var gap = Duration.FromMinutes(30);
        var instance = new Instance([Ship("a", 200), Ship("b", 100)], [Quay], new() { Gap = gap });
        var plan = Planned(instance, Placed(0, position: 100, crane: 2), Placed(5, position, crane));
        var stays = new Stay[2];
        var delayed = new DelayedPlan(instance, plan);

        delayed.CostOfAll([new Delay(Arrival: 0, Handling: 2 * NodaConstants.SecondsPerHour), default], stays);

        Assert.Equal(60 * minutes, stays[1].Start - delayed.Planned[1].Stay.Start);
    }

    [Fact]
    public void A_missed_tide_costs_the_wait_for_the_next()
    {
        // The ship floats for three hours before and after each high water, at 0, 12, 24 and 36.
        var points = Enumerable.Range(0, 9).Select(index => new TidePoint(At(6 * index), index % 2 == 0 ? 2 : 0));
        var ship = Ship("a", 200) with { Draft = 9, DepartureDraft = 11, Handling = Duration.FromHours(2) };
        var instance = new Instance([ship], [Quay], new() { ChannelDepth = 10 }) { Tides = new TideTable([.. points]) };
        var plan = Planned(instance, Placed(0, position: 0, crane: 1));
        var stays = new Stay[1];

        new DelayedPlan(instance, plan).CostOfAll([new Delay(Arrival: 4_000, Handling: 0)], stays);
        var risk = DelayReplay.Run(
            instance, plan, new(20_000, Seed: 1, Duration.FromHours(1), Handling: 0), CancellationToken.None);

        Assert.Equal(9 * NodaConstants.SecondsPerHour, stays[0].Departure);
        Assert.Equal(1 / Math.E, risk.Ships[0].ChanceMissedTide!.Value, tolerance: 0.015);
    }

    private static Ship Delayed(CostedVisit visit, Delay delay, DateTimeZone zone)
    {
        var ship = visit.Ship;
        var berth = visit.Berth;
        var cranes = visit.Visit.Placement.Cranes;
        var handling = HandlingModes.HandlingWith(ship, berth, cranes) + Duration.FromSeconds(delay.Handling);
        return ship with
        {
            Status = ShipStatus.Expected,
            Arrival = ship.EffectiveArrival(zone) + Duration.FromSeconds(delay.Arrival),
            Deadline = ship.EffectiveDeadline,
            PinnedStart = null,
            MinCranes = cranes,
            BerthHandlings = new Dictionary<string, Duration?> { [berth.Id] = handling },
        };
    }

    private static Instant At(int hour) => Instant.FromUtc(2026, 3, 2, 0, 0) + Duration.FromHours(hour);

    private static Ship Ship(string id, int length) =>
        new() { Id = id, Name = id, Arrival = At(0), Handling = Duration.FromHours(4), Length = length, MinCranes = 1 };

    private static Placement Placed(int hour, int position, int crane) =>
        new(Quay.Id, At(hour)) { Position = position, Cranes = 1, FirstCrane = crane };

    private static Plan Planned(Instance instance, params Placement[] placements)
    {
        var visits = instance.Ships.Zip(placements, (ship, place) => VisitTiming.VisitAt(ship, Quay, place, instance));
        var plan = Verifier.Verify(instance, visits);
        Assert.Empty(plan.BrokenRules);
        return plan;
    }
}
