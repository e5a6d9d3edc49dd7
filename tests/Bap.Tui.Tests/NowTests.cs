namespace Bap.Tui.Tests;

public sealed class NowTests : TerminalConsoleTest
{
    [Fact]
    public void The_first_screen_answers_the_night_shift_and_a_berthing_takes_one_key_and_Enter()
    {
        var screen = OpenPublished().SeesRow("[1 Now]", "March", "v1 in force", "=Mon 09:00")
            .Sees("Published Mon 2 Mar 09:00 by", "Needs attention · 1", "Alongside · 1 · 1 presumed", "5 in 24 h")
            .SeesRow("^ ALFA", "presumed Mon 08:00", "sails Mon 10:00", "North")
            .SeesRow("BETA", "berths", "Mon 11:00", "in 2:00");

        screen.Sees("B berthed").Press("B Enter").SeesRow("@ ALFA", "berthed").Sees("undoes");

        Assert.NotNull(Stored.Ships[0].ActualStart);
    }

    [Fact]
    public void Overdue_movements_are_recorded_one_after_another_without_moving_the_selection()
    {
        var screen = OpenPublished("name,arrival,handling\nALFA,2026-03-02 06:00,1h\nBETA,2026-03-02 08:00,9h");

        screen.Press("B").Type("06:00").Press("Enter").SeesRow("▶", "ALFA", "was to sail");
        screen.Press("Z").Type("07:00").Press("Enter").SeesRow("▶", "BETA", "was to berth");
    }

    [Fact]
    public void A_long_list_says_how_many_more_there_are_and_Enter_finds_a_ship_on_the_plan()
    {
        var ships = Enumerable.Range(0, 12).Select(index => $"S{index:00},2026-03-02 {10 + index}:00,30m");
        var screen = OpenPublished($"name,arrival,handling\n{string.Join('\n', ships)}");

        screen.Sees("nothing needs attention", "No ship is alongside.", "24 in 24 h · 8 more").SeesNo("S11");
        screen.Resize(120, 40).Sees("S11").SeesNo("more").Resize(80, 24);
        screen.Press("End").SeesRow("▶", "S11", "sails").Press("Enter").Sees("[2 Plan]", "├ S11", "as things stand");
    }

    [Fact]
    public void An_instance_that_is_not_published_says_what_to_do_next()
    {
        Import(LineUp);
        var screen = Open().Sees("Nothing is in force yet.", "Press s to plan it");

        screen.Press("s").Sees("Cost ").SeesRow("[2 Plan]", "draft").Press("1").Sees("V to publish that");
    }

    [Fact]
    public void The_console_opens_on_what_was_open_last_or_else_on_what_is_published()
    {
        Publish(Import(LineUp));
        Import(berths: "name\nNorth\nSouth");

        Open().Sees("version 1 is in force").Press("0 Up Enter").Sees("3 ships and 2 berths");

        Open().Sees("3 ships and 2 berths");
    }

    [Fact]
    public void A_colleagues_run_leaves_the_plan_in_force_on_the_screen()
    {
        var screen = OpenPublished().Press("2").Sees("Version 1 as things stand", "1 Now!");

        var run = Solve(Stored);

        screen.Press("5").SeesRow(run.Id[..6], "draft").Press("2").Sees("Version 1 as things stand", "v1 in force");
    }

    [Fact]
    public void A_viewer_watches_and_reads_but_changes_nothing()
    {
        Publish(Import(LineUp));
        var screen = Open(role: Role.Viewer).Sees("read-only", "version 1 is in force");

        SomeoneElseRecords("ALFA", EventKind.Berthed, "2026-03-02 08:05");

        screen.SeesRow("@ ALFA", "berthed", "Mon 08:05").Press("#").Sees("3 new calls").Press("Esc");
        foreach (var keys in new[] { "Z", "H", "i", "I", "V", "s", "6 f V" })
            screen.Press(keys).Sees("a viewer's, and can change nothing");
        Assert.Equal((2, 1), (Stored.Revision, InForce.Version));
    }
}
