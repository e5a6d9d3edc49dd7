namespace Bap.Tui.Tests;

public sealed class TimelineTests : ConsoleTest
{
    [Fact]
    public void Waiting_and_lateness_have_marks_and_details()
    {
        Solve(Import());

        Open().Press("2").SeesRow("North", "▐▶ALFA", "▐!~BETA", "!!!!").SeesRow("Waiting", "1111")
            .Sees("3 ships   1 late   0 unserved")
            .Press("n").Sees("Waits 2:00 · 1:00 late · costs 960.00", "berths Mon 2 Mar 10:00");
    }

    [Fact]
    public void Closed_hours_closures_gaps_and_pins_are_drawn_where_they_are()
    {
        Solve(Import(
            "name,arrival,handling,pinned_berth\nALFA,2026-03-02 06:00,12h,North",
            "name,hours,closures\nNorth,06:00-16:00,2026-03-03 08:00/2026-03-03 10:00",
            new() { Gap = new() { Seconds = 3600 } }));

        // A column is half an hour.
        Open().Press("2").Sees($"North   ░▐▶*ALFA█████████████▒▒▒▌··{new string('░', 22)}    ╳╳╳╳ ");
    }

    [Fact]
    public void Zoom_goes_from_an_hour_to_the_whole_horizon()
    {
        Solve(Import());
        var screen = Open().Press("2").Sees("1 column = 5 min");

        screen.Press("+ + + + + +").Sees("1 column = 30 s");
        screen.Press("- - - - - - - - - -").Sees("1 column = 1 h", "Wed 4 Mar");
    }

    [Fact]
    public void Scrolling_and_jumps_move_the_view()
    {
        Solve(Import());
        var screen = Open().Press("2").SeesRow("North", "ALFA");

        screen.Press("] ] ]").SeesNo("ALFA█");
        screen.Press("/").Type("gam").Press("Enter").SeesRow("North", "▶GAMA");
        screen.Press("d").Type("2026-03-02 10:00").Press("Enter").SeesRow("North", "▶!~BETA");
        screen.Press("d").Type("2027-01-01").Press("Enter").Sees("is outside the plan");
    }

    [Fact]
    public void Arrows_go_from_berth_to_berth()
    {
        Solve(Import(
            "name,arrival,handling,length\nBIG,2026-03-02 08:00,2h,300\nWEE,2026-03-02 08:10,2h,90",
            "name,length\nA,300\nB,100"));

        Open().Press("2").Sees("BIG · 300 m · A")
            .Press("Down").Sees("WEE · 90 m · B")
            .Press("Left").Sees("BIG · 300 m · A");
    }

    [Fact]
    public void One_key_pins_a_ship_where_the_plan_has_it()
    {
        Solve(Import());

        Open().Press("2").Sees("▶ALFA").Press("Right P").Sees("edited since this plan");

        Assert.Equal(("1", Utc("2026-03-02 10:00")), (Stored.Ships[1].PinnedBerthId, Stored.Ships[1].PinnedStart));
    }

    [Fact]
    public void Unserved_ships_are_listed_with_the_reason()
    {
        Solve(Import("name,arrival,handling,length\nHUGE,2026-03-02 08:00,2h,400", "name,length\nNorth,300"));

        Open().Press("2").Sees("No berth can serve any ship", "1 unserved").Press("x").SeesRow("HUGE: ", "400");
    }
}
