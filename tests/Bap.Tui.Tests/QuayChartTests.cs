namespace Bap.Tui.Tests;

public sealed class QuayChartTests : ConsoleTest
{
    private const string Berths = """
        name,layout,length,cranes,marks,depth,crane_outages
        Main,continuous,600,6,B1 @0-300; B2 @300-600,11 @0-200,2026-03-02 18:00/2026-03-02 22:00 #6
        Jetty,,300,,,,
        """;

    // GAMA's work ends after dark.
    private const string Ships = """
        name,arrival,handling,length,draft,min_cranes,pinned_berth,pinned_position,manoeuvre_hours
        ALFA,2026-03-02 08:00,12h,200,9,2,Main,0,
        GAMA,2026-03-02 09:00,12h,200,12,2,Main,400,06:00-18:00
        BETA,2026-03-02 10:00,12h,200,12,1,Main,200,
        DELTA,2026-03-02 11:00,12h,200,9,,Jetty,,
        """;

    [Fact]
    public void A_quay_and_a_berth_stand_together_and_the_arrows_go_along_the_quay()
    {
        Solve(Import(Ships, Berths));

        var screen = Open().Press("2").Sees("1 row = 75 m", "11 m deep", "≈ waits to sail")
            .SeesRow("Main", "B1", "0┌", "▶*ALFA 2c").SeesRow("Jetty", "*DELTA").SeesRow("Cranes", "5/6", "5/5");

        screen.Press("Down").Sees("▶*BETA 1c", "BETA · 200 m · Main · B1 200-400 m · crane 3 · draft 12 m");
        screen.Press("Down").Sees("▶*GAMA 2c", "work ends 21:00  leaves 06:00+1", "stays 9:00 for its hours")
            .SeesRow("May move", "═   ", "   ═");
        screen.Press("Down").Sees("▶*DELTA").Press("Up").Sees("▶*GAMA");

        // Zoomed in, the quay scrolls, and keeps its name, its cranes and the selected ship in view.
        screen.Press("> >").Sees("1 row = 50 m", "▶*GAMA", "Main", "Cranes").SeesNo("ALFA");
        screen.Press("< <").Resize(160, 50).Sees("1 row = 40 m", "*ALFA 2c", "Visits");
    }

    [Fact]
    public void The_tide_and_the_selected_ships_windows_show_in_ascii()
    {
        Open().Sees("no instances yet").Press("X").Sees("A made-up week").Press("3").Sees("Ships · 28");
        Solve(Stored);

        var screen = Open(isAscii: true, hasColour: false).Press("2").Sees("Timeline")
            .Press("/").Sees("Find").Type("ILHA").Press("Enter").Sees("draft 14.2>13.7 m")
            .SeesRow("May move", "s===").SeesRow("Tide", "=**");

        Assert.True(System.Text.Ascii.IsValid(screen.Capture()));
        screen.Resize(20, 8).Capture();
        screen.Resize(60, 24).Press("z").Sees("zoom in to see this");
    }
}
