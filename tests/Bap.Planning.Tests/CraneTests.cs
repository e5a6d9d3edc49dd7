using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class CraneTests
{
    private static readonly Berth Rail = Quay with { Cranes = 6 };
    private static readonly Ship TwoCraneCora = Cora with { MinCranes = 2 };
    private static readonly Ship TwoCraneDana = Dana with { MinCranes = 2 };

    [Fact]
    public void Handling_from_moves_is_rounded_up_to_a_minute_and_follows_the_setup()
    {
        var berth = Rail with { CraneExponent = 0.5m, Setup = Duration.FromSeconds(90) };

        // 240 minutes, divided by the square roots of 1 to 4.
        Assert.Equal(
            [(1, 241.5), (2, 171.5), (3, 140.5), (4, 121.5)], Modes(Cora with { Moves = 100, Length = 240 }, berth));
    }

    [Theory]
    [InlineData(179.99, null, null, 1, 2)]
    [InlineData(180.0, null, null, 1, 3)]
    [InlineData(50.0, null, null, 1, 1)]
    [InlineData(100.0, 3, null, 3, 3)]
    [InlineData(100.0, 2, 9, 2, 6)]
    [InlineData(null, null, null, 1, 6)]
    public void A_ship_has_room_for_a_crane_in_each_60_metres(double? length, int? min, int? max, int least, int most)
    {
        var ship = Anna with { Moves = 100, Length = (decimal?)length, MinCranes = min, MaxCranes = max };

        Assert.Equal(Enumerable.Range(least, most - least + 1), Modes(ship, Rail).Select(mode => mode.Cranes));
    }

    [Fact]
    public void A_berths_own_handling_comes_before_crane_times_then_moves_then_the_handling()
    {
        var byMoves = Cora with { Moves = 25, MaxCranes = 2 };
        var byTimes = byMoves with { CraneTimes = CraneHours((2, 5), (3, 4)) };
        var own = byTimes with { BerthHandlings = new Dictionary<string, Duration?> { [Rail.Id] = Hours(1) } };

        Assert.Equal([(0, 120)], Modes(Cora, Rail));
        Assert.Equal([(2, 120)], Modes(TwoCraneCora, Rail));
        Assert.Equal([(1, 60), (2, 30)], Modes(byMoves, Rail));
        Assert.Equal([(2, 300)], Modes(byTimes, Rail));
        Assert.Equal([(0, 60)], Modes(own, Rail));
        Assert.Equal([(0, 120)], Modes(byTimes with { MinCranes = 2 }, Quay));
    }

    [Fact]
    public void A_ship_is_unserved_without_the_cranes_that_it_needs()
    {
        var ship = Cora with { Handling = null, Moves = 100, MinCranes = 7 };

        Assert.Equal(
            "it needs 7 cranes, too many for berth Quay (at most 6)", BerthFit.WhyUnserved(ship, Of(Rail, ship)));
        Assert.Equal(
            "its handling depends on cranes, and there are none at berth Quay",
            BerthFit.WhyUnserved(ship, Of(Quay, ship)));
    }

    [Theory]
    [InlineData(2, 5, null)]
    [InlineData(2, 6, "has crane 7, but berth Quay has only 6")]
    [InlineData(2, int.MaxValue, "has crane 2147483648, but berth Quay has only 6")]
    [InlineData(2, 0, "has no crane numbers at berth Quay")]
    [InlineData(1, 1, "has 1 crane at berth Quay, but takes 2")]
    [InlineData(0, 0, "has 0 cranes at berth Quay, but takes 2")]
    public void A_ship_has_cranes_that_it_accepts_and_that_exist(int cranes, int first, string? fault) =>
        Assert.Equal(
            fault is null ? [] : [$"Cora (ship 3) {fault}"],
            Of(Rail, TwoCraneCora).Broken(Along(Cora, 0, 2, 0, cranes, first)));

    [Fact]
    public void A_berth_without_cranes_gives_none() =>
        Assert.Equal(
            ["Cora (ship 3) has cranes at berth Quay, which has none"],
            Of(Quay, TwoCraneCora).Broken(Along(Cora, 0, 2, 0, 2, 1)));

    [Theory]
    [InlineData(1, 3, 1, true)]
    [InlineData(2, 3, 1, false)]
    [InlineData(3, 1, 1, false)]
    [InlineData(3, 1, 1.9997, false)]
    [InlineData(3, 1, 2, true)]
    public void Cranes_are_not_shared_and_do_not_cross(int lower, int upper, double start, bool isValid) =>
        Assert.Equal(
            isValid ? [] : ["Cora (ship 3) and Dana (ship 4) have cranes that are shared or cross at berth Quay"],
            Of(Rail, TwoCraneCora, TwoCraneDana)
                .Broken(Along(Cora, 0, 2, 0, 2, lower), Along(Dana, start, start + 2, 300, 2, upper)));

    [Theory]
    [InlineData(1, 3, null)]
    [InlineData(2, 3, 3)]
    [InlineData(4, 3, 4)]
    [InlineData(5, 3, null)]
    [InlineData(3, 1, null)]
    [InlineData(3, 1.0003, 3)]
    [InlineData(3, 4.9997, 3)]
    [InlineData(3, 5, null)]
    public void No_crane_of_a_ship_is_out_while_it_is_worked(int first, double start, int? crane) =>
        Assert.Equal(
            crane is null ? [] : [$"Cora (ship 3) has crane {crane} of berth Quay while it is out"],
            Of(Rail with { CraneOutages = [new(Between(3, 5), 3, 4)] }, TwoCraneCora)
                .Broken(Along(Cora, start, start + 2, 0, 2, first)));

    [Fact]
    public void A_ship_that_waits_to_sail_holds_its_place_but_not_its_cranes()
    {
        var cora = TwoCraneCora with { ManoeuvreHours = Daily(Open(0, 1), Open(6, 7)), Deadline = At(5) };
        var berth = Rail with { CraneCostPerMinute = 0.5m, Hours = Daily(Open(0, 4)) };
        var instance = Of(berth, cora, TwoCraneDana with { CostPerWaitingMinute = 3 });
        var waiting = Along(Cora, 0, 2, 0, 2, 1) with { Departure = At(6) };

        var plan = instance.Verify(waiting, Along(Dana, 2, 4, 200, 2, 1));

        Assert.Empty(plan.BrokenRules);
        Assert.Equal((360 + 240 + 360, 600, 0), plan.Cost.Terms());
        Assert.Equal(240, plan.Cost.Cranes.ToDouble());
        Assert.Equal(
            RuleKind.Overlap, instance.Verify(waiting, Along(Dana, 2, 4, 199, 2, 1)).BrokenRules.Single().Kind);
    }

    [Fact]
    public void Cranes_cost_nothing_during_a_pause()
    {
        var berth = Rail with { CraneCostPerMinute = 1, Hours = Daily(Open(0, 1)), WhenClosed = WhenClosed.Pause };

        var plan = Of(berth, TwoCraneCora).Verify(Along(Cora, 0, 25, 0, 2, 1));

        Assert.Empty(plan.BrokenRules);
        Assert.Equal(240, plan.Cost.Cranes.ToDouble());
    }

    private static IEnumerable<(int Cranes, double Minutes)> Modes(Ship ship, Berth berth) =>
        HandlingModes.Of(ship, berth).Select(mode => (mode.Cranes, mode.Handling.TotalMinutes));
}
