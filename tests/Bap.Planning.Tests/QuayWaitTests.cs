using Bap.Planning.Advice;
using Bap.Planning.Model;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class QuayWaitTests
{
    private static readonly Ship Edda = Cora with { Id = "5", Name = "Edda" };

    [Fact]
    public void Only_the_ship_that_holds_its_metres_or_its_clearance_is_named()
    {
        var instance = Of(Quay with { Clearance = 20 }, Cora with { Length = 50, Handling = Hours(3) }, Edda, Dana);

        Assert.Equal(
            [(WaitKind.Ship, 2, "Edda is in its way, at 400-600 m")],
            Causes(instance, Along(Cora, 0, 3, 0), Along(Edda, 0, 2, 400), Along(Dana, 2, 4, 90)));
    }

    [Fact]
    public void A_closure_counts_only_where_it_lies_and_the_rest_is_the_plans_choice()
    {
        var quay = Quay with { StretchClosures = [new(Between(0, 1), new(0, 100)), new(Between(0, 3), new(200, 300))] };

        Assert.Equal(
            [
                (WaitKind.Choice, 2, "its place is free, but the plan has it start later"),
                (WaitKind.Closure, 1, "berth Quay has a closure at 0-100 m"),
            ],
            Causes(Of(quay, Cora), Along(Cora, 3, 5, 0)));
    }

    [Fact]
    public void Room_that_is_too_shallow_is_put_down_to_the_depth()
    {
        var quay = Quay with { DepthStretches = [new(11, new(0, 300))] };

        Assert.Equal(
            [(WaitKind.Depth, 2, "the quay has room, but too shallow for its 13.5 m, and Cora is in its way")],
            Causes(Of(quay, Cora, Dana with { Draft = 13.5m }), Along(Cora, 0, 2, 350), Along(Dana, 2, 4, 300)));
    }

    [Fact]
    public void Cranes_are_taken_or_out()
    {
        var quay = Quay with { Cranes = 4, CraneOutages = [new(Between(0, 5), 2, 3)] };
        var instance = Of(quay, Cora with { MinCranes = 1 }, Dana with { MinCranes = 4 });

        Assert.Equal(
            [
                (WaitKind.CraneOutage, 3, "cranes 2-3 are out"),
                (WaitKind.Cranes, 2, "too few cranes can reach it: Cora has crane 1"),
            ],
            Causes(instance, Along(Cora, 0, 2, 0, 1, 1), Along(Dana, 5, 7, 300, 4, 1)));
    }

    [Fact]
    public void The_tide_fog_and_daylight_hold_a_ship_before_it_berths_and_before_it_sails()
    {
        // The water gives 12 m from hour 1 to hour 3, and again from hour 9.
        var ship = Anna with { Draft = 12, Handling = Hours(1), ManoeuvreHours = Daily(Open(2, 8), Open(10, 20)) };
        var instance = new Instance([ship], [North], new() { ChannelDepth = 10, NoMovements = [Between(2, 2.5)] })
        {
            Tides = Tides((0, 1), (2, 3), (4, 1), (6, 1), (8, 1), (10, 3), (12, 3)),
        };
        var plan = instance.Verify(new Visit(ship.Id, new Placement("N", At(2.5)), At(3.5), At(10)));
        var waits = new WaitAnalysis(instance, plan);

        Assert.Empty(plan.BrokenRules);
        Assert.Equal(
            [(WaitKind.Tide, 1), (WaitKind.ManoeuvreHours, 1), (WaitKind.NoMovements, 0.5)],
            waits.Of(plan.Visits[0]).Select(cause => (cause.Kind, cause.Time.TotalHours)));
        Assert.Equal(
            [
                ("the tide is too low: it needs 12 m, and floats from Mon 2 Mar 09:00", 5.5),
                ("it is outside its manoeuvre hours, such as daylight", 1),
            ],
            waits.BeforeSailing(plan.Visits[0]).Select(cause => (cause.Description, cause.Time.TotalHours)));
    }

    [Fact]
    public void Of_a_long_queue_along_a_quay_only_the_last_ships_are_named()
    {
        var ships = Enumerable.Range(0, 11).Select(number => Dana with { Id = $"{number}" }).ToArray();
        var visits = ships.Select((ship, place) => Along(ship, 2 * place, (2 * place) + 2, 0));

        Assert.Equal(
            [(WaitKind.Queue, 4), .. Enumerable.Repeat((WaitKind.Ship, 2.0), 8)],
            Causes(Of(Quay, ships), [.. visits]).Select(cause => (cause.Kind, cause.Hours)));
    }

    /// <summary>Of the last ship to berth.</summary>
    private static List<(WaitKind Kind, double Hours, string)> Causes(Instance instance, params Visit[] visits)
    {
        var plan = instance.Verify(visits);
        Assert.Empty(plan.BrokenRules);
        return new WaitAnalysis(instance, plan).Of(plan.Visits[^1])
            .ConvertAll(cause => (cause.Kind, cause.Time.TotalHours, cause.Description));
    }
}
