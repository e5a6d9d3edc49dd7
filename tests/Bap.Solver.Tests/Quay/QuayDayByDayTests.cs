using Bap.Planning.Costs;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Solver.Tests.Quay;

public sealed class QuayDayByDayTests
{
    private static readonly Berth Quay = new() { Id = "Q", Name = "Q", Layout = Layout.Continuous, Length = 500 };

    [Fact]
    public void The_whole_plan_keeps_every_rule_also_when_stopped() => Seeds.ForEach(usual: 40, inCi: 500, seed =>
    {
        var method = seed % 3 == 0 ? Method.Fcfs : Method.Anneal;
        var options = new SearchOptions { Method = method, DayByDay = true, MoveLimit = 1_500, Seed = seed };
        var instance = RandomQuays.Make(seed, mostShips: 24);

        var solved = Solved.From(instance, options, stopped: seed % 7 == 0);

        var days = solved.Progress.Days;
        Assert.InRange(solved.Moves, 0, 1_500);
        Assert.Equal(solved.Plan.Visits.Count, days.Sum(day => day.Berthed + day.CarriedOver));

        // Time past "until" is not charged to the day that causes it if another day's pin or fact is later still.
        var sum = Cost.Sum(days.Select(day => day.FinalCost));
        Assert.Equal(solved.Plan.Cost with { Overtime = default }, sum with { Overtime = default });
    });

    [Fact]
    public void An_earlier_days_ship_holds_only_its_own_metres()
    {
        var instance = new Instance([Ship("a", 20, 300), Ship("b", 25, 200), Ship("c", 26, 200)], [Quay], new());

        var plan = Solved.From(instance, new() { DayByDay = true, Method = Method.Fcfs }).Plan;

        Assert.Equal([At(20), At(25), At(30)], plan.Visits.Select(visit => visit.Start));
    }

    [Fact]
    public void A_later_days_pin_without_a_position_keeps_its_room()
    {
        var pinned = Ship("b", 25, 300) with { PinnedBerthId = Quay.Id, PinnedStart = At(25) };
        var instance = new Instance([Ship("a", 20, 300), pinned], [Quay], new());

        var plan = Solved.From(instance, new() { DayByDay = true, MoveLimit = 500 }).Plan;

        Assert.Equal([At(25), At(35)], plan.Visits.Select(visit => visit.Start));
    }

    private static Instant At(int hour) => Instant.FromUtc(2026, 3, 2, 0, 0) + Duration.FromHours(hour);

    private static Ship Ship(string id, int arrival, int length) =>
        new() { Id = id, Name = id, Arrival = At(arrival), Handling = Duration.FromHours(10), Length = length };
}
