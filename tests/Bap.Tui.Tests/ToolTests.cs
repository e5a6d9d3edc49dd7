namespace Bap.Tui.Tests;

public sealed class ToolTests : ConsoleTest
{
    [Fact]
    public void A_moved_ship_shows_the_new_cost_and_any_broken_rule_at_once()
    {
        var screen = OpenPlan(berths: "name\nNorth\nSouth").Press("m").Sees("Moving", "no change", "breaks no rule");

        // The two ships of the first day have a berth each, so one of these keys brings them together.
        var shown = screen.Capture();
        screen.Press(shown.Contains("ALFA · North") || shown.Contains("BETA · North") ? "Down" : "Up")
            .Sees("1 broken rule", "at the same time");
        screen.Press("]").Sees("breaks no rule").SeesNo("no change").Press("Esc").Sees("optimal", "420.00");
    }

    [Fact]
    public void A_plan_of_ones_own_is_kept_compared_and_started_from()
    {
        var screen = OpenPlan().Press("End m t").Sees("Move GAMA").Fill("Start", "2026-03-04 00:30")
            .Press("Enter").Sees("1,200.00  +60.00");

        screen.Press("Enter W Enter").Sees("Plan by a planner").Press("C")
            .SeesRow("Total cost", "1,200.00", "1,140.00").Press("Esc");
        screen.Press("o").Sees("· anneal").Press("o").Sees("Plan by a planner");
        screen.Press(",").Sees("Start from").Choose("Start from", "t").Press("Enter").Sees("· anneal", "optimal");

        Assert.StartsWith("plan-", NewestRun.StartPlanId);
    }

    [Fact]
    public void The_terminals_own_plan_lists_its_clashes()
    {
        Import("""
            name,berth,ETB,ETD
            ALFA,North,2026-03-02 08:00,2026-03-02 10:00
            BETA,North,2026-03-02 09:00,2026-03-02 12:00
            """);

        OpenInstances().Press("2 o")
            .Sees("Plan by the terminal", "1 broken rule", "?ALFA", "100.0% occupied")
            .Press("i").Sees("at the same time");
    }

    [Fact]
    public void A_ship_is_explained() =>
        OpenPlan().Press("Right y").SeesRow("2:00", "ALFA is at berth North")
            .Sees("84.2% of the plan", "No other berth")
            .Press("Esc Y").SeesRow("GAMA", "60.00");

    [Fact]
    public void Window_advice_is_applied_to_a_copy()
    {
        OpenPlan().Press("a").SeesRow("BETA", "60", "5:00", "6:00", "yes").Press("A")
            .Sees("This is March advised", "540.00", "0 late");

        Assert.Equal(Utc("2026-03-02 14:00"), Stored.Ships[1].Deadline);
    }

    [Fact]
    public void Marked_runs_are_compared()
    {
        Solve(Import());
        Solve(Import(berths: "name\nNorth\nSouth"));

        Open().Press("5").Sees("Drafts · 1").Press("a").Sees("Drafts of all instances · 2").Press("Space Down C")
            .SeesRow("Total cost", "420.00", "1,140.00")
            .SeesRow("Late ships", "0", "1");
    }

    [Fact]
    public void The_plan_is_replayed_with_delays() =>
        OpenPlan().Press("D").Fill("Arrival delay", "0m").Fill("Handling delay", "0%").Press("Enter")
            .SeesRow("BETA", "100.0%", "1:00").Sees("No ship's delays");

    [Fact]
    public void A_late_ship_is_planned_again_and_what_moved_is_listed()
    {
        var screen = OpenPlan();
        SomeoneElsePuts(new(Stored.Ships[1]) { Arrival = Utc("2026-03-02 11:00") });

        screen.Sees("edited since").Press("R").Sees("Re-plan March").Fill("Now", "soon").Press("Enter").Sees("!Now");
        screen.Fill("Now", "2026-03-02 10:30").Press("Enter").Sees("Re-plan from Mon 2 Mar 10:30", "^ALFA");
        screen.Press("i").Sees("1 ship had berthed. 1 ship moved.")
            .SeesRow("BETA", "North, Mon 2 Mar 10:00", "North, Mon 2 Mar 11:00");
    }

    [Fact]
    public void A_run_goes_day_by_day() =>
        OpenPlan().Press(",").Sees("Day by day").Choose("Day by day", "y").Press("Enter M").Sees("completed in")
            .Press("Enter").Sees("Plan · run").Press("i").SeesRow("2026-03-02", "1,080.00");

    private Screen OpenPlan(string berths = "name\nNorth")
    {
        Solve(Import(berths: berths));
        return Open().Press("2").Sees("Timeline", "optimal");
    }
}
