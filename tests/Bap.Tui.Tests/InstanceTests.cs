namespace Bap.Tui.Tests;

public sealed class InstanceTests : ConsoleTest
{
    [Fact]
    public void An_empty_list_offers_the_example()
    {
        Open().Sees("no instances yet").Press("Enter").Sees("Ships · 62").SeesRow("CHACABUCO", "Sun 1 Jan 02:18");

        Assert.Equal((62, 3, "America/Sao_Paulo"), (Stored.ShipCount, Stored.BerthCount, Stored.Settings.TimeZone));
    }

    [Fact]
    public void A_new_instance_takes_its_settings()
    {
        Open().Sees("no instances yet").Press("n").Type("April")
            .Fill("Time zone", "Europe/Lis").Press("Tab").Fill("Currency", "EUR").Fill("Gap", "30m")
            .Fill("Lateness weight", "2.5")
            .Press("Enter").Sees("This instance has no berths.");

        var settings = Stored.Settings;
        Assert.Equal(("April", "Europe/Lisbon", "EUR"), (Stored.Name, settings.TimeZone, settings.Currency));
        Assert.Equal((1800, 2.5), (settings.Gap.Seconds, settings.Weights.Lateness));
    }

    [Fact]
    public void Bad_settings_are_marked_and_can_be_mended()
    {
        Import();
        var screen = OpenInstances().Press("e").Sees("Settings of March");

        screen.Fill("Gap", "30").Press("Enter").Sees("!Gap", "must be a time with a unit");
        screen.Fill("Gap", "30m").Fill("Time zone", "Mars").Press("Enter").SeesRow("!Time zone", "Mars");
        screen.Fill("Time zone", "Asia/Seoul").Press("Enter").Sees("Asia/Seoul · gap 0:30");
    }

    [Fact]
    public void A_copy_is_edited_without_touching_the_original()
    {
        var original = Import();

        OpenInstances().Press("c").Sees("March copy").Press("Enter").Sees("This is the copy")
            .Press("d").Sees("Deleted ALFA");

        Assert.Equal(2, Stored.ShipCount);
        Assert.Equal(original, Get(original.Id));
    }

    [Fact]
    public void Renaming_can_be_undone()
    {
        Import();

        var screen = OpenInstances().Press("r").Sees("Rename March").Fill("Name", "Março").Press("Enter");

        screen.Sees("Março (open)").Press("u").Sees("March (open)");
    }

    [Fact]
    public void Deleting_asks_first()
    {
        Solve(Import());
        var screen = OpenInstances().Press("d").Sees("3 ships, 1 berth and 1 run").Press("Esc")
            .SeesNo("for good");
        Assert.Equal("March", Stored.Name);

        screen.Press("d y").Sees("no instances yet");
        Assert.Empty(Runs);
    }
}
