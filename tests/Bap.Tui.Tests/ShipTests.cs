namespace Bap.Tui.Tests;

public sealed class ShipTests : ConsoleTest
{
    [Fact]
    public void Ships_are_sorted_by_any_column_either_way()
    {
        var screen = OpenShips().Press("o").Sees("Handling↑");
        Assert.Equal(["GAMA", "ALFA", "BETA"], Names(screen));

        Assert.Equal(["BETA", "ALFA", "GAMA"], Names(screen.Press("O")));
    }

    [Fact]
    public void A_search_keeps_the_matching_rows_until_Esc()
    {
        var screen = OpenShips().Press("/").Type("gam").Press("Enter").Sees("1 of 3", "▶GAMA").SeesNo("BETA");

        screen.Press("Esc").Sees("▶GAMA", "BETA");
    }

    [Fact]
    public void Every_field_of_a_ship_can_be_set()
    {
        OpenShips().Press("n").Type("DELTA")
            .Fill("Arrival", "2026-03-04 06:00").Fill("Handling", "3h").Fill("Deadline", "2026-03-04 12:00")
            .Fill("Length", "210.5").Fill("Draft", "11").Fill("Cost per minute", "2.25").Fill("Reference", "V7")
            .Fill("Status", "c").Fill("Pinned berth", "n").Fill("Pinned start", "2026-03-04 07:00")
            .Fill("At North", "2:30")
            .Press("Enter").Sees("Added DELTA", "▶DELTA");

        var expected = new Ship
        {
            Id = "4",
            Name = "DELTA",
            Reference = "V7",
            Arrival = Utc("2026-03-04 06:00"),
            Handling = new() { Seconds = 3 * 3600 },
            BerthHandlings = { new BerthHandling { BerthId = "1", Handling = new() { Seconds = 9000 } } },
            Deadline = Utc("2026-03-04 12:00"),
            Length = 210.5,
            Draft = 11,
            CostPerMinute = 2.25,
            PinnedBerthId = "1",
            PinnedStart = Utc("2026-03-04 07:00"),
            Status = ShipStatus.Cancelled,
        };
        Assert.Equal(expected, Stored.Ships[3]);
    }

    [Theory]
    [InlineData("y", "2026-03-02 13:00")]
    [InlineData("n", "2026-03-02 10:00")]
    public void Moving_an_arrival_offers_to_move_the_deadline(string answer, string deadline)
    {
        OpenShips().Press("Enter").Fill("Arrival", "2026-03-02 11:00").Press("Enter")
            .Sees("Move the deadline too?").Press(answer).Sees("Saved ALFA");

        Assert.Equal(Utc(deadline), Stored.Ships[0].Deadline);
    }

    [Fact]
    public void Bad_values_are_marked_and_the_typing_stays()
    {
        var screen = OpenShips().Press("Enter")
            .Fill("Name", "ALFA II").Fill("Handling", "8").Fill("Length", "long").Press("Enter");

        screen.SeesRow("!Handling", "8").SeesRow("!Length", "long").Sees("ALFA II", "unit");
        screen.Press("Esc").Sees("has not been saved").Press("Esc").Sees("ALFA II");
        Assert.Equal(1, Stored.Revision);
    }

    [Fact]
    public void Rejecting_and_cancelling_take_one_key_and_go_back_with_it()
    {
        var screen = OpenShips().Press("r Down c").SeesRow("ALFA", "rejected", "2:00")
            .SeesRow("BETA", "cancelled", "4:00");
        Assert.Equal(
            [ShipStatus.Rejected, ShipStatus.Cancelled, ShipStatus.Expected], Stored.Ships.Select(ship => ship.Status));

        screen.Press("c").Sees("BETA is expected again");
    }

    [Fact]
    public void Without_a_plan_pinning_asks_for_the_berth()
    {
        Import(berths: "name\nNorth\nSouth");

        Open().Press("3").Sees("▶ALFA").Press("p Right Enter").SeesRow("ALFA", "*South");

        Assert.Equal("2", Stored.Ships[0].PinnedBerthId);
    }

    [Fact]
    public void Edits_are_revisions_with_undo_and_redo()
    {
        var screen = OpenShips();
        var before = Stored.Ships;

        screen.Press("d").Sees("Deleted ALFA").Press("r").Sees("revision 3");
        screen.Press("u u").Sees("revision 5");
        Assert.Equal(before, Stored.Ships);

        screen.Press("U").Sees("Redone: Deleted ALFA");
        Assert.Equal(["BETA", "GAMA"], Stored.Ships.Select(ship => ship.Name));
    }

    [Fact]
    public void Undo_outlasts_a_look_at_another_instance()
    {
        Import();

        OpenShips().Press("d").Sees("Deleted ALFA").Press("0 Down Enter 3").Sees("▶ALFA").Press("0 Up Enter 3")
            .Sees("Ships · 2")
            .Press("u").Sees("Ships · 3");
    }

    [Fact]
    public void Edits_of_others_appear_by_themselves()
    {
        var screen = OpenShips();

        SomeoneElsePuts(new(Stored.Ships[2]) { Name = "OMEGA" });

        screen.Sees("OMEGA", "revision 2");
    }

    [Fact]
    public void Keys_that_are_typed_ahead_of_the_server_all_count()
    {
        OpenShips().Press("r e").Type(" II").Press("Enter Down e").Type(" III").Press("Enter Down c")
            .Sees("GAMA is cancelled");

        Assert.Equal(
            [("ALFA II", ShipStatus.Rejected), ("BETA III", ShipStatus.Expected), ("GAMA", ShipStatus.Cancelled)],
            Stored.Ships.Select(ship => (ship.Name, ship.Status)));
    }

    [Fact]
    public void A_benchmarks_ship_is_edited_in_plain_units()
    {
        Import(settings: new() { PlainUnits = true });

        Open().Press("3").Sees("▶ALFA").Press("Enter").Fill("Handling", "90").Press("Enter").Sees("Saved ALFA");

        Assert.Equal((Utc("2026-03-02 08:00"), 5400), (Stored.Ships[0].Arrival, Stored.Ships[0].Handling.Seconds));
    }

    private static IEnumerable<string> Names(Screen screen) => screen.CaptureLines()[3..6].Select(line => line[2..6]);
}
