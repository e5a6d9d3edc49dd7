namespace Bap.Tui.Tests;

public sealed class QuayTests : ConsoleTest
{
    private const string Berths = """
        name,layout,length,cranes,marks,depth
        Main,continuous,500,4,B1 @0-250; B2 @250-500,11 @0-100
        Spare,,300,,,
        """;

    private const string Ships = """
        name,arrival,moves,length,max_cranes,preferred_position@Main,preferred_berth,pinned_berth,pinned_position
        ALFA,2026-03-02 08:00,200,200,2,20,Main,Main,20
        BETA,2026-03-02 09:00,200,200,2,290,Main,,
        """;

    [Fact]
    public void Another_example_can_be_chosen()
    {
        Open().Sees("no instances yet").Press("X").Sees("A made-up week").Press("3").Sees("Ships · 28");

        Assert.NotEmpty(Stored.Tides);
    }

    [Fact]
    public void A_form_keeps_the_fields_that_it_leaves_and_clears_the_one_that_is_emptied()
    {
        var before = Import(Ships, Berths).Ships[0];
        var expected = before.Clone();
        expected.ClearMaxCranes();

        var screen = Open().Press("3").Sees("▶ALFA").Press("Enter").Sees("Ctrl-U");
        screen.Fill("Max cranes", "").Press("Enter").Sees("Saved ALFA");
        Assert.Equal(expected, Stored.Ships[0]);

        screen.Press("u").Sees("Undone");
        Assert.Equal(before, Stored.Ships[0]);
    }

    [Fact]
    public void Deleting_a_quay_takes_it_out_of_pins_and_wishes_until_it_is_undone()
    {
        var before = Import(Ships, Berths);

        var screen = Open().Press("4").Sees("▶Main", "a quay of 500 m").Press("d").Sees("took it out of 2 ships");
        Assert.All(Stored.Ships, ship => Assert.True(
            ship is { PreferredBerthId: "", HasPinnedPosition: false, BerthPreferredPositions.Count: 0 }));

        screen.Press("u").Sees("Undone");
        Assert.Equal((before.Ships, before.Berths), (Stored.Ships, Stored.Berths));
    }

    [Fact]
    public void At_80_columns_lists_of_visits_have_the_place_and_the_departure()
    {
        Solve(Import(Ships, "name,layout,length,cranes,marks\nMain,continuous,500,4,B1 @0-250; B2 @250-500"));

        var screen = Open().Resize(80, 50).Press("2").SeesRow("BETA", "B2 290-490", "3-4", "2 Mar 09:00", "13:00");
        screen.Resize(80, 24).Sees("R re-plan", "s solve");
        screen.Press("2 t").SeesRow("BETA", "B2 290-490", "3-4", "09:00", "13:00");
        screen.Press("3").SeesRow("Name", "Moves", "Length", "Status").SeesNo("Handling").Sees("cranes up to 2");
    }

    [Fact]
    public void A_quay_is_offered_only_its_methods_and_its_monitor_has_no_temperature()
    {
        Import(Ships, Berths);

        var screen = OpenInstances().Press(",").Sees("◀ anneal ▶").Press("Right").Sees("◀ fcfs ▶");
        screen.Press("Right").Sees("◀ anneal ▶").Press("Enter M").SeesRow("Phase", "done");

        Assert.DoesNotContain("temperature", screen.Capture(), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_ship_that_is_moved_by_hand_keeps_its_position()
    {
        Solve(Import(Ships, Berths));

        Open().Press("2").Sees("Timeline").Press("End").Sees("BETA · 200 m · Main · B2 290-490 m · cranes 3-4")
            .Press("m t").Sees("Move BETA").Fill("Start", "2026-03-02 10:00").Press("Enter")
            .Sees("+60.00", "breaks no rule").Press("Enter").Sees("Unsaved draft", "B2 290-490 m");
    }
}
