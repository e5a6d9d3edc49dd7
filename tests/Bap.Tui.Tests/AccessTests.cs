namespace Bap.Tui.Tests;

public sealed class AccessTests : ConsoleTest
{
    [Fact]
    public void A_viewer_sees_that_nothing_can_be_changed_and_can_still_ask_why()
    {
        Solve(Import());
        var screen = Open(role: Role.Viewer).Sees("read-only", "March (open)").SeesNo("import").SeesNo("s solve");

        string[] edits = ["1 n", "d", "2 Enter", "r", "3 n", "t i", "e", "5 d", "6 m", "R", "s", ",", "S"];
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
