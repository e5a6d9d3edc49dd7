using System.CommandLine;
using System.Diagnostics;
using Bap.Benchmarks.Quays;
using Bap.V1;

namespace Bap.Benchmarks;

/// <summary>How long the whole of <c>bap fit</c> takes, first on a server that has not answered it before.</summary>
internal static class FitBenchmark
{
    private const int Questions = 20;
    private const double CrowdedLoad = 0.9;

    public static Command Command()
    {
        var ships = new Option<int>("--ships") { DefaultValueFactory = _ => 250 };
        var command = new Command("fit", "Time bap fit on crowded berths and on crowded quays") { ships };
        command.SetAction(args => Measure(args.GetValue(ships)));
        return command;
    }

    private static void Measure(int ships)
    {
        var table = new MarkdownTable(
            "line-up",
            ("first", "0 ms"),
            ("median", "0 ms"),
            ("slowest after", "0 ms"),
            ("slots that move others", "0.0"),
            ("ships moved by one", "0.0"));
        var berths = new LineUp(ships, Load: CrowdedLoad) { Calendars = true };
        var quays = new MadeUpTerminal(ships, CrowdedLoad);
        table.Add("discrete berths", Measure(berths.WriteTo, "--handling", "16h"));
        table.Add("quays, cranes and tides", Measure(quays.WriteTo, "--moves", "1800"));
    }

    /// <summary>Asks at moments all through the plan. Now stays at its start, so that any ship may move.</summary>
    private static double[] Measure(Func<string, BenchmarkInstance> write, params string[] workload)
    {
        using var server = new BenchmarkServer();
        var run = server.Solve(write(server.Home), "--seed", "1", "--time-limit", "3s");
        var visits = run.Plan.Visits;
        string[] now = ["--now", $"{visits[0].Start.ToDateTime():s}Z"];
        server.Call<Publication>(["publish", run.Id, .. now]);

        List<double> times = [];
        List<Slot> moving = [];
        for (var question = 0; question < Questions; question++)
        {
            var arrival = visits[((visits.Count / 2) + (question * visits.Count / Questions)) % visits.Count].Start;
            string[] ship = ["--length", "300", "--draft", "13.5", "--from", $"{arrival.ToDateTime():s}Z"];
            var started = Stopwatch.GetTimestamp();
            var answer = server.Call<FindSlotsResponse>(["fit", run.InstanceId, .. ship, .. workload, .. now]);
            times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            moving.AddRange(answer.Slots.Where(slot => slot.Moved.Count > 0));
        }

        var moved = moving.Select(slot => slot.Moved.Count).DefaultIfEmpty().Average();
        return [times[0], times.Skip(1).Median(), times.Skip(1).Max(), (double)moving.Count / Questions, moved];
    }
}
