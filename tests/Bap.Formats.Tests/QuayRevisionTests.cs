using Bap.Planning.Model;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class QuayRevisionTests
{
    private const string Anna = "Anna,2026-03-02 08:00";

    private static readonly Instance Stored = Import(
        $"""
        {NoShips},length,moves,pinned_berth,pinned_position,preferred_berth,preferred_position@Main,actual_berth,actual_start,actual_position,actual_cranes,actual_first_crane
        {Anna},2h,200,500,B3,650,Jetty,700,,,,,
        Bea,2026-03-01 08:00,2h,200,500,,,,,Main,2026-03-01 08:00,600,2,5
        """,
        Quay).Clean();

    [Fact]
    public void Empty_cells_clear_wishes_but_neither_pins_nor_facts()
    {
        var result = Stored.Revise($"""
            name,arrival,pinned_position,actual_position,actual_cranes,preferred_berth
            {Anna},,,,
            Bea,2026-03-01 08:00,,,,
            """);

        RandomInstances.AssertSame(
            Stored with { Ships = [Stored.Ships[0] with { PreferredBerthId = null }, Stored.Ships[1]] },
            result.Clean());
    }

    [Fact]
    public void Another_berth_in_a_row_drops_the_position_and_the_cranes()
    {
        var result = Stored.Revise($"name,arrival,pinned_berth,actual_berth\n{Anna},B1,\nBea,2026-03-01 08:00,,Jetty");

        var ships = result.Instance!.Ships;
        Assert.Equal(("B1", null), (ships[0].PinnedMark, ships[0].PinnedPosition));
        Assert.Equal((null, null, null), (ships[1].ActualPosition, ships[1].ActualCranes, ships[1].ActualFirstCrane));
        Assert.Equal(["pinned_berth", "actual_berth"], result.Warnings.Select(warning => warning.Column));
    }

    [Fact]
    public void A_shorter_quay_drops_what_lay_beyond_it_and_says_so()
    {
        var result = Stored.Revise(null, "name,layout,length,cranes\nMain,continuous,600,4");

        var ships = result.Instance!.Ships;
        Assert.Equal(("1", null, null), (ships[0].PinnedBerthId, ships[0].PinnedMark, ships[0].PinnedPosition));
        Assert.Equal((null, 0), (ships[0].PreferredBerthId, ships[0].BerthPreferredPositions.Count));
        Assert.Equal((null, null), (ships[1].ActualPosition, ships[1].ActualCranes));
        Assert.Equal(
            [
                "name", "pinned_berth", "pinned_position", "preferred_berth", "preferred_position@Main",
                "actual_position", "actual_cranes",
            ],
            result.Warnings.Select(warning => warning.Column.Split(' ')[0]));
    }

    [Fact]
    public void A_change_elsewhere_on_the_quay_keeps_everything()
    {
        var result = Stored.Revise(null, Quay.Replace("900,20", "900,25"));

        Assert.Equal(25, result.Clean().Berths[0].Clearance);
        Assert.Empty(result.Changes);
    }

    [Fact]
    public void Berths_become_marks_and_marks_berths()
    {
        const string Slots = "name\nB1\nB2\nB3";
        var onSlots = Import(
            $"{NoShips},length,pinned_berth,preferred_berth,actual_berth,actual_start\n"
            + $"{Anna},2h,200,B1,B3,,\nBea,2026-03-01 08:00,2h,200,,,B2,2026-03-01 08:00",
            Slots).Clean();

        var onQuay = onSlots.Revise(null, Quay).Instance!;
        var back = (onQuay with { Ships = [onQuay.Ships[0]] }).Revise(null, Slots).Instance!;

        var quayId = onQuay.Berths[0].Id;
        var anna = onQuay.Ships[0];
        Assert.Equal((quayId, "B1", quayId), (anna.PinnedBerthId, anna.PinnedMark, anna.PreferredBerthId));
        Assert.Equal((quayId, 350), (onQuay.Ships[1].ActualBerthId, onQuay.Ships[1].ActualPosition));
        Assert.Equal((back.Berths[0].Id, null), (back.Ships[0].PinnedBerthId, back.Ships[0].PinnedMark));
    }

    [Fact]
    public void New_moves_give_a_new_handling_only_with_a_rate()
    {
        var stored = Import($"{NoShips},moves\n{Anna},2h,160", "name\nNorth").Clean();
        var request = Request($"name,arrival,moves\n{Anna},240") with { Existing = stored };

        var withRate = (request with { Options = new() { MovesPerHour = 80 } }).Run();

        Assert.Contains("--moves-per-hour", request.Run().OnlyWarning().Message);
        Assert.Equal(3, withRate.Clean().Ships[0].Handling!.Value.TotalHours);
    }
}
