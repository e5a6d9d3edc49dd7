using Bap.Planning.Model;
using Bap.Planning.Rules;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class QuayPinTests
{
    private static readonly Berth Marked = Quay with
    {
        BollardSpacing = 10,
        DepthStretches = [new(11, new(0, 130))],
        Marks = [new("B1", new(0, 200))],
    };

    private static readonly Ship Pinned = Cora with { Draft = 12, PinnedBerthId = Quay.Id };

    [Theory]
    [InlineData(130, null)]
    [InlineData(135, "which is not at a bollard: they are 10 m apart")]
    [InlineData(410, "where it would cover 410-610 m of a quay of 600 m")]
    [InlineData(120, "where 0-130 m is 11 m deep, and its draft is 12 m")]
    public void A_pinned_position_must_be_possible_with_or_without_a_start(decimal position, string? fault)
    {
        string[] expected = fault is null ? [] : [$"Cora (ship 3) is pinned to {position} m of berth Quay, {fault}"];

        Assert.Equal(expected, Check(Marked, Pinned with { PinnedPosition = position }));
        Assert.Equal(expected, Check(Marked, Pinned with { PinnedPosition = position, PinnedStart = At(0) }));
    }

    [Fact]
    public void A_pinned_place_needs_a_pinned_quay()
    {
        Assert.Equal(
            ["Cora (ship 3) has a pinned position but no pinned berth"], Check(Quay, Cora with { PinnedPosition = 0 }));
        Assert.Equal(
            ["Cora (ship 3) has a pinned mark but no pinned berth"], Check(Marked, Cora with { PinnedMark = "B1" }));
        Assert.Equal(
            ["Cora (ship 3) is pinned to 0 m of berth Quay, which holds one ship at a time"],
            Check(Quay with { Layout = Layout.Discrete }, Pinned with { PinnedPosition = 0 }));
    }

    [Fact]
    public void A_pinned_mark_must_exist_and_have_room()
    {
        Assert.Equal(
            ["Cora (ship 3) is pinned to mark B9, which berth Quay does not have"],
            Check(Marked, Pinned with { PinnedMark = "B9" }));
        Assert.Equal(
            [
                "Cora (ship 3) is pinned to mark B1 (0-200 m) of berth Quay, "
                + "but with a length of 200 m and a draft of 12 m it fits nowhere with its middle there",
            ],
            Check(Marked, Pinned with { PinnedMark = "B1" }));
        Assert.Empty(Check(Marked, Pinned with { PinnedMark = "B1", Draft = 11 }));
    }

    [Fact]
    public void A_ship_that_is_too_large_for_its_pinned_quay_is_only_unserved()
    {
        var instance = Of(Quay, Pinned with { Length = 700, PinnedPosition = 0 });

        Assert.Empty(Pins.Check(instance));
        Assert.Single(instance.Verify().Unserved);
    }

    [Fact]
    public void A_pinned_start_may_lie_beside_a_closure_but_not_in_it()
    {
        var quay = Quay with { StretchClosures = [new(Between(1, 3), new(100, 400))] };
        var ship = Pinned with { PinnedStart = At(0) };
        string[] refusal = ["Cora (ship 3) is alongside during a closure of 100-400 m of berth Quay"];

        Assert.Empty(Check(quay, ship));
        Assert.Equal([Along(Cora, 0, 2, 400)], Pins.Arrange(Of(quay, ship)));
        Assert.Equal(refusal, Check(quay, ship with { PinnedPosition = 399 }));
        Assert.Equal(refusal, Check(quay, ship with { Length = 201 }));
    }

    [Fact]
    public void A_pinned_start_needs_a_block_of_working_cranes()
    {
        var quay = Quay with { Cranes = 5, CraneOutages = [new(Between(1, 3), 3, 3)] };
        var ship = Pinned with { PinnedStart = At(0) };

        Assert.Empty(Check(quay, ship with { MinCranes = 2 }));
        Assert.Equal(
            ["Cora (ship 3) has crane 3 of berth Quay while it is out"], Check(quay, ship with { MinCranes = 3 }));
    }

    [Fact]
    public void A_pinned_start_needs_leave_to_move() =>
        Assert.Equal(
            ["Cora (ship 3) berths outside its manoeuvre hours"],
            Check(Quay, Pinned with { PinnedStart = At(0), ManoeuvreHours = Daily(Open(6, 18)) }));

    [Fact]
    public void Pins_that_fit_alone_but_not_together_are_named_with_the_figures()
    {
        var quay = Quay with { Clearance = 15, Cranes = 5 };
        var cora = Pinned with { PinnedStart = At(0), PinnedPosition = 100 };
        var dana = Dana with { PinnedBerthId = Quay.Id, PinnedStart = At(1), MinCranes = 3 };

        var rule = Assert.Single(Pins.Check(Of(quay, dana, cora)));

        Assert.Equal(RuleKind.PinsDoNotFit, rule.Kind);
        Assert.Equal([Cora.Id, Dana.Id], rule.ShipIds);
        Assert.Equal(
            "Cora (ship 3) and Dana (ship 4) do not fit together along berth Quay at their fixed starts: they need "
            + "200 m at 100 m; 300 m and 3 cranes, and it has 600 m and 5 cranes, with 15 m between ships",
            rule.Description);
        Assert.Empty(Check(quay, dana, cora with { PinnedPosition = 85, MinCranes = 2 }));
        Assert.Single(Check(quay, dana, cora with { PinnedPosition = 85, MinCranes = 3 }));
    }

    [Fact]
    public void Too_many_pins_at_once_are_proven_not_to_fit()
    {
        var ships =
            Enumerable.Range(1, 13).Select(id => Pinned with { Id = $"{id}", Length = 50, PinnedStart = At(0) });

        var refusal = Assert.Single(Check(Quay, [.. ships]));

        Assert.StartsWith("5 earlier ships, Cora (ship 6), ", refusal);
        Assert.Contains("do not fit together", refusal);
    }

    [Fact]
    public void A_search_that_gives_up_says_so()
    {
        // Each side of the closed metre holds five ships and nearly a sixth.
        var quay = Quay with { StretchClosures = [new(Between(0, 9), new(299, 300))] };
        var ships =
            Enumerable.Range(1, 11).Select(id => Pinned with { Id = $"{id}", Length = 51, PinnedStart = At(0) });

        Assert.StartsWith("the search gave up on fitting", Assert.Single(Check(quay, [.. ships])));
    }

    [Fact]
    public void More_cranes_can_make_pins_at_a_discrete_berth_fit()
    {
        var berth = Quay with { Layout = Layout.Discrete, Cranes = 3, CraneCostPerMinute = 100 };
        var cora = Pinned with { PinnedStart = At(0), CraneTimes = CraneHours((1, 5), (3, 4)) };
        var dana = Dana with { PinnedBerthId = Quay.Id, PinnedStart = At(4) };

        Assert.Empty(Check(berth, cora, dana));
        Assert.Equal(Along(Cora, 0, 4, null, 3, 1), Pins.Arrange(Of(berth, cora, dana))[0]);
        Assert.Equal(
            ["Cora (ship 3) and Dana (ship 4) are at berth Quay at the same time"],
            Check(berth with { Cranes = 2 }, cora, dana));
    }

    private static IEnumerable<string> Check(Berth berth, params Ship[] ships) =>
        Pins.Check(Of(berth, ships)).Select(rule => rule.Description);
}
