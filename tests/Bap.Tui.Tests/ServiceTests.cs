namespace Bap.Tui.Tests;

public sealed class ServiceTests : TerminalConsoleTest
{
    private const string Ships = """
        name,service,arrival,handling,length
        ALFA,AZ1,2026-03-02 11:00,,
        BETA,BX,2026-03-02 23:00,,180
        GAMA,ZZ,2026-03-03 12:00,1h,100
        """;

    private const string Services = """
        service,line,opens,closes,grace,handling,length
        AZ1,Red,Mon 12:00,Mon 20:00,1h,4h,200
        BX,Blue,Mon 16:00,Tue 06:00,2h,3h,250
        """;

    [Theory]
    [InlineData("name\nNorth")]
    [InlineData("name,layout,length\nNorth,continuous,300")]
    public void The_screens_mark_calls_and_the_timeline_draws_their_windows(string berths)
    {
        Publish(ImportWithServices(berths));

        var screen = Open().Sees("«ALFA", "»BETA", "?GAMA", "» out of window  « early  ? no service");

        screen.Press("2").Sees("▐▶«ALFA", "_ window", "_}", "Mon 12:00-Mon 20:00 · 1:00 before it opens: early");
        screen.Press("Right").Sees("7:00 after it opens: out of window, no promise", "___▐▶»BETA");
        screen.Press("3").SeesRow("ALFA", "AZ1 «").SeesRow("BETA", "BX »").SeesRow("GAMA", "ZZ ?");
        screen.Sees("All its values are from its service, AZ1");
        screen.Press("Down").Sees("Its own: length · from BX: handling, line");
        screen.Press("Down").Sees("No service is called ZZ");
        screen.Press("$").SeesRow("▶AZ1", "Red", "Mon 12:00-Mon 20:00", "1:00", "200", "2 Mar «");
    }

    [Fact]
    public void A_service_is_added_copied_and_deleted_and_gives_a_new_ship_its_values()
    {
        Import();
        var screen = Open().Sees("March").Press("$").Sees("no weekly services", "Press n").Press("n").Type("AZ1");
        screen.Fill("Opens", "Thu 12:00").Fill("Closes", "Fri 12:00").Fill("Handling", "9h");
        screen.Press("Enter").Sees("Added AZ1");
        screen.Press("c").Fill("Opens", "Sat 06:00").Fill("Closes", "Sun 06:00").Press("Enter");
        screen.SeesRow("▶AZ1", "Sat 06:00-Sun 06:00", "9:00");
        screen.Press("d").Sees("Deleted AZ1").Press("u").Sees("Undone");

        screen.Press("3 n").Type("DELTA").Fill("Arrival", "Sat 06:00").Fill("Service", "a").Press("Tab Enter");

        screen.Sees("Added DELTA").Press("$ Home d").Sees("Deleted AZ1").Press("d").Sees("its ships need its values");
        var added = Stored.Ships[^1];
        Assert.Equal(("AZ1", 9 * 3600), (added.Service, added.Handling.Seconds));
        Assert.Equal(Utc("2026-03-08 06:00"), added.Deadline);
    }

    [Fact]
    public void An_edit_of_a_service_is_no_conflict_for_its_ships_and_undo_leaves_values_inherited()
    {
        ImportWithServices();
        var screen = Open().Press("3").Sees("▶ALFA").Press("Enter").Fill("Length", "210");
        screen.Fill("Arrival", "2026-03-02 12:30").Press("Enter").Sees("Saved ALFA");
        SomeoneElseChangesFirstService(new() { Length = 220, Handling = new() { Seconds = 5 * 3600 } });

        screen.Press("u").Sees("Undone: Saved ALFA");
        Assert.Equal((220, 5 * 3600), (Stored.Ships[0].Length, Stored.Ships[0].Handling.Seconds));

        screen.Press("$ Enter").Fill("Service", "AZ2").Fill("Length", "230").Press("Enter").Sees("to 1 ship");
        Assert.Equal(("AZ2", 230), (Stored.Ships[0].Terms.Service, Stored.Ships[0].Length));
        screen.Press("u").Sees("Undone: Saved AZ2");
        Assert.Equal(("AZ1", 220), (Stored.Ships[0].Terms.Service, Stored.Ships[0].Terms.Inherited.Length));
    }

    [Fact]
    public void Two_edits_of_a_service_or_of_its_ship_can_both_be_kept()
    {
        ImportWithServices();
        var screen = Open().Press("3").Sees("▶ALFA").Press("$ Enter").Fill("Length", "230");
        SomeoneElseChangesFirstService(new(Stored.Services[0].Values) { Draft = 12 });

        screen.Press("Enter").Sees("Someone else changed AZ1").Press("b").Sees("Saved AZ1");
        screen.Press("3 Enter").Fill("Length", "210");
        SomeoneElsePuts(new(Stored.Ships[0]) { Draft = 11 });
        screen.Press("Enter").Sees("Someone else changed ALFA").Press("b").Sees("Saved ALFA");

        Assert.Equal((230, 12), (Stored.Services[0].Values.Length, Stored.Services[0].Values.Draft));
        var ship = Stored.Ships[0];
        Assert.Equal((210, 11, 4 * 3600), (ship.Length, ship.Draft, ship.Terms.Inherited.Handling.Seconds));
    }

    [Fact]
    public void A_deleted_berth_leaves_the_services_and_a_viewer_changes_none()
    {
        ImportWithServices("name\nNorth\nSouth");
        SomeoneElseChangesFirstService(new(Stored.Services[0].Values) { PinnedBerthId = "1" });

        Open().Press("3").Sees("▶ALFA").Press("p").Sees("pinned by its service").Press("4 d").Sees("Deleted North");
        var viewer = Open(role: Role.Viewer).Press("3").Sees("▶ALFA").Press("$").Sees("▶AZ1").Press("d");

        Assert.DoesNotContain("delete", viewer.CaptureLines()[^1]);
        Assert.Equal(["", ""], Stored.Services.Select(service => service.Values.PinnedBerthId));
    }

    private Instance ImportWithServices(string berths = "name\nNorth") => Import(Ships, berths, services: Services);

    private void SomeoneElseChangesFirstService(Ship values) =>
        SomeoneElseMakes(new Change { PutService = new(Stored.Services[0]) { Values = values } });
}
