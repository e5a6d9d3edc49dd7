using System.Runtime.InteropServices;
using System.Text;
using Bap.Client.Text;

namespace Bap.Cli.Output;

/// <summary>Standard output for results and standard error for all else, with what each can show.</summary>
internal sealed class Terminal
{
    private const int DefaultWidth = 80;

    private readonly TextWriter error;
    private readonly bool colour;

    public Terminal()
    {
        IsDumb = Variable("TERM") == "dumb";
        colour = Variable("NO_COLOR") is null && !IsDumb;

        // Or the runtime, at its first write, would switch the terminal's keypad mode and never switch it back.
        Environment.SetEnvironmentVariable("TERM", "dumb");
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        Out = new StreamWriter(Console.OpenStandardOutput(), utf8, 1 << 16);
        error = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
    }

    /// <summary>Whether the terminal says that it cannot move its cursor.</summary>
    public bool IsDumb { get; }

    /// <summary>Buffered, and always UTF-8.</summary>
    public TextWriter Out { get; }

    /// <summary>Null unless standard error is a terminal, on which a line can be drawn over.</summary>
    public TextWriter? Live => Console.IsErrorRedirected ? null : error;

    public Look Look => Console.IsOutputRedirected
        ? new(DefaultWidth, Clips: false, Colour: false, IsUtf8(Variable))
        : new(Width, Clips: true, colour, IsUtf8(Variable));

    /// <summary>Whether a person is at both ends, so that the console can open.</summary>
    public static bool IsInteractive => !Console.IsInputRedirected && !Console.IsOutputRedirected;

    public static int Width => Console.WindowWidth is > 0 and var width ? width : DefaultWidth;

    /// <summary>Whether the reader of our output has left, as <c>head</c> does. The runtime's stream hides that.</summary>
    public static bool ReaderHasLeft
    {
        get
        {
            // Asked for no events, poll reports only errors and hang-ups.
            var output = new PollRequest(Descriptor: 1, Events: 0, Answer: 0);
            return !OperatingSystem.IsWindows() && Poll(ref output, count: 1, timeout: 0) > 0;
        }
    }

    /// <summary>Writes a line to standard error.</summary>
    public void Tell(string message) => error.WriteLine(SafeText.Of(message));

    /// <summary>The same for a whole page.</summary>
    public void Tell(Action<Page> write) => write(new Page(error, Look with { Colour = colour && Live is not null }));

    /// <summary>A line of the input. At a terminal it is asked for, and not shown.</summary>
    public string? AskSecret(string prompt)
    {
        if (Console.IsInputRedirected)
            return Console.In.ReadLine()?.Trim();

        // The first look at the keyboard switches the echo off, and that must come before anyone types.
        _ = Console.KeyAvailable;
        error.Write(prompt);
        var secret = "";
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
            secret = key.Key == ConsoleKey.Backspace ? secret[..Math.Max(0, secret.Length - 1)] : secret + key.KeyChar;
        error.WriteLine();
        return secret.Trim();
    }

    internal static bool IsUtf8(Func<string, string?> variable) =>
        (variable("LC_ALL") ?? variable("LC_CTYPE") ?? variable("LANG") ?? "").Replace("-", "")
            .Contains("utf8", StringComparison.OrdinalIgnoreCase);

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    private readonly record struct PollRequest(int Descriptor, short Events, short Answer);
}
