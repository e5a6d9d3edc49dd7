namespace Bap.Tui.Tests;

public sealed class AccessTests : ConsoleTest
{
    [Fact]
    public void A_viewer_sees_that_nothing_can_be_changed_and_can_still_ask_why()
    {
        Solve(Import());
        var screen = Open(role: Role.Viewer).Press("0").Sees("read-only", "March (open)").SeesNo("import")
            .SeesNo("s solve");

        string[] edits = ["0 n", "d", "3 Enter", "r", "4 n", "t i", "e", "5 d", "2 m", "R", "s", ",", "S", "V", "I"];
        foreach (var keys in edits)
            screen.Press(keys).Sees("a viewer's, and can change nothing");

        screen.Sees("▶ALFA█").Press("y").Sees("It does not wait.");
        Assert.Equal((1, 1), (Stored.Revision, Runs.Count));
    }

    [Fact]
    public void A_revoked_token_shows()
    {
        var screen = OpenShips();

        RevokeAllTokens();

        screen.Sees("token refused").Press("r").Sees("bap login");
    }
}
