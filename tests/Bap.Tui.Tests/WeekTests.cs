namespace Bap.Tui.Tests;

public sealed class WeekTests : TerminalConsoleTest
{
    [Theory]
    [InlineData("name\nNorth", false, "╬ overlap")]
    [InlineData("name,layout,length\nNorth,continuous,300", true, "X overlap")]
    public void The_week_marks_an_overlap_and_a_ranked_window_becomes_a_service(
        string berths, bool isAscii, string legend)
    {
        Import("name,arrival,handling,length\nALFA,2026-03-02 11:00,2h,100", berths);
        SomeoneElseMakes(Put("AZ1", opens: 7, closes: 2), Put("BX", opens: 1, closes: 3));
        var screen = Open(isAscii).Sees("March").Press("%");

        screen.Sees("2 windows", "1 problem", legend, "BX and AZ1 both need North", "Mon 00:00 to Wed 00:00");
        screen.Press("Right").Sees("Sun 00:00 to Tue 00:00");

        screen.Press("Q").Fill("Length", "200").Fill("Handling", "120h").Press("Enter").Sees("Least in the way");
        screen.Press("Esc").Fill("Handling", "24h").Press("Enter");
        screen.SeesRow("Thu 12:00 to Fri 12:00", "North", "36:00 BX", "36:00 AZ1");
        screen.Press("Enter").Sees("New service").Type("CY").Press("Enter").Sees("3 windows", "1 problem", "preferred");
        Assert.Equal((4, 200), (Stored.Services[^1].Opens.Weekday, Stored.Services[^1].Values.Length));
        screen.Press("u").Sees("2 windows");
    }

    private static Change Put(string name, int opens, int closes) => new()
    {
        PutService = new()
        {
            Name = name,
            Opens = new() { Weekday = opens },
            Closes = new() { Weekday = closes },
            Values = new() { Length = 200 },
        },
    };
}
