namespace Bap.Tui.Tests;

public sealed class WatchTests : TerminalConsoleTest
{
    /// <summary>So long that only the stream of the log can bring the news.</summary>
    protected override TimeSpan PollInterval => TimeSpan.FromHours(1);

    [Fact]
    public void A_second_console_hears_at_once_who_recorded_and_published_what()
    {
        var day = OpenPublished();
        var night = Open().Sees("version 1 is in force");

        day.Press("B Enter").Sees("undoes");
        night.SeesRow("Planner: ", "ALFA", "berthed").Sees("@ ALFA");

        day.Press("s").Sees("Re-plan from").Press("V").Sees("Publish version 2").Type("after the fog").Press("Enter");
        day.Sees("Version 2 is in force.");
        night.SeesRow("Planner: ", "version 2").Sees("version 2 is in force", "by Planner: after the fog");
        Assert.DoesNotContain("Planner: ", day.Capture());
    }

    [Fact]
    public void The_news_goes_on_after_a_lost_link()
    {
        var screen = OpenPublished();
        SomeoneElseRecords("ALFA", EventKind.Berthed, "2026-03-02 08:00");
        screen.Sees("@ ALFA");

        StopServer();
        StartServerAgain();
        SomeoneElseRecords("ALFA", EventKind.Sailed, "2026-03-02 08:50");

        screen.SeesRow("ALFA", "sailed", "08:50").Sees("No ship is alongside.");
    }
}
