using Bap.Planning;
using Bap.Planning.Calendars;
using NodaTime;

namespace Bap.Solver.Tests;

public sealed class OptimumTests
{
    private static readonly SearchOptions Anneal = new() { MoveLimit = 60_000 };

    private static readonly OpeningHours DayShift = new([new HoursRule(null, Weekdays.All, [new OpenSpan(6 * 3600, 18 * 3600)])]);

    [Fact]
    public void Annealing_matches_brute_force_on_tiny_instances() => Seeds.ForEach(400, seed =>
    {
        var instance = RandomInstances.Make(seed, mostShips: 6);
        Assert.Equal(BruteForce.Optimum(instance), Solved.From(instance, Anneal with { Seed = seed }).Plan.Cost.Total);
    });

    [Fact]
    public void A_short_ship_goes_first_even_if_it_comes_a_little_later()
    {
        var plan = Solved.From(Quays.With(berths: 1, (0, 600), (10, 60)), Anneal).Plan;

        Assert.Equal(["2", "1"], plan.Visits.Select(visit => visit.Ship.Id));
        Assert.Equal(60 + 670, plan.Cost.Total.ToDouble());
    }

    [Fact]
    public void A_ship_waits_for_the_morning_if_that_saves_more_overtime_than_it_costs()
    {
        var instance = Quays.With(berths: 1, (17 * 60, 240)).WithBerths(berth => berth with { Hours = DayShift });

        Assert.Equal(Quays.Minute(30 * 60), Solved.From(instance, Anneal).Plan.Visits.Single().Start);
    }

    [Fact]
    public void It_does_not_wait_with_a_dear_ship_due_in_the_morning()
    {
        var instance = Quays.With(berths: 1, (17 * 60, 240), (30 * 60, 720))
            .WithBerths(berth => berth with { Hours = DayShift })
            .WithShips(ship => ship.Id == "2" ? ship with { CostPerMinute = 50 } : ship);

        Assert.Equal(Quays.Minute(17 * 60), Solved.From(instance, Anneal).Plan.Visits[0].Start);
    }

    [Fact]
    public void Work_that_pauses_for_years_outgrows_the_first_table_of_open_time()
    {
        var anHourAWeek = new OpeningHours([new HoursRule(null, new Weekdays(IsoDayOfWeek.Monday), [new OpenSpan(0, 3600)])]);
        var instance = Quays.With(berths: 1, (0, 100 * 60), (0, 60)).WithBerths(berth => berth with { Hours = anHourAWeek, WhenClosed = WhenClosed.Pause });

        Assert.Equal(Quays.Minute(60) + Duration.FromDays(700), Solved.From(instance, Anneal).Plan.Visits[^1].End);
    }
}
