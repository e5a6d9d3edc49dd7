namespace Bap.Tui.Tests;

public sealed class PublishTests : TerminalConsoleTest
{
    [Fact]
    public void A_run_that_still_searches_is_stopped_and_published_with_a_note()
    {
        StartEndless(Import(LineUp));

        Open().Press("2").Sees("Best plan so far").Press("V").Sees("Publish version 1 of March", "3 new calls")
            .Type("first week").Press("Enter").Sees("Version 1 is in force.", "v1 in force", "as things stand");

        Assert.Equal(("first week", "Planner", NewestRun.Plan.Id), (InForce.Note, InForce.Author, InForce.PlanId));
        Assert.Equal(StopReason.Stopped, NewestRun.StopReason);
    }

    [Fact]
    public void A_draft_that_a_colleague_has_overtaken_is_kept_and_published_only_by_force()
    {
        var mine = MoveGama(OpenPublished(), "18:00");
        var theirs = MoveGama(Open().Sees("version 1 is in force"), "17:00");

        theirs.Press("V").Sees("1 call moved").Press("Enter").Sees("Version 2 is in force.");

        mine.Sees("behind v2 by Planner", "Unsaved draft · 1 move");
        mine.Press("v").Sees("v2 in force").Press("v").Sees("Unsaved draft · 1 move");
        mine.Press("V").Sees("Publish version 3").Press("Enter").Sees("Not published", "Planner", "re-plan");
        Assert.Equal(Utc("2026-03-02 17:00"), VisitInForce("3").Start);

        mine.Press("F").Sees("Version 3 is in force.");
        theirs.Sees("v3 in force").Press("1").Sees("Forced: ");
        Assert.Equal(Utc("2026-03-02 18:00"), VisitInForce("3").Start);
    }

    [Fact]
    public void A_draft_that_breaks_a_rule_is_refused_with_the_reason_and_can_be_planned_again()
    {
        var screen = MoveGama(OpenPublished(), "12:00");

        screen.Press("V").Sees("Publish version 2").Press("Enter").Sees("Not published", "but BETA");
        screen.Press("s").Sees("Re-plan from Mon 2 Mar 09:00");

        Assert.Equal(1, InForce.Version);
    }

    [Fact]
    public void A_draft_keeps_its_moves_while_a_colleague_records_facts()
    {
        var screen = MoveGama(OpenPublished(), "18:00");

        SomeoneElseRecords("ALFA", EventKind.Berthed, "2026-03-02 08:20");

        screen.SeesRow("ALFA", "08:20", "10:20").Sees("Unsaved draft · 1 move", "breaks no rule");
        screen.Press("V").Sees("Publish version 2").Press("Enter").Sees("Version 2 is in force.");
        Assert.Equal(Utc("2026-03-02 18:00"), VisitInForce("3").Start);
        Assert.Equal(Utc("2026-03-02 08:20"), VisitInForce("1").Start);
    }

    [Fact]
    public void A_draft_outlasts_the_run_that_it_was_made_from()
    {
        var screen = OpenPublished().Press("s").Sees("Re-plan from");
        screen.Press("End m t").Fill("Start", "18:00").Press("Enter Enter").Sees("Unsaved draft · 1 move");

        SomeoneElseDeletes(NewestRun);

        screen.Until(_ => screen.Shell.Context.Workspace.Feed is null, "the run's end");
        screen.Press("V Enter").Sees("Version 2 is in force.");
        Assert.Equal(Utc("2026-03-02 18:00"), VisitInForce("3").Start);
    }

    [Fact]
    public void The_solve_key_plans_again_from_now_and_the_changes_are_listed_for_each_line()
    {
        var screen = OpenPublished();
        SomeoneElseRecords("BETA", EventKind.Eta, "2026-03-02 12:30");

        screen.Press("s").Sees("Re-plan from Mon 2 Mar 09:00").Press("#").Sees("2 calls moved", "BETA", "GAMA");
        screen.Press("f").Sees("1 call moved for the line Blue").Press("f").Sees("for the line Red").Press("Esc");
        Assert.Equal(Utc("2026-03-02 09:00"), NewestRun.Replan.Now);

        screen.Press(",").Sees("Re-plan March", "only to save an hour").Type("6h").Press("Enter").SeesNo("Freeze");
        Assert.Equal(TimeSpan.FromHours(6), NewestRun.Replan.Freeze.ToTimeSpan());
    }

    [Fact]
    public void An_old_version_is_found_in_the_log_and_published_again()
    {
        var screen = MoveGama(OpenPublished(), "18:00").Press("V Enter").Sees("Version 2 is in force.");

        screen.Press("6").Sees("Log · 3").Press("f").Sees("Versions · 2").Press("#")
            .Sees("from version 1 to version 2");
        screen.Press("Esc Down Enter").Sees("old v1", "Version 1 as published");
        screen.Press("6 V").Sees("Publish version 3", "back to version 1").SeesRow("was", "18:00");
        screen.Press("Enter").Sees("Version 3 is in force.");

        Assert.Equal(Utc("2026-03-02 16:00"), VisitInForce("3").Start);
    }

    [Fact]
    public void The_log_fetches_older_entries_at_its_end()
    {
        Import(LineUp);
        for (var edit = 0; edit < 100; edit++)
            SomeoneElseMakes(new Change { Name = $"March {edit}" });

        Open().Go("Log").Sees("Log · 100, and older ones").Press("End").Sees("Log · 101 ").Press("End")
            .Sees("Entry 1 ");
    }

    private static Screen MoveGama(Screen screen, string start) => screen.Press("2").Sees("as things stand")
        .Press("End m t").Fill("Start", start).Press("Enter Enter").Sees("Unsaved draft · 1 move");
}
