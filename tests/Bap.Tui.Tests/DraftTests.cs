namespace Bap.Tui.Tests;

public sealed class DraftTests : ConsoleTest
{
    private const string Quay = """
        name,layout,length,cranes,bollard_spacing
        Main,continuous,500,4,25
        Spare,,300,2,
        """;

    private const string QuayShips = """
        name,arrival,moves,length,max_cranes,preferred_position@Main,preferred_berth
        ALFA,2026-03-02 08:00,200,200,2,0,Main
        BETA,2026-03-02 09:00,200,200,2,225,Main
        """;

    [Fact]
    public void Moves_are_one_draft_which_is_undone_move_by_move_and_stored_once_with_its_name()
    {
        var screen = OpenPlan().Press("End m Right Enter").Sees("Unsaved draft · 1 move", "W save");
        screen.Press("Home X Right Enter").Sees("Swapped ALFA and BETA", "Unsaved draft · 2 moves");
        screen.Press("u").Sees("Undone: Swapped", "1 move").Press("u").Sees("Undone: Moved GAMA", "optimal");
        screen.Press("U U").Sees("Redone: Swapped", "2 moves");
        Assert.Empty(OwnPlans);

        screen.Press("W").Fill("Name", "BETA first").Press("Enter").Sees("Plan by a planner: BETA first");

        Assert.Equal("BETA first", OwnPlans.Single().Name);
    }

    [Fact]
    public void A_ship_goes_along_the_quay_and_on_to_the_next_berth_and_changes_its_cranes()
    {
        var screen = OpenPlan(QuayShips, Quay).Press("m").Sees("Moving ALFA", "0-200 m");

        screen.Press("Down").Sees("25-225 m", "+25.00").Press("Down").Sees("too close along berth Main");
        screen.Press("{").Sees("25-225 m", "breaks no rule").Press("}").Sees("ALFA · 200 m · Spare");
        screen.Press("Up").Sees("300-500 m").Press("u u c").Sees("25-225 m", "crane 1", "+265.00");
        screen.Press(">").Sees("crane 2").Press(">").Sees("cranes that are shared");
        screen.Press("Esc").Sees("optimal").SeesNo("Unsaved");
    }

    [Fact]
    public void Making_room_lists_who_moved_and_can_be_undone()
    {
        var screen = OpenPlan().Press("Right m t").Fill("Start", "2026-03-02 08:00").Press("Enter").Sees("1 broken");

        screen.Press("r").Sees("Made room for BETA", "2 ships moved", "breaks no rule").SeesRow("is", "12:00");
        screen.Press("Esc").Sees("Unsaved draft · 1 move").Press("u").Sees("Undone: Made room", "1,140.00");
        screen.Press("m r").Sees("No ship moved").Press("Esc").SeesNo("Unsaved draft");
        screen.Press("m t").Fill("Start", "2026-03-02 07:00").Press("Enter r").Sees("No room can be");
    }

    [Fact]
    public void A_draft_outlasts_a_newer_run_and_another_plan_and_quitting_asks()
    {
        var screen = OpenPlan().Press("End m Right Enter").Sees("Unsaved draft");

        var newer = Solve(Stored);
        screen.Press("v").Sees($"run {newer.Id[..6]}", "v shows your unsaved draft");
        screen.Press("m").Sees("starts another in its place").Press("v").Sees("Unsaved draft · 1 move");
        screen.Press("Delete").Sees("optimal").Press("u").Sees("Unsaved draft · 1 move");
        screen.Press("0 q").Sees("March has an unsaved draft with 1 move").Press("Esc");
        Assert.False(screen.Shell.IsQuitting);

        screen.Press("q W").Sees("Save the draft of March").Press("Enter")
            .Until(_ => screen.Shell.IsQuitting, "the end");
        Assert.Single(OwnPlans);
    }

    [Fact]
    public void A_tool_asks_to_save_the_draft_and_then_works_on_it() =>
        OpenPlan().Press("End m t").Fill("Start", "2026-03-04 00:30").Press("Enter Enter C")
            .Sees("Save the draft first").Press("Enter").SeesRow("1,200.00", "1,140.00");

    [Fact]
    public void A_pin_takes_the_berth_position_and_start_of_the_draft_and_is_undone_before_the_move()
    {
        var screen = OpenPlan(QuayShips, Quay).Press("m Down Enter P").Sees("Pinned to Main (25-225 m) at");
        Assert.Equal((25, Utc("2026-03-02 08:00")), (Stored.Ships[0].PinnedPosition, Stored.Ships[0].PinnedStart));

        screen.SeesNo("edited since").Press("u").Sees("Undone: ALFA", "1 move").Press("L").Sees("ALFA: Pinned");
        Assert.Equal((25, null), (Stored.Ships[0].PinnedPosition, Stored.Ships[0].PinnedStart));
    }

    [Fact]
    public void A_draft_is_costed_again_when_a_colleague_cancels_one_of_its_ships()
    {
        var screen = OpenPlan().Press("End m t").Fill("Start", "2026-03-04 00:30").Press("Enter Enter").Sees("1 move");

        SomeoneElsePuts(new(Stored.Ships[1]) { Status = ShipStatus.Cancelled });

        screen.Sees("240.00", "Unsaved draft · 1 move", "breaks no rule");
    }

    private Screen OpenPlan(string ships = ThreeShips, string berths = "name\nNorth")
    {
        Solve(Import(ships, berths));
        return Open().Press("2").Sees("Timeline", "optimal");
    }
}
