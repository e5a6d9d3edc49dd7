namespace Bap.Tui.Tests;

public sealed class FitTests : TerminalConsoleTest
{
    [Fact]
    public void A_slot_is_taken_as_a_draft_which_can_be_undone_or_published_but_not_by_a_viewer()
    {
        var screen = OpenPublished();
        var viewer = Open(role: Role.Viewer).Sees("version 1 is in force");

        viewer.Press("Q").Fill("Handling", "3h").Press("Enter").Sees("Nobody moves.");
        viewer.Press("Enter").Sees("a viewer's, and can change nothing");
        screen.Press("Q").Fill("Handling", "3").Press("Enter").Sees("must be a time with a unit");
        screen.Fill("Handling", "3h").Fill("From", "+1h").Sees("Mon 2 Mar 2026 10:00").Fill("Name", "DELTA");
        screen.Press("Enter").Sees("In version 1, the plan in force.", "Nobody moves.").Press("Down").Sees("later");
        Assert.Equal(3, Stored.ShipCount);

        screen.Press("Enter").Sees("Added DELTA, in this draft.");
        Assert.Equal((4, 1), (Stored.ShipCount, InForce.Version));
        screen.Press("u u").Sees("Undone: Added DELTA");
        Assert.Equal(3, Stored.ShipCount);

        screen.Press("U U").Sees("Redone: Placed DELTA").Press("V").Sees("1 new").Press("Enter");
        screen.Sees("Version 2 is in force.");
    }
}
