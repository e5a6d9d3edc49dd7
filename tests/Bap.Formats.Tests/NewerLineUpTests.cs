using Bap.Planning.Model;
using static Bap.Formats.Tests.Files;

namespace Bap.Formats.Tests;

public sealed class NewerLineUpTests
{
    private const string Header = "name,reference,arrival,handling";

    private static readonly Instance Stored = Import(
        """
        name,reference,arrival,handling,pinned_berth,cost_per_minute
        Anna,,2026-03-02 08:00,2h,,
        Anna,,2026-03-09 08:00,2h,South,5
        Bea,V1,2026-03-03 08:00,2h,North,
        Cora,V2,2026-03-04 08:00,2h,,
        """,
        "name\nNorth\nSouth").Clean();

    [Fact]
    public void A_name_that_calls_twice_is_matched_by_the_nearest_arrival_and_keeps_what_the_planner_set()
    {
        var ship = Assert.Single(Revise("ANNA,,2026-03-08 20:00,3h").Clean().Ships);

        Assert.Equal(("2", "2", 5m, March(8, 20)), (ship.Id, ship.PinnedBerthId, ship.CostPerMinute, ship.Arrival));
    }

    [Fact]
    public void A_reference_finds_a_ship_whose_name_has_gained_a_word_and_tells_voyages_apart() => Assert.Equal(
        [("3", "1"), ("5", null)],
        Revise("Bea Nova,V1,2026-03-04 08:00,2h\nCora,V9,2026-03-04 08:00,2h")
            .Clean().Ships.Select(ship => (ship.Id, ship.PinnedBerthId)));

    [Fact]
    public void The_changes_are_the_ships_that_are_added_altered_or_removed()
    {
        var result =
            Revise(
                "Anna,,2026-03-02 08:00,2h\nAnna,,2026-03-09 08:00,2h\n"
                + "Bea,V1,2026-03-03 11:00,2h\nDina,,2026-03-05 08:00,2h");

        Assert.Equal(
            [("3", "3"), (null, "5"), ("4", null)],
            result.Changes.Select(change => (change.Before?.Id, change.After?.Id)));
    }

    [Fact]
    public void A_ship_whose_row_is_skipped_stays_as_it_was()
    {
        var result = Revise("Bea,V1,soon,2h\nCora,V2,2026-03-04 08:00,2h", skipsBadRows: true);

        Assert.Equal([Stored.Ships[3].Id, Stored.Ships[2].Id], result.Instance!.Ships.Select(ship => ship.Id));
        Assert.Same(Stored.Ships[2], result.Instance.Ships[1]);
    }

    [Theory]
    [InlineData("Anna,,2026-03-02 09:00,2h", true)]
    [InlineData("Anna,V1,2026-03-04 08:00,2h", true)]
    [InlineData("Anna,,2026-03-04 08:00,2h", false)]
    [InlineData("Anna,V1,2026-03-09 08:00,2h", false)]
    [InlineData("Anna,V1,2026-04-06 08:00,2h", false)]
    [InlineData("Omega,V1,2026-03-02 07:00,2h", false)]
    [InlineData("Anna,,2026-04-06 08:00,2h", false)]
    [InlineData("Omega,V1,2026-03-09 08:00,2h", false)]
    public void Actual_times_pass_neither_to_the_next_call_nor_to_another_ship(string row, bool isSameCall)
    {
        var stored =
            Import($"{Header},actual_berth,actual_start\nAnna,V1,2026-03-02 08:00,2h,North,2026-03-02 08:00",
                "name\nNorth");

        var revised = Importer.Import(new() { Ships = Text("new.csv", $"{Header}\n{row}"), Existing = stored.Clean() });

        Assert.Equal(isSameCall ? [true] : [false, true], revised.Clean().Ships.Select(ship => ship.HasBerthed));
    }

    private static ImportResult Revise(string rows, bool skipsBadRows = false) =>
        Importer.Import(new()
        {
            Ships = Text("new.csv", $"{Header}\n{rows}"),
            Existing = Stored,
            Options = new() { SkipsBadRows = skipsBadRows },
        });
}
