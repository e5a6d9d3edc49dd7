using Bap.Tui.Screens.Tides;

namespace Bap.Tui.Tests;

public sealed class TideTests : ConsoleTest
{
    private const string Ships = """
        name,arrival,handling,draft
        ALFA,2026-03-02 08:00,2h,11.5
        BETA,2026-03-02 09:00,2h,14
        GAMA,2026-03-04 08:00,2h,9
        """;

    private const string Table = """
        time,height
        2026-03-02 02:00,0.5
        2026-03-02 08:10,3
        2026-03-02 14:20,0.4
        2026-03-02 20:30,2.8
        """;

    [Fact]
    public void A_table_is_loaded_after_a_preview_and_removed_and_each_is_undone()
    {
        var before = Import(Ships);
        var screen = Open().Press("4").Sees("t tides").Press("t").Sees("There is no tide table.", "Press i");

        screen.Press("i").Type(Write(Table)).Press("Enter").Sees("!Channel depth");
        screen.Type("11").Fill("Under keel", "-1").Press("Enter").Sees("!Under keel");
        screen.Fill("Under keel", "1").Fill("Tide datum", "0.1").Press("Enter").Sees("Preview", "4 points");
        Assert.Equal(1, Stored.Revision);

        screen.Press("Enter").Sees("Loaded the tide table", "1 outside the table")
            .Sees("drafts of 10.50 to 13.10 m · 1 ship needs the tide · ! 1 too deep")
            .SeesRow("▶Mon 2 Mar 08:10", "high", "3.10 m", "13.10 m", "1 of 3");
        screen.Press("2 t").Sees("High water 08:10 floats 13.10 m, 20:30 floats 12.90 m").Press("4 t");

        screen.Press("d").Sees("There is no tide table.").Press("u").Sees("4 points").Press("u").Sees("revision 5");
        Assert.Equal((before.Settings, 0), (Stored.Settings, Stored.Tides.Count));
    }

    [Fact]
    public void A_bad_table_shows_its_faults_and_its_headers_can_be_named()
    {
        Import(Ships);
        var screen = OpenInstances().Press("t").Sees("no tide table").Press("i");

        screen.Type(Write(Table.Replace("time,height", "Zeit,Pegel"))).Fill("Channel depth", "11").Press("Enter")
            .Sees("Nothing can be loaded").Press("Enter");
        screen.Fill("Tide time", "Zeit").Fill("Tide height", "Pegel").Press("Enter").Sees("Preview")
            .Press("Enter").Sees("Loaded");

        Assert.Equal([0.5, 3, 0.4, 2.8], Stored.Tides.Select(point => point.Height));
    }

    [Fact]
    public void Stopped_movements_are_set_added_to_and_cleared()
    {
        Import(settings: new() { TimeZone = "Asia/Seoul" });
        var screen = OpenInstances().Press("t").Sees("no tide table").Press("e");

        screen.Fill("No movements", "2026-03-02 11:00/2026-03-02 10:00").Press("Enter").Sees("end after they start");
        screen.Fill("No movements", "2026-03-02 10:00/2026-03-02 11:00").Press("Enter").Sees("revision 2");
        screen.Press("e").GoTo("No movements").Type("; 2026-03-03 10:00/2026-03-03 11:00").Press("Enter")
            .Sees("Mon 2 Mar 10:00 to Mon 2 Mar 11:00; Tue 3 Mar 10:00");
        Assert.Equal(Utc("2026-03-02 01:00"), Stored.Settings.NoMovements.Periods_[0].Start);

        screen.Press("0 e").Fill("Gap", "30m").Press("Enter").Sees("gap 0:30");
        Assert.Equal(2, Stored.Settings.NoMovements.Periods_.Count);

        screen.Press("e").Fill("No movements", "").Press("Enter").Sees("revision 5");
        Assert.Null(Stored.Settings.NoMovements);
    }

    [Fact]
    public void A_colleagues_table_and_settings_are_each_asked_about()
    {
        Import(Ships);
        var screen = OpenInstances().Press("t").Sees("no tide table").Press("i").Type(Write(Table))
            .Fill("Channel depth", "11").Press("Enter").Sees("Preview");
        SomeoneElseMakes(
            new Change { Settings = new() { ChannelDepth = 11, Currency = "EUR" } },
            new Change { Tides = new() { Points = { Series(1, 2) } } });

        screen.Press("Enter").Sees("Tide table: theirs 2 points").Press("m").Sees("Currency: theirs EUR").Press("b")
            .Sees("Loaded the tide table");

        Assert.Equal((4, "EUR"), (Stored.Tides.Count, Stored.Settings.Currency));
    }

    [Fact]
    public void An_import_takes_tides_a_length_and_moves_an_hour()
    {
        var ships = Write("name,arrival,moves\nALFA,2026-03-02 08:00,160", "ships.csv");
        var screen = Open().Sees("no instances yet").Press("i").Type(ships).Fill("Berths", "1")
            .Fill("Tide table", Write(Table)).Press("Enter").Sees("!Channel depth");

        screen.Type("11").Fill("Under keel", "1").Press("Enter").Sees("Tides: 4 points", "Channel: 11 m deep");
        screen.Press("m").Fill("Moves an hour", "80").Fill("Missing length", "250").Press("Enter")
            .SeesRow("ALFA", "handling 2:00", "250 m").Press("Enter").Sees("Imported 1 ship");

        Assert.Equal((4, 11, 1), (Stored.Tides.Count, Stored.Settings.ChannelDepth, Stored.Settings.UnderKeel));
    }

    [Fact]
    public void A_series_turns_at_its_peaks_but_not_at_a_ripple_or_its_ends()
    {
        var waters = HighOrLowWater.AllOf(Series(1, 2, 1.99, 3, 3, 2, 0, 0.5, 1), datum: 1);

        Assert.Equal([(4.0, true), (1.0, false)], waters.Select(water => (water.Height, water.IsHigh)));
        Assert.Empty(HighOrLowWater.AllOf(Series(1, 1, 1), datum: 0));
    }

    private static List<TidePoint> Series(params double[] heights) =>
        [.. heights.Select((height, hour) => new TidePoint { Time = Utc($"2026-03-02 {hour}:00"), Height = height })];

    private string Write(string table, string name = "tides.csv")
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllText(path, table);
        return path;
    }
}
