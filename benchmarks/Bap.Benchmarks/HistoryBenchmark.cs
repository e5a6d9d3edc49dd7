using System.CommandLine;
using System.Diagnostics;
using Bap.V1;

namespace Bap.Benchmarks;

/// <summary>What years of history cost a terminal's daily work, measured in turns beside one that has none.</summary>
internal static class HistoryBenchmark
{
    private const int WarmUps = 3;
    private const int Repeats = 11;

    private static readonly string[] Status = ["status", "port"];
    private static readonly string[] Replan = ["replan", "port", "--moves", "1000", "--seed", "1", "--threads", "1"];

    public static Command Command()
    {
        var calls = new Option<int>("--calls") { Description = "Sailed calls", DefaultValueFactory = _ => 10_000 };
        var versions = new Option<int>("--versions") { Description = "Versions", DefaultValueFactory = _ => 1_000 };
        var command = new Command("history", "Time the status, a re-plan and the console's start after years (Linux)")
        {
            calls,
            versions,
        };
        command.SetAction(args => MeasureAsync(args.GetValue(calls), args.GetValue(versions)));
        return command;
    }

    private static async Task MeasureAsync(int calls, int versions)
    {
        using var young = await AgedTerminal.StartAsync(sailedCalls: 0, versions: 1);
        using var old = await AgedTerminal.StartAsync(calls, versions);
        (string Name, Func<AgedTerminal, Task> Work)[] tasks =
        [
            ("bap status", Waiting(terminal => terminal.Server.Call<TerminalStatus>(AgedTerminal.AtNow(Status)))),
            ("bap replan", Waiting(terminal => terminal.Server.Call<Run>(AgedTerminal.AtNow(Replan)))),
            ("the console's start", Waiting(StartConsole)),
            ("GetStatus", terminal => terminal.StatusAsync()),
            ("CreateRun to its end", terminal => terminal.ReplanAsync()),
            ("RecordEvent", terminal => terminal.RecordEtaAsync()),
            ("EditInstance", terminal => terminal.EditAsync()),
        ];

        var table = new MarkdownTable("median", ("no history", "0.0 ms"), ("history", "0.0 ms"), ("ratio", "0.00"));
        foreach (var (name, work) in tasks)
        {
            List<(double Young, double Old)> times = [];
            for (var turn = 0; turn < WarmUps + Repeats; turn++)
                times.Add((await MillisecondsAsync(work, young), await MillisecondsAsync(work, old)));

            var without = times.Skip(WarmUps).Select(time => time.Young).Median();
            var with = times.Skip(WarmUps).Select(time => time.Old).Median();
            table.Add(name, without, with, with / without);
        }
    }

    private static Func<AgedTerminal, Task> Waiting(Action<AgedTerminal> work) =>
        terminal => Task.Run(() => work(terminal));

    /// <summary>Until the screen names a ship that is alongside.</summary>
    private static void StartConsole(AgedTerminal terminal)
    {
        using var console = new PseudoTerminal(terminal.Server, AgedTerminal.NowText);
        console.WaitFor(AgedTerminal.ShipAlongside);
    }

    private static async Task<double> MillisecondsAsync(Func<AgedTerminal, Task> work, AgedTerminal terminal)
    {
        var started = Stopwatch.GetTimestamp();
        await work(terminal);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }
}
