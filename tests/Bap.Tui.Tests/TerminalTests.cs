using Bap.Tui.Drawing;
using Terminal.Gui.Drawing;
using Terminal.Gui.Text;

namespace Bap.Tui.Tests;

/// <summary>What must hold on every screen, whatever the terminal and the names.</summary>
public sealed class TerminalTests : ConsoleTest
{
    private static readonly string[] KeysToEveryScreen =
        ["1", "e", "Esc i", "Esc 2", "Enter", "Esc 3", "Enter", "Esc 4", "5", "Enter", "6", "z", "?", "Esc s", "Esc"];

    [Fact]
    public void Wide_and_accented_names_keep_the_border_straight_and_controls_never_show()
    {
        var screen = OpenOddNames(isAscii: false);

        screen.Press("3").Sees("현대 부산", "São Luís", "?[31mRED");
        Assert.All(VisitEveryScreen(screen), lines =>
        {
            Assert.All(lines[1..^1], line => Assert.Matches("[│┤┐┘]$", line));
            Assert.All(lines, line => Assert.Equal(80, line.GetColumns()));
            Assert.DoesNotContain(string.Concat(lines), letter => char.IsControl(letter) || letter == '\u202E');
        });
    }

    [Fact]
    public void In_ASCII_there_is_nothing_else()
    {
        var screen = OpenOddNames(isAscii: true);

        screen.Press("3").Sees("Sao Luis");
        Assert.All(VisitEveryScreen(screen), lines => Assert.All(lines, line => Assert.Matches("^[ -~]{80}$", line)));
    }

    [Theory]
    [InlineData(160, 48)]
    [InlineData(40, 12)]
    [InlineData(9, 4)]
    [InlineData(1, 1)]
    public void Every_screen_survives_resizing(int width, int height)
    {
        var screen = OpenOddNames(isAscii: false).Resize(width, height);

        Assert.All(
            VisitEveryScreen(screen),
            lines => Assert.Equal((height, width), (lines.Length, lines[^1].GetColumns())));
        screen.Resize(80, 24).Sees("Timeline", "? help");
    }

    [Fact]
    public void A_larger_window_shows_more()
    {
        var screen = OpenShips().SeesNo("Cost/min");

        screen.Resize(160, 48).Sees("Cost/min", "Pinned start").Press("2 t").Sees("2 ships", "GAMA");
    }

    [Fact]
    public void The_theme_is_remembered()
    {
        Open().Press("T").Sees("Theme: light");

        var again = Open().Sees("Welcome");

        Assert.Contains(Theme.Light[Style.Text], again.Attributes);
        Assert.DoesNotContain(Theme.Dark[Style.Text], again.Attributes);
    }

    [Fact]
    public void Without_colour_no_cell_has_any()
    {
        Solve(Import());

        var screen = Open(hasColour: false).Press("T 2").Sees("BETA");

        Assert.All(
            screen.Attributes,
            cell => Assert.Equal((Color.None, Color.None), (cell.Foreground, cell.Background)));
    }

    [Fact]
    public void Esc_goes_back_and_never_quits()
    {
        var screen = OpenShips().Press("4 ?").Sees("Add a berth", "Everywhere");

        screen.Press("Esc Esc").Sees("[3 Ships]").Press("Esc Esc Esc").Sees("[1 Now]");

        Assert.False(screen.Shell.IsQuitting);
    }

    [Fact]
    public void An_Esc_that_arrives_together_with_the_next_key_is_still_both() =>
        OpenShips().Press("? Alt-4").Sees("[4 Berths]");

    [Fact]
    public void A_key_that_cannot_work_says_why() => OpenShips().Press("u").Sees("There is nothing to undo.");

    [Fact]
    public void Random_keys_never_bring_the_console_down()
    {
        // A key that is listed twice is pressed twice as often.
        string[] keys =
        [
            .. "123456123456enNpPrcduUtoOz/+-[]xy?0".Select(key => $"{key}"),
            "Enter", "Enter", "Esc", "Esc", "Up", "Down", "Left", "Right", "PgDn", "End", "Tab",
        ];
        var screen = OpenOddNames(isAscii: false);
        var random = new Random(3);

        for (var press = 0; press < 1_500; press++)
            screen.Press(keys[random.Next(keys.Length)]);

        Assert.Contains("1 Now", screen.CaptureLines()[0]);
    }

    private static List<string[]> VisitEveryScreen(Screen screen) =>
        [.. KeysToEveryScreen.Select(keys => screen.Press(keys).CaptureLines())];

    private Screen OpenOddNames(bool isAscii)
    {
        var ships = ThreeShips.Replace("ALFA", "현대 부산").Replace("BETA", "São Luís");
        var instance = Import(ships, "name,hours\n부산 1,06:00-22:00");
        SomeoneElsePuts(new(instance.Ships[2]) { Name = "\e[31mRED\a\u202E e\u0301 🚢" });
        Solve(Stored);
        return Open(isAscii).Press("2").Sees("Cost ");
    }
}
