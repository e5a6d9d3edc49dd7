namespace Bap.Tui.Tests;

public sealed class OutdatedPlanTests : ConsoleTest
{
    [Fact]
    public void After_an_edit_the_plan_says_what_it_now_breaks()
    {
        var screen = OpenPlan();

        SomeoneElsePuts(new(Stored.Ships[0]) { Arrival = Utc("2026-03-02 09:00") });

        screen.Sees("now breaks 1 rule", "optimal for revision 1", "?ALFA")
            .Press("i").Sees("ALFA (ship 1) berths before it arrives");
    }

    [Fact]
    public void A_hand_move_is_costed_against_the_newest_revision()
    {
        var screen = OpenPlan().Press("End m").Sees("Moving GAMA", "breaks no rule");

        SomeoneElsePuts(new(Stored.Ships[2]) { Arrival = Utc("2026-03-04 06:00") });

        screen.Sees("move the ship to cost it again").SeesNo("breaks no rule");
        screen.Press("Right").Sees("GAMA (ship 3) berths before it arrives");
        screen.Press("]").Sees("breaks no rule", "1,140.00").Press("Enter").Sees("Unsaved draft")
            .SeesNo("edited since");
    }

    [Fact]
    public void A_ship_that_has_been_cancelled_since_cannot_be_moved()
    {
        var screen = OpenPlan();
        SomeoneElsePuts(new(Stored.Ships[0]) { Status = ShipStatus.Cancelled });

        screen.Sees("edited since").Press("m").Sees("cancelled or deleted").SeesNo("Moving");
    }

    [Fact]
    public void A_colleagues_newer_run_takes_the_place_of_the_old_one()
    {
        var screen = OpenPlan();
        SomeoneElsePuts(new(Stored.Ships[2]) { Status = ShipStatus.Cancelled });

        var newer = Solve(Stored);

        screen.Sees($"run {newer.Id[..6]} · anneal", "1,080.00").Press("Home").Sees("1 cancelled")
            .SeesNo("edited since");
    }

    [Fact]
    public void An_older_run_that_was_chosen_stays_and_names_the_newer_one()
    {
        var older = Solve(Import());
        var newer = Solve(Stored);

        Open().Press("5").Sees("Drafts · 2").Press("Down t")
            .Sees($"run {older.Id[..6]} · anneal", $"run {newer.Id[..6]} is newer");
    }

    [Fact]
    public void What_a_replan_moved_is_still_listed_after_a_hand_move()
    {
        var screen = OpenPlan();
        SomeoneElsePuts(new(Stored.Ships[1]) { Arrival = Utc("2026-03-02 11:00") });
        screen.Sees("edited since").Press("R").Fill("Now", "2026-03-02 10:30").Press("Enter")
            .Sees("Re-plan from", "optimal from now on");

        screen.Press("End m Right Enter").Sees("Unsaved draft");

        screen.Press("i").Sees("2 ships moved.").SeesRow("BETA", "North, Mon 2 Mar 10:00", "North, Mon 2 Mar 11:00");
    }

    private Screen OpenPlan()
    {
        Solve(Import());
        return Open().Press("2").Sees("Timeline", "optimal");
    }
}
