using Bap.Planning.Model;
using Bap.Planning.Rules;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class ArrangementTests
{
    private static readonly Ship ByCranes = Cora with { CraneTimes = CraneHours((2, 6), (3, 4)) };

    [Fact]
    public void A_discrete_berth_only_gets_its_times() =>
        Assert.Equal(
            [Visit(Bela, 1, 9), Visit(Anna, 1, 3)],
            Arrangement.Complete(Of(North, Anna, Bela), [new("2", "N", At(1), At(9)), new("1", "N", At(1))]));

    [Fact]
    public void A_ship_takes_the_free_place_nearest_to_its_preferred_position_or_its_wish()
    {
        var instance = Of(
            Quay with { Length = 900, Clearance = 15, BollardSpacing = 10 },
            Cora with { PreferredPosition = 336 },
            Dana with { PreferredPosition = 400 });
        Assignment[] starts = [StartOf(Cora, 0), StartOf(Dana, 1)];

        Assert.Equal([Along(Cora, 0, 2, 340), Along(Dana, 1, 3, 560)], Arrangement.Complete(instance, starts));
        Assert.Equal(
            Along(Dana, 1, 3, 20),
            Arrangement.Complete(instance, starts, new Dictionary<string, decimal> { [Dana.Id] = 100 })[1]);
    }

    [Fact]
    public void A_ship_gives_up_no_more_of_its_preferred_position_than_a_later_one_needs() =>
        Assert.Equal(
            [Along(Cora, 0, 2, 100), Along(Dana, 1, 3, 300)],
            Arrangement.Complete(
                Of(Quay, Cora with { PreferredPosition = 150 }, Dana with { PreferredPosition = 300 }),
                [StartOf(Cora, 0), StartOf(Dana, 1)]));

    [Fact]
    public void The_cheapest_number_of_cranes_is_taken_unless_the_times_say_another()
    {
        var instance = Of(Quay with { Cranes = 4 }, ByCranes);

        Assert.Equal([Along(Cora, 0, 4, 0, 3, 1)], Arrangement.Complete(instance, [StartOf(Cora, 0)]));
        Assert.Equal([Along(Cora, 0, 6, 0, 2, 1)], Arrangement.Complete(instance, [StartOf(Cora, 0, end: 6)]));
        Assert.Equal([Along(Cora, 0, 5.5, 0, 2, 1)], Arrangement.Complete(instance, [StartOf(Cora, 0, end: 5.5)]));
    }

    [Fact]
    public void A_departure_after_a_wait_to_sail_gets_its_end_of_work()
    {
        var ship = ByCranes with { ManoeuvreHours = Daily(Open(0, 1), Open(5, 6)) };
        Assignment[] times = [StartOf(Cora, 0, end: 5)];

        Assert.Equal(At(4), Arrangement.Complete(Of(Quay with { Cranes = 4 }, ship), times)[0].WorkEnd);
        Assert.Equal(At(2), Arrangement.Complete(Of(Quay with { Layout = Layout.Discrete }, ship), times)[0].WorkEnd);
    }

    [Fact]
    public void What_is_given_is_kept_even_if_it_breaks_a_rule()
    {
        var instance = Of(Quay with { Cranes = 4 }, ByCranes, Dana with { PinnedBerthId = "Q", PinnedPosition = 7.5m });
        Visit[] wrong = [Along(Cora, 0, 1, 555.555m, 9, 3), Along(Anna, 0, 2, null)];

        var visits = Arrangement.Complete(instance, [.. wrong.Select(Assignment.Of), StartOf(Dana, 0)]);

        Assert.Equal([.. wrong, Along(Dana, 0, 2, 7.5m)], visits);
    }

    [Fact]
    public void A_cancelled_ship_takes_no_space() =>
        Assert.Equal(
            Along(Dana, 0, 2, 0),
            Arrangement.Complete(
                Of(Quay, Cora with { Status = ShipStatus.Cancelled }, Dana),
                [Assignment.Of(Along(Cora, 0, 2, 0)), StartOf(Dana, 0)])[1]);

    [Fact]
    public void A_ship_that_finds_no_place_conflicts_with_few_others()
    {
        var ships = Enumerable.Range(1, 4).Select(id => Cora with { Id = $"{id}", PreferredPosition = 100 });
        var instance = Of(Quay, [.. ships]);

        var visits = Arrangement.Complete(instance, [.. instance.Ships.Select(ship => StartOf(ship, 0))]);

        Assert.Single(visits.Take(3), other => RandomQuay.Conflict(instance, other, visits[3]));
        Assert.Single(instance.Broken([.. visits]));
    }

    private static Assignment StartOf(Ship ship, double start, double? end = null) =>
        new(ship.Id, Quay.Id, At(start), end is { } hour ? At(hour) : null);
}
