using System.CommandLine;
using Bap.Benchmarks.Quays;

namespace Bap.Benchmarks;

/// <summary>
/// How soon keys paint on 2,500 ships at berths and on 600 along quays, and what the console costs in time and bytes
/// when left alone.
/// </summary>
internal static class ConsoleBenchmark
{
    private const string Home = "\e[H";
    private const string End = "\e[F";
    private const string Down = "\e[B";
    private const string Right = "\e[C";
    private const string PageDown = "\e[6~";
    private const string Backspace = "\x7F";

    private const int Repeats = 3;
    private const int ShipsAlongQuays = 600;

    private static readonly TimeSpan StartUpTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LoadPeriod = TimeSpan.FromSeconds(10);

    private static readonly (string Name, string[] Keys)[] KeySequences =
    [
        ("change screens", ["3", "4", "5", "6", "2", "1"]),
        ("scroll the ships", ["3", Down, Down, PageDown, PageDown]),
        ("sort and search", ["o", "O", "/", "1", "2", Backspace, Backspace, "\r"]),
        ("calendar", ["2", "t", Right, Right, Down]),
        ("timeline", ["2", Right, Right, "]", "n", "-", "z", "+", "+", "+", "+"]),
    ];

    // They end at the first ship, so that every key paints something in every repeat.
    private static readonly (string Name, string[] Keys)[] QuaySequences =
    [
        ("quay: select", ["2", Right, Right, Right, End, Home]),
        ("quay: scroll", ["]", "]", PageDown, Home]),
        ("quay: zoom", ["-", "z", ">", "<", "+", "+", "+", "+", End, Home, "1"]),
    ];

    private static readonly Option<bool> OnlyQuays = new("--only-quays") { Description = "Measure only the quays" };

    private static readonly Option<string?> QuayFiles = new("--quay-files")
    {
        Description = "The arguments of bap solve, in one string, for a terminal other than the made-up one",
    };

    public static Command Command()
    {
        var command = new Command("console", "Measure the console's response, idle load and traffic (Linux)")
        {
            OnlyQuays,
            QuayFiles,
        };
        command.SetAction(parsed =>
        {
            if (!parsed.GetValue(OnlyQuays))
                Measure();
            MeasureQuays(parsed.GetValue(QuayFiles));
        });
        return command;
    }

    private static void MeasureQuays(string? arguments)
    {
        using var server = new BenchmarkServer();
        var terminal = arguments is null
            ? new MadeUpTerminal(ShipsAlongQuays).WriteTo(server.Home)
            : new BenchmarkInstance("terminal", arguments.Split(' '));
        server.Solve(terminal, "--time-limit", "1s");
        using var console = new PseudoTerminal(server);
        Thread.Sleep(StartUpTime);

        MeasureKeys(console, QuaySequences);
    }

    private static void Measure()
    {
        using var server = new BenchmarkServer();
        var lineUp = new LineUp(2_500) { Calendars = true }.WriteTo(server.Home);
        server.Solve(lineUp, "--time-limit", "1s");
        using var console = new PseudoTerminal(server);
        Thread.Sleep(StartUpTime);

        MeasureKeys(console, KeySequences);
        Console.WriteLine();
        MeasureLoad(console, server, lineUp);
        Console.WriteLine();
    }

    private static void MeasureKeys(PseudoTerminal console, (string Name, string[] Keys)[] sequences)
    {
        var firstUse = sequences.ToDictionary(sequence => sequence.Name, sequence => TimeKeys(sequence.Keys));
        var laterUses = sequences.ToDictionary(sequence => sequence.Name, _ => new List<double>());
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            foreach (var (name, keys) in sequences)
                laterUses[name].AddRange(TimeKeys(keys));
        }

        var table = new MarkdownTable(
            "key to last byte", ("median", "0 ms"), ("slowest", "0 ms"), ("slowest at first use", "0 ms"));
        foreach (var (name, _) in sequences)
            table.Add(name, laterUses[name].Median(), laterUses[name].Max(), firstUse[name].Max());

        List<double> TimeKeys(string[] keys) => [.. keys.Select(key => console.Press(key).TotalMilliseconds)];
    }

    private static void MeasureLoad(PseudoTerminal console, BenchmarkServer server, BenchmarkInstance lineUp)
    {
        var table = new MarkdownTable("left alone", ("of a core", "0.0'%'"), ("sent", "0.0 kB/s"));
        Thread.Sleep(LoadPeriod);
        AddRow("idle");

        server.Solve(lineUp, "--time-limit", "1m", "--threads", "1", "--detach");
        Thread.Sleep(TimeSpan.FromSeconds(2));

        // Opens the newest run from the list of runs.
        foreach (var key in new[] { "5", "g", "M" })
            console.Press(key);
        AddRow("live monitor");

        console.Press("\r");
        AddRow("live timeline");

        void AddRow(string name)
        {
            var (load, traffic) = console.MeasureLoad(LoadPeriod);
            table.Add(name, load, traffic);
        }
    }
}
