namespace Bap.Tui.Tests;

public sealed class FileTests : ConsoleTest
{
    [Fact]
    public void A_file_is_imported_once_its_faults_are_mended()
    {
        var path = Write(ThreeShips.Replace("4h", "4"));
        var screen = Open().Sees("no instances yet").Press("i").Type(path[..^6]).Press("Tab").Fill("Berths", "2");

        screen.Press("Enter").Sees("Nothing can be imported: 1 fault", "line 3").Press("Enter")
            .Sees("There are faults.");
        Write(ThreeShips);
        screen.Press("Esc Enter").Sees("3 ships and 2 berths", "arrives Mon 2 Mar 08:00");
        screen.Press("Enter").Sees("Imported 3 ships and 2 berths.");

        Assert.Equal("line-up", Stored.Name);
    }

    [Fact]
    public void The_mapping_is_mended_in_the_preview()
    {
        var path = Write("Schiff;ETA;Dauer;Kai;Hafen\nALFA;02/03/2026 08:00;1,5;Nord;A\nBETA;02/03/2026 09:00;2;Süd;B");
        var screen = Open().Sees("no instances yet").Press("i").Type(path).Press("Enter")
            .Sees("Nothing can be imported");

        screen.Press("m").Sees("Mapping").Choose("name", "S").Choose("handling", "D").Choose("berth", "K")
            .Choose("Durations are in", "h").Choose("Date order", "d").Fill("Only rows where", "hafen=a")
            .Press("Enter");
        screen.Sees("1 ship and 1 berth", "day first", "1 more filtered out").SeesRow("Dauer", "is handling, in hours");
        screen.Press("Enter").Sees("Imported 1 ship");

        Assert.Equal((Utc("2026-03-02 08:00"), 5_400, "Nord"),
            (Stored.Ships[0].Arrival, Stored.Ships[0].Handling.Seconds, Stored.Berths[0].Name));
    }

    [Fact]
    public void A_missing_file_is_marked_at_its_field() =>
        Open().Sees("no instances yet").Press("i").Type("nowhere.csv").Press("Enter")
            .Sees("!Ships", "no such file", "nowhere.csv");

    [Fact]
    public void A_newer_line_up_shows_what_it_changes_before_it_does()
    {
        Import();
        var path = Write(ThreeShips.Replace("GAMA", "DELTA").Replace("BETA,2026-03-02 08", "BETA,2026-03-02 11"));

        var screen = OpenInstances().Press("I").Sees("Update March").Type(path).Press("Enter");

        screen.Sees("1 added, 1 moved, 1 removed").SeesRow("BETA", "Mon 2 Mar 08:00 to Mon 2 Mar 11:00");
        Assert.Equal(1, Stored.Revision);
        screen.Press("Enter").Sees("This is revision 2", "DELTA");
    }

    [Fact]
    public void A_preview_names_what_a_row_keeps()
    {
        SomeoneElsePuts(new(Import().Ships[1]) { Status = ShipStatus.Cancelled, PinnedBerthId = "1", Length = 200 });

        var screen = OpenInstances().Press("I").Sees("Update March").Type(Write(ThreeShips)).Press("Enter");

        screen.Sees("1 still cancelled", "BETA, Mon 2 Mar 08:00: cancelled, pinned to North", "length of 1 ship");
    }

    [Fact]
    public void A_preview_that_a_colleague_has_outdated_is_shown_anew_and_stores_nothing()
    {
        var instance = Import();
        var screen = OpenInstances().Press("I").Sees("Update March").Type(Write(ThreeShips)).Press("Enter");
        screen.Sees("no ship differs");
        SomeoneElsePuts(new(instance.Ships[0]) { Id = "", Name = "DELTA" });

        screen.Press("Enter").Sees("Nothing was imported: someone else added DELTA", "1 removed");

        Assert.Equal(4, Stored.Ships.Count);
        screen.Press("Enter").Sees("This is revision 3: 1 removed");
    }

    [Fact]
    public void A_plan_is_written_and_replaces_a_file_only_after_a_question()
    {
        Solve(Import());
        var path = Write("old");
        var screen = Open().Press("2").Sees("BETA").Press("w").Sees("March.pdf").Fill("File", path)
            .Press("Enter").Sees("Replace the file?");
        Assert.Equal("old", File.ReadAllText(path));

        screen.Press("y").Sees("Wrote ");

        Assert.Contains("BETA", File.ReadAllText(path));
    }

    [Fact]
    public void An_instance_is_no_report()
    {
        Import();

        OpenInstances().Press("w").Sees("March.xlsx")
            .Fill("File", Path.Combine(Folder, "a.pdf")).Press("Enter")
            .Sees("!File", "xlsx or CSV");
    }

    private string Write(string table)
    {
        var path = Path.Combine(Folder, "line-up.csv");
        File.WriteAllText(path, table);
        return path;
    }
}
