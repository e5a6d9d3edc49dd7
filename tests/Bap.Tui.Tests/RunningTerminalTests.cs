namespace Bap.Tui.Tests;

/// <summary>The lists, the forms and the timeline of a terminal that has a past. It is 12:00 on Monday.</summary>
public sealed class RunningTerminalTests() : ConsoleTest(now: "2026-03-02 12:00")
{
    private const string Ships = """
        name,arrival,handling,length,line,agent,imo,remarks,actual_berth,actual_start,actual_end,forecast_end
        OLD,2026-01-05 08:00,6h,200,Maersk,,,,North,2026-01-05 08:00,2026-01-05 14:00,
        GONE,2026-03-02 01:00,6h,200,MSC,,,,North,2026-03-02 01:00,2026-03-02 08:30,
        KNOWN,2026-03-02 09:00,6h,200,Maersk,Wilson,,,North,2026-03-02 09:00,,2026-03-02 16:00
        LIKELY,2026-03-02 10:00,6h,200,msc,,,,,,,
        NEXT,2026-03-02 18:00,6h,200,Hapag,Wilson,9321483,bunkers at night,,,,
        """;

    private const string Berths = "name\nNorth\nSouth";

    [Theory]
    [InlineData(Berths)]
    [InlineData("name,layout,length\nNorth,continuous,450")]
    public void The_timeline_opens_at_now_and_tells_what_is_known_from_what_is_presumed(string berths)
    {
        Publish(Import(Ships, berths));

        var screen = Open(isAscii: true, hasColour: false).Go("Plan");

        screen.Sees("version 1, in force", "v now", ">@KNOWN", "^LIKELY", "^ presumed", "@ alongside");
        screen.Sees("alongside - ETD Mon 2 Mar 16:00 - Maersk - agent Wilson");
        screen.Press("Right").Sees("presumed alongside", "B berthed");
        screen.Press("Left Left").Sees(">/GONE", "sailed Mon 2 Mar 08:30");
        screen.Press("/").Type("bunkers").Press("Enter").Sees(">NEXT", "expected - Hapag");
        screen.Press("d").Type("22:00").Sees("= Mon 2 Mar 2026 22:00").Press("Enter").SeesNo("v now");
        screen.Press(".").Sees("v now", ">@KNOWN");
    }

    [Fact]
    public void Lines_have_numbers_and_a_legend_as_well_as_colours()
    {
        Solve(Import(Ships, Berths));
        var screen = Open().Go("Plan").Sees("▼ now");
        var colours = screen.Attributes.ToList();

        screen.Press("b").Sees("2:@KNOWN", "3:LIKELY").SeesRow("2:Maersk  3:MSC");

        Assert.NotEmpty(screen.Attributes.Except(colours));
        screen.Press("b").SeesNo("2:Maersk");
    }

    [Fact]
    public void Ships_are_found_and_filtered_by_whose_they_are()
    {
        Import(Ships, Berths);
        var screen = Open().Go("Ships").SeesRow("KNOWN", "alongside", "Maersk");

        screen.Press("/").Type("9321").Sees("1 of 5", "▶NEXT", "Hapag · agent Wilson · bunkers at night · IMO 9321483");
        screen.Press("Esc f m m Enter").Sees("Ships · 2 · line MSC", "GONE", "LIKELY");
        screen.Press("Esc f").Choose("Agent", "w").Press("Enter").Sees("Ships · 2 · agent Wilson", "KNOWN", "NEXT");
    }

    [Fact]
    public void Sailed_calls_leave_the_lists_and_old_ones_are_fetched_only_when_asked_for()
    {
        Publish(Import(Ships, Berths));
        var screen = Open().Go("Ships").Sees("Ships · 3 · 2 sailed not shown");
        var workspace = screen.Shell.Context.Workspace;
        Assert.DoesNotContain(workspace.Editor!.Instance.Ships, ship => ship.Name == "OLD");

        screen.Go("Calendar").Sees("Mon 2 Mar 2026 · 3 arrivals").Press("a").Sees("Mon 2 Mar 2026 · 4 arrivals");
        screen.Go("Ships").SeesRow("OLD", "sailed").Press("Home Enter").Fill("Remarks", "disputed").Press("Enter");
        screen.Sees("Saved OLD").Press("a").SeesNo("OLD");

        // Another's edit makes the console fetch the instance again, without its old calls.
        SomeoneElseMakes(new Change { Name = "Port" });
        screen.Sees("revision 3").Press("u").Sees("Undone");
        Assert.Equal("", Stored.Ships[0].Remarks);
    }

    [Fact]
    public void An_edit_that_makes_a_call_old_is_undone_and_redone_without_deleting_it()
    {
        Publish(Import(Ships, Berths));
        var screen = Open().Go("Ships").Sees("▶KNOWN");

        screen.Press("Enter").Fill("Arrival", "-10d").Fill("Actual start", "-10d").Fill("Actual end", "-9d");
        screen.Fill("Forecast end", "").Press("Enter").Sees("Saved KNOWN", "3 sailed not shown");
        screen.Press("u").Sees("Undone", "2 sailed not shown").Press("U").Sees("Redone");

        Assert.Equal(Utc("2026-02-21 12:00"), Stored.Ships.Single(ship => ship.Name == "KNOWN").ActualEnd);
    }

    [Fact]
    public void Forms_count_typed_times_from_now_and_can_clear_the_newer_fields()
    {
        Import(Ships, Berths);
        var screen = Open().Go("Ships").Sees("▶OLD").Press("End Enter");

        screen.Fill("Arrival", "tomorrow 6:30").Sees("= Tue 3 Mar 2026 06:30").Fill("Line", "").Press("Enter");
        screen.Sees("Saved NEXT");
        Assert.Equal((Utc("2026-03-03 06:30"), ""), (Stored.Ships[4].Arrival, Stored.Ships[4].Line));

        screen.Go("Berths").Press("Enter").Fill("Closures", "Thu 06:00/11:30");
        screen.Sees("= Thu 5 Mar 2026 06:00 to Thu 5 Mar 2026 11:30").Press("Enter").Sees("Saved North");
        var closure = new Period { Start = Utc("2026-03-05 06:00"), End = Utc("2026-03-05 11:30") };
        Assert.Equal([closure], Stored.Berths[0].Closures);
    }

    [Fact]
    public void The_settings_keep_what_a_move_must_save_and_the_freeze_and_undo_clears_them()
    {
        Import();
        var screen = Open().Go("Instances").Sees("▶March").Press("e");

        screen.Fill("Move a ship only to save", "0m").Press("Enter").Sees("must be a time above 0");
        screen.Fill("Move a ship only to save", "2h").Fill("Freeze", "24h").Press("Enter").Sees("Saved the settings");
        Assert.Equal((7_200, 86_400), (Stored.Settings.ChangeThreshold.Seconds, Stored.Settings.Freeze.Seconds));

        screen.Press("u").Sees("Undone");
        Assert.Equal((null, null), (Stored.Settings.ChangeThreshold, Stored.Settings.Freeze));
    }
}
