namespace Bap.Tui.Tests;

public sealed class BerthTests : ConsoleTest
{
    [Fact]
    public void Every_field_of_a_berth_can_be_set()
    {
        OpenShips().Press("4 n").Type("South").Fill("Length", "300").Fill("Depth", "14.5")
            .Fill("Hours", "Mon-Fri 06:00-22:00").Fill("When closed", "p")
            .Fill("Closures", "2026-03-05 08:00/2026-03-05 18:00")
            .Fill("From", "2026-03-01 00:00").Fill("Until", "2026-04-01 00:00")
            .Press("Enter").Sees("Added South", "Thu 5 Mar 08:00 to Thu 5 Mar 18:00");

        var berth = Stored.Berths[1];
        Assert.Equal(
            (300, 14.5, "Mon-Fri 06:00-22:00", WhenClosed.Pause),
            (berth.Length, berth.Depth, berth.HoursText, berth.WhenClosed));
        Assert.Equal((Utc("2026-03-01 00:00"), Utc("2026-04-01 00:00")), (berth.AvailableFrom, berth.AvailableUntil));
    }

    [Fact]
    public void Saving_a_berth_as_it_is_changes_nothing()
    {
        Import(berths: "name,hours,closures\nNorth,Sat 22:00-04:00,2026-03-05 08:00:30/2026-03-06 00:00");

        Open().Press("4").Sees("▶North").Press("Enter").Sees("Ctrl-U").Press("Enter").SeesNo("Ctrl-U");

        Assert.Equal(1, Stored.Revision);
    }

    [Fact]
    public void Bad_hours_are_marked_at_their_field() =>
        OpenShips().Press("4 Enter").Fill("Hours", "mornings").Press("Enter").SeesRow("!Hours", "mornings");

    [Fact]
    public void Deleting_a_berth_frees_its_ships_until_it_is_undone()
    {
        var before = Import("name,arrival,handling,pinned_berth\nALFA,2026-03-02 08:00,2h,North", "name\nNorth\nSouth");

        var screen = Open().Press("4").Sees("▶North").Press("d").Sees("took it out of 1 ship");
        Assert.Equal("", Stored.Ships[0].PinnedBerthId);

        screen.Press("u").Sees("Undone");
        Assert.Equal((before.Ships, before.Berths), (Stored.Ships, Stored.Berths));
    }
}
