namespace Bap.EndToEnd.Tests;

public sealed class ConsoleTests : IAsyncDisposable
{
    private readonly InProcessHome home = new();

    public ValueTask DisposeAsync() => home.DisposeAsync();

    [Fact]
    public async Task A_newcomer_plans_the_example_and_finds_the_run_again_after_a_hang_up()
    {
        // The console starts the server itself.
        await using var newcomer = new Home();
        int console;
        await using (var first = await Tmux.OpenAsync(newcomer))
        {
            await first.SeesAsync("Welcome to bap");
            await first.PressAsync("Enter");
            await first.SeesAsync("Ships · 62");
            await first.PressAsync("Enter", "C-u", "São 부산", "Enter");
            await first.SeesAsync("Saved São 부산", "revision 2");
            await first.PressAsync(",");
            await first.SeesAsync("Solve Tecon");
            await first.PressAsync("c", "Up", "Up", "Up", "Up");
            await first.SeesAsync("The moves at each temperature");
            await first.PressAsync("1000000000", "Enter", "M");
            await first.SeesAsync("classic · 1 thread · running", "Temperature");
            await first.PressAsync("Enter");
            await first.SeesAsync("Best plan so far", "▶São 부산");
            console = first.ProcessId;
        }

        await Wait.UntilAsync(() => !IsRunning(console));
        await using var second = await Tmux.OpenAsync(newcomer);
        await second.SeesAsync("Tecon Jan 2012", "Nothing is in force yet.");
        await second.PressAsync("5");
        await second.SeesAsync("1 going");
        await second.PressAsync("S");
        await second.SeesAsync("stopped at", "Cost ");
    }

    [Theory]
    [InlineData("q", null)]
    [InlineData("C-c", null)]
    [InlineData(null, Signal.Terminate)]
    [InlineData(null, Signal.Interrupt)]
    public async Task Every_way_out_restores_the_terminal(string? key, Signal? signal)
    {
        await home.StartServerAsync();
        await using var tmux = await Tmux.OpenAsync(home);
        await tmux.SeesAsync("Welcome to bap");

        if (key is not null)
            await tmux.PressAsync(key);
        else
            Signals.Send(tmux.ProcessId, signal!.Value);

        await tmux.SeesAsync("exit 0 restored");
        const string modes = "#{alternate_on} #{cursor_flag} #{mouse_any_flag} #{keypad_cursor_flag} #{keypad_flag}";
        Assert.Equal("0 1 0 0 0", (await tmux.CallAsync("display-message", "-p", modes)).Trim());
    }

    [Theory]
    [InlineData("LANG=C NO_COLOR=1 $BAP")]
    [InlineData("NO_COLOR=1 $BAP --ascii")]
    public async Task A_plain_terminal_gets_ASCII_and_no_colour_and_may_be_resized(string command)
    {
        await home.StartServerAsync();
        await using var tmux = await Tmux.OpenAsync(home, command);
        await tmux.SeesAsync("Welcome to bap");
        await tmux.PressAsync("Enter");
        await tmux.SeesAsync("CHACABUCO");

        await tmux.PressAsync("4");
        await tmux.CallAsync("resize-window", "-x", "160", "-y", "48");
        await tmux.SeesAsync("Berco 1", "Until");

        Assert.Matches(@"^[\x00-\x7F]*Berco[\x00-\x7F]*$", tmux.Sent);
        Assert.DoesNotMatch(@"\e\[(\d+;)*([349][0-8]|10[0-7])(;\d+)*m", tmux.Sent);
    }

    [Fact]
    public async Task Ctrl_Z_goes_to_the_shell_and_fg_comes_back()
    {
        await home.StartServerAsync();
        await using var tmux = await Tmux.OpenAsync(home);
        await tmux.SeesAsync("Welcome to bap");

        await tmux.PressAsync("C-z");
        await tmux.SeesAsync("exit 148");
        await tmux.PressAsync("fg", "Enter");
        await tmux.SeesAsync("Welcome to bap");
        await tmux.PressAsync("5");
        await tmux.SeesAsync("There are no drafts yet.");
    }

    [Fact]
    public async Task A_dumb_terminal_is_told_so()
    {
        await using var tmux = await Tmux.OpenAsync(home, "TERM=dumb $BAP");

        await tmux.SeesAsync("TERM is dumb", "exit 2");
    }

    [Fact]
    public async Task Without_a_terminal_the_bare_command_prints_its_help() =>
        Assert.Contains("opens the console", (await home.RunProgramAsync(Home.Program)).Succeeded().Output);

    // In a container nobody may be there to collect an orphan that has ended.
    private static bool IsRunning(int processId)
    {
        try
        {
            return !File.ReadAllText($"/proc/{processId}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }
}
