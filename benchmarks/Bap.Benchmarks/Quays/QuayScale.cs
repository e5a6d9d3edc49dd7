using System.Diagnostics;
using Bap.Client.Connections;
using Bap.Client.Local;
using Bap.V1;

namespace Bap.Benchmarks.Quays;

/// <summary>How time, memory and the delay of a stop grow with the ships of a <see cref="MadeUpTerminal"/>.</summary>
/// <param name="sizes">Numbers of ships, rising.</param>
internal sealed class QuayScale(int[] sizes, string seed, TargetSummary summary)
{
    private const double MostTimeForTenfold = 15;
    private const double MostMegabytes = 1000;

    // Runs end at these times, so that some end in the first plan, some in the bound and some in the search.
    private static readonly double[] EndingSeconds = [0.3, 1, 3];

    /// <param name="within">The optimality gap to reach, as <c>bap solve</c> takes it.</param>
    public void MeasureTimeToReach(string within, double limit)
    {
        var table = new MarkdownTable(
            $"within {within}", ("time", "0.00 s"), ("optimality gap", "0.00'%'"), ("server's peak", "0 MB"));
        List<Run> runs = [];
        var megabytes = 0.0;
        foreach (var ships in sizes)
        {
            using var server = new BenchmarkServer();
            var instance = new MadeUpTerminal(ships).WriteTo(server.Home);
            var run = server.Solve(instance, "--seed", seed, "--within", within, "--time-limit", $"{limit}s");
            QuayChecker.Check(instance, run);
            table.Add(instance.Name, run.Seconds(), run.OptimalityGap(), server.PeakServerMegabytes);
            runs.Add(run);
            megabytes = Math.Max(megabytes, server.PeakServerMegabytes);
            summary.NoteDelay(run.SecondsPastLimit(limit));
        }

        for (var index = 1; index < sizes.Length; index++)
        {
            var times = runs[index].Seconds() / runs[index - 1].Seconds();
            var allowed = Math.Pow(MostTimeForTenfold, Math.Log10((double)sizes[index] / sizes[index - 1]));
            var isReached = runs[(index - 1)..(index + 1)].TrueForAll(run => run.StopReason != StopReason.TimeLimit);
            var measured = isReached ? $"{times:0.0} times" : $"not reached in {limit} s";
            summary.Add(
                "scale",
                $"{sizes[index - 1]} to {sizes[index]} ships: at most {allowed:0.#} times the time to {within}",
                new Outcome(measured, isReached && times <= allowed));
        }

        summary.Add("scale", "under 1 GB", new Outcome($"{megabytes:0} MB", megabytes < MostMegabytes));
    }

    public void MeasureEndings()
    {
        var table = new MarkdownTable(
            "late after",
            [
                .. EndingSeconds.Select(seconds => ($"a limit of {seconds} s", "0.000 s")),
                .. EndingSeconds.Select(seconds => ($"a stop at {seconds} s", "0.000 s")),
            ]);
        foreach (var ships in sizes)
        {
            using var server = new BenchmarkServer();
            var instance = new MadeUpTerminal(ships).WriteTo(server.Home);
            double[] delays =
            [
                .. EndingSeconds.Select(seconds => DelayAfterLimit(server, instance, seconds)),
                .. EndingSeconds.Select(seconds => DelayAfterStop(server, instance, seconds)),
            ];
            table.Add(instance.Name, delays);
            summary.NoteDelay(delays.Max());
        }
    }

    private double DelayAfterLimit(BenchmarkServer server, BenchmarkInstance instance, double seconds) =>
        server.Solve(instance, "--seed", seed, "--time-limit", $"{seconds}s").SecondsPastLimit(seconds);

    /// <summary>Until the caller has the run's plan.</summary>
    private double DelayAfterStop(BenchmarkServer server, BenchmarkInstance instance, double seconds)
    {
        // The first call opens the connection, which is no part of the stop.
        using var connection = new Connection(new BapHome(server.Home));
        connection.Runs.ListRuns(new());
        var run = server.Solve(instance, "--seed", seed, "--time-limit", "1h", "--detach");
        Thread.Sleep(TimeSpan.FromSeconds(seconds));

        var clock = Stopwatch.StartNew();
        var stopped = connection.Runs.StopRun(new() { Id = run.Id });
        var delay = clock.Elapsed.TotalSeconds;
        QuayChecker.Check(instance, stopped);
        return delay;
    }
}
