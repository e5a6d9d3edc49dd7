using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using static Bap.Planning.Tests.Port;

namespace Bap.Planning.Tests;

public sealed class PositionTests
{
    [Theory]
    [InlineData(0, null)]
    [InlineData(400, null)]
    [InlineData(401, "where it would cover 401-601 m of a quay of 600 m")]
    [InlineData(-1, "where it would cover -1-199 m of a quay of 600 m")]
    [InlineData(0.5, "which is not at a bollard: they are 1 m apart")]
    public void A_ship_lies_inside_the_quay_at_a_bollard(decimal position, string? fault) =>
        Assert.Equal(
            fault is null ? [] : [$"Cora (ship 3) lies at {position} m of berth Quay, {fault}"],
            Of(Quay, Cora).Broken(Along(Cora, 0, 2, position)));

    [Fact]
    public void Only_a_quay_has_positions()
    {
        Assert.Equal(
            ["Cora (ship 3) has no position along berth Quay"], Of(Quay, Cora).Broken(Along(Cora, 0, 2, null)));
        var slot = Of(Quay with { Layout = Layout.Discrete }, Cora);
        Assert.Empty(slot.Broken(Along(Cora, 0, 2, 0)));
        Assert.Equal(
            ["Cora (ship 3) lies at 5 m of berth Quay, which holds one ship at a time"],
            slot.Broken(Along(Cora, 0, 2, 5)));
    }

    [Theory]
    [InlineData(50, 12, true)]
    [InlineData(51, 12, false)]
    [InlineData(299, 12, false)]
    [InlineData(300, 12, true)]
    [InlineData(200, 11, true)]
    [InlineData(200, 11.01, false)]
    public void A_ship_may_touch_a_stretch_that_is_too_shallow_to_sail(decimal position, decimal draft, bool isValid)
    {
        var instance = Of(
            Quay with { DepthStretches = [new(11, new(250, 300))] }, Cora with { Draft = 9, DepartureDraft = draft });

        var fault = $"Cora (ship 3) lies at {position} m of berth Quay, where 250-300 m is 11 m deep, "
            + $"and its draft is {draft} m";
        Assert.Equal(isValid ? [] : [fault], instance.Broken(Along(Cora, 0, 2, position)));
    }

    [Theory]
    [InlineData(215, 0, null)]
    [InlineData(214, 0, "at the same time")]
    [InlineData(214, 2.9997, "less than the gap apart")]
    [InlineData(0, 3, null)]
    public void Neighbours_keep_the_clearance_until_the_gap_has_passed(decimal position, double start, string? when)
    {
        var instance = new Instance([Cora, Dana], [Quay with { Clearance = 15 }], new() { Gap = Hours(1) });

        Assert.Equal(
            when is null ? [] : [$"Cora (ship 3) and Dana (ship 4) are too close along berth Quay {when}"],
            instance.Broken(Along(Cora, 0, 2, 0), Along(Dana, start, start + 2, position)));
    }

    [Theory]
    [InlineData(100, 3, true)]
    [InlineData(101, 3, false)]
    [InlineData(400, 3, true)]
    [InlineData(399, 3, false)]
    [InlineData(300, 1, true)]
    [InlineData(300, 1.0003, false)]
    [InlineData(300, 5, true)]
    [InlineData(300, 4.9997, false)]
    public void A_ship_may_touch_a_closed_stretch(decimal position, double start, bool isValid)
    {
        var quay = Quay with { Clearance = 15, StretchClosures = [new(Between(3, 5), new(300, 400))] };

        Assert.Equal(
            isValid ? [] : ["Cora (ship 3) is alongside during a closure of 300-400 m of berth Quay"],
            Of(quay, Cora).Broken(Along(Cora, start, start + 2, position)));
    }

    [Theory]
    [InlineData(199, false)]
    [InlineData(200, true)]
    [InlineData(300, true)]
    [InlineData(301, false)]
    public void A_ship_that_is_pinned_to_a_mark_has_its_middle_there(decimal position, bool isValid)
    {
        var ship = Cora with { PinnedBerthId = Quay.Id, PinnedMark = "B2" };

        var broken = Of(Quay with { Marks = [new("B2", new(300, 400))] }, ship).Broken(Along(Cora, 0, 2, position));

        var fault = "but it is pinned with its middle in B2 (300-400 m)";
        Assert.Equal(isValid ? [] : [$"Cora (ship 3) lies at {position} m of berth Quay, {fault}"], broken);
    }

    [Fact]
    public void An_unserved_ship_is_told_what_its_length_could_have()
    {
        var quay =
            Quay with { DepthStretches = [new(10, new(0, 200)), new(12, new(200, 350)), new(15, new(350, 600))] };

        Assert.Equal(
            [
                "it has no length, which it needs to lie along berth Quay",
                "its draft of 15.5 m is too deep for berth Quay (at most 15 m)",
                "its draft of 13 m is too deep for berth Quay (at most 12 m)",
            ],
            Of(quay, Anna, Cora with { Draft = 15.5m }, Dana with { Draft = 13 }).Verify().Unserved
                .Select(ship => ship.Reason));
    }

    [Fact]
    public void The_ranges_hold_just_the_positions_that_are_allowed()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var quay = Quay with
            {
                Length = 20.5m,
                BollardSpacing = random.Next(1, 6) / 2m,
                Depth = random.Next(2) == 0 ? null : 13,
                DepthStretches = [.. Enumerable.Range(0, 3).Select(_ => new DepthStretch(random.Next(9, 15), Some()))],
                Marks = [new("B1", Some())],
            };
            var ship = Cora with
            {
                Length = random.Next(2, 16) / 2m,
                Draft = random.Next(9, 14),
                PinnedMark = random.Next(3) == 0 ? "B1" : null,
                PinnedPosition = random.Next(5) == 0 ? random.Next(30) / 2m : null,
            };
            var halves = Enumerable.Range(-2, 46).Select(half => half / 2m).ToList();

            var ranges = Positions.Of(ship, quay);

            Assert.Equal(
                halves.Where(position => Positions.WhyNot(ship, quay, position) is null),
                ranges.SelectMany(range => halves.Where(position =>
                    range.First <= position && position <= range.Last && position % quay.BollardSpacing == 0)));
            Assert.All(ranges, range => Assert.Null(Positions.WhyNot(ship, quay, range.First)));
            Assert.All(ranges, range => Assert.Null(Positions.WhyNot(ship, quay, range.Last)));
            Assert.Equal(
                Enumerable.Range(9, 7).Last(draft => Positions.Of(Free(draft), quay).Count > 0),
                Positions.DeepestDraft(ship.Length!.Value, quay) ?? 15);

            Ship Free(int draft) => Cora with { Length = ship.Length, Draft = draft };

            Stretch Some()
            {
                var from = random.Next(30) / 2m;
                return new(from, from + (random.Next(1, 12) / 2m));
            }
        }
    }

    [Fact]
    public void Metres_from_the_preferred_position_and_another_berth_are_charged()
    {
        var cora = Cora with { PreferredPosition = 100.25m, CostPerMetre = 0.07m, PreferredBerthId = Quay.Id };
        var dana = Dana with
        {
            PreferredPosition = 0,
            BerthPreferredPositions = new Dictionary<string, decimal> { [Quay.Id] = 310 },
            PreferredBerthId = North.Id,
        };
        var anna = Anna with { PreferredPosition = 50, PreferredBerthId = Quay.Id, CostElsewhere = 7.5m };
        var instance = new Instance([anna, cora, dana], [North, Quay], new() { Weights = new(2, 10, 10) });

        var plan = instance.Verify(Visit(Anna, 0, 2), Along(Cora, 0, 2, 0), Along(Dana, 0, 2, 300));

        Assert.Equal([7.5, 7.0175, 70], plan.Visits.Select(visit => visit.Cost.Position.ToDouble()));
        Assert.Equal(720 + 84.5175, plan.Cost.Total.ToDouble(), precision: 9);
    }

    [Fact]
    public void A_quay_is_occupied_by_metres_and_time()
    {
        var instance = Of(Quay, Cora, Dana);

        var plan = instance.Verify(Along(Cora, 0, 2, 0), Along(Dana, 1, 3, 300));

        Assert.Equal(((200 * 2) + (300 * 2)) / (600.0 * 3), Figures.Of(plan, instance).Occupancy[0].Share, 9);
    }
}
