namespace Bap.Tui.Tests;

public sealed class RunTests : ConsoleTest
{
    [Fact]
    public void One_key_solves_and_shows_the_plan_and_one_more_the_monitor()
    {
        var screen = OpenShips().Press("s").Sees("[2 Plan]", "Cost 1,140.00", "optimal");

        screen.Press("M").SeesRow("Phase", "done").SeesRow("Best", "1,140.00").SeesRow("Mon 2 Mar", "1,080.00")
            .SeesRow("Lower bound", "1,140.00").Sees("proven optimal", "best", "current", "bound");
        Assert.Equal(Method.Anneal, NewestRun.Options.Method);
    }

    [Fact]
    public void Solving_follows_a_run_that_is_going_until_it_is_stopped()
    {
        StartEndless(Import());

        var screen = OpenInstances().Press("s").Sees("going already", "Best plan so far", "S stop");
        screen.Press("S").Sees("Plan · run");

        Assert.Equal(StopReason.Stopped, Assert.Single(Runs).StopReason);
    }

    [Fact]
    public void An_instance_with_nothing_to_plan_says_what_to_add()
    {
        var screen = Open().Sees("no instances yet").Press("n").Type("April").Press("Enter").Sees("has no berths");

        screen.Press("s").Sees("no berth to plan for").Press("n").Type("North").Press("Enter").Sees("Added North");
        screen.Press(",").Sees("no ship to plan");

        Assert.Empty(Runs);
    }

    [Fact]
    public void Each_method_has_its_own_options()
    {
        var screen = OpenShips().Press(",").Sees("Threads").SeesNo("Cooling").Type("c").Sees("◀ classic ▶")
            .SeesNo("Threads");

        screen.Fill("Cooling", "2").Press("Enter").Sees("!Cooling", "between 0 and 1");
        screen.Fill("Cooling", "0.5").Fill("Seed", "7").Press("Enter").Sees("[2 Plan]").Press("M")
            .Sees("classic · 1 thread · completed").SeesRow("reorder", "%");
        Assert.Equal((0.5, 7), (NewestRun.Options.Classic.Cooling, NewestRun.Options.Seed));

        // The form remembers them, and the one key does not.
        screen.Press(",").Sees("◀ classic ▶").SeesRow("Cooling", "0.5").Press("Esc s").Sees("· anneal");
    }

    [Fact]
    public void Pins_that_clash_keep_a_run_from_starting()
    {
        const string pinned = "2026-03-02 08:00,2h,North,2026-03-02 08:00";
        Import($"name,arrival,handling,pinned_berth,pinned_start\nALFA,{pinned}\nBETA,{pinned}");

        OpenInstances().Press("s").SeesRow("! ", "ALFA", "BETA");

        Assert.Empty(Runs);
    }

    [Fact]
    public void Joining_late_shows_the_history_and_leaving_keeps_the_run_going()
    {
        StartEndless(Import());
        Open().Press("5").SeesRow("classic", "running")
            .Until(_ => NewestRun.Progress.Sequence > 3, "some history");

        var late = Open().Press("5").Sees("running").Press("M").Sees("Temperature");
        Assert.Equal(1, late.Shell.Context.Workspace.Feed!.History[0].Sequence);

        late.Press("q").Sees("1 going").Press("q");
        Assert.True(late.Shell.IsQuitting);
        Assert.Equal(RunState.Running, NewestRun.State);
    }

    [Fact]
    public void Stopping_keeps_the_best_plan_and_the_timeline_follows()
    {
        StartEndless(Import());

        Open().Press("2").Sees("Best plan so far", "Cost 1,140.00").Press("5 S").SeesRow("stopped", "1,140.00")
            .Press("t").Sees("Plan · run", "no lower bound", "Cost 1,140.00");
    }

    [Fact]
    public void A_run_is_deleted_after_a_question()
    {
        Solve(Import());

        Open().Press("5").SeesRow("anneal", "1,140.00").Press("d").Sees("Delete the run?").Press("y")
            .Sees("There are no drafts yet.");
    }

    [Fact]
    public void A_lost_server_shows_as_reconnecting_and_loses_no_typing()
    {
        StartEndless(Import());
        var screen = Open().Press("5").Sees("running").Press("M").Sees("Temperature").Press("3 Enter")
            .Fill("Length", "200");

        StopServer();
        screen.Sees("reconnecting").Press("Enter").Sees("! ", "200");
        StartServerAgain();

        screen.SeesNo("reconnecting").Press("Enter").Sees("Saved ALFA").Press("2").Sees("Cost 1,140.00");
    }

    [Fact]
    public void With_no_server_at_first_the_console_waits_for_one()
    {
        StopServer();
        var screen = Open().Sees("No server yet");

        StartServerAgain();

        screen.Sees("Welcome to bap");
    }
}
