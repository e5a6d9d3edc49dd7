namespace Bap.Tui.Tests;

public sealed class FormTests : ConsoleTest
{
    [Fact]
    public void Typing_replaces_a_preset_text_unless_another_key_comes_first()
    {
        var screen = OpenShips().Press("Enter").GoTo("Name").Press("End").Type("2").GoTo("Handling").Type("3h");
        screen.GoTo("Deadline").Press("Backspace").Type("5").Press("Enter").Sees("Saved ALFA2");

        var ship = Stored.Ships[0];
        Assert.Equal((3 * 3600, Utc("2026-03-02 10:05")), (ship.Handling.Seconds, ship.Deadline));
    }

    [Fact]
    public void A_time_is_typed_over_now()
    {
        Solve(Import());

        Open().Press("2").Sees("optimal").Press("R").SeesRow("Now", "now").Type("2026-03-02 09:00").Press("Enter")
            .Sees("Re-plan from Mon 2 Mar 09:00");
    }

    [Fact]
    public void A_plain_berth_becomes_a_quay_with_cranes_until_that_is_undone()
    {
        var before = Import().Berths[0];
        var screen = Open().Press("4").Sees("▶North").Press("Enter").SeesRow("Quay ▶", "Layout, Clearance");

        screen.Choose("Layout", "c").Fill("Clearance", "20").Fill("Bollard spacing", "10")
            .Fill("Marks", "B1 @0-300; B2 @300-600").Fill("Cranes", "4").Fill("Crane rate", "30")
            .Fill("Crane exponent", "0.9").Fill("Setup", "1h")
            .Fill("Crane outages", "2026-03-05 08:00/2026-03-05 18:00 #3-4").Fill("Crane cost per minute", "0.5")
            .Press("Enter").Sees("!Length");
        screen.Type("600").Fill("Depth", "11 @0-100; 15 @100-600")
            .Fill("Closures", "2026-03-06 08:00/2026-03-06 12:00 @300-420").Press("Enter").Sees("Saved North");

        screen.SeesRow("North", "quay", "600", "11-15", "4").Sees(
            "a quay of 600 m · 20 m between ships · bollards every 10 m",
            "B1 0-300 m; B2 300-600 m",
            "11 m at 0-100 m; 15 m at 100-600 m",
            "4, each 30 moves an hour · exponent 0.9 · setup 1:00 · 0.50 a",
            "Fri 6 Mar 08:00 to Fri 6 Mar 12:00 at 300-420 m",
            "cranes 3-4, Thu 5 Mar 08:00 to Thu 5 Mar 18:00");
        screen.Press("u").Sees("Undone");
        Assert.Equal(before, Stored.Berths[0]);
    }

    [Fact]
    public void A_ship_of_plain_berths_takes_the_other_fields_and_keeps_them_in_a_conflict()
    {
        var screen = OpenShips().Press("Enter").Sees("Ctrl-U").Press("PgDn").Sees("Enter open").Press("Enter");
        screen.Type("900").Fill("Max cranes", "3").Fill("Departure draft", "12").Choose("Preferred berth", "n");
        SomeoneElsePuts(new(Stored.Ships[0]) { CostPerWaitingMinute = 2 });

        screen.Press("Enter").Sees("Moves: theirs (empty), yours 900").Press("b").Sees("Saved ALFA");

        var ship = Stored.Ships[0];
        Assert.Equal(
            (900, 3, 12, "1", 2),
            (ship.Moves, ship.MaxCranes, ship.DepartureDraft, ship.PreferredBerthId, ship.CostPerWaitingMinute));
    }

    [Fact]
    public void The_key_that_writes_a_runs_plan_does_so()
    {
        Solve(Import());

        Open().Press("5").Sees("w write").Press("w").Sees("March.pdf").Press("Esc W").Sees("its own cores");
    }
}
