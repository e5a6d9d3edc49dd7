using System.CommandLine;
using Bap.Benchmarks;
using Bap.Benchmarks.Quays;

namespace Bap.Peers;

/// <summary>Sets <c>anneal</c> beside CP-SAT on continuous quays.</summary>
internal static class QuayComparison
{
    private const string Percent = "0.00'%'";

    public static Command Command()
    {
        var folder = new Argument<DirectoryInfo>("folder") { Description = "A reference set" }.AcceptExistingOnly();
        var seconds = new Option<double>("--seconds")
        {
            Description = "The time for CP-SAT",
            DefaultValueFactory = _ => 60,
        };
        var ours = new Option<double[]>("--anneal-seconds")
        {
            Description = "The times for anneal",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1, 10],
        };
        var every = new Option<int>("--every")
        {
            Description = "Take only every nth instance",
            DefaultValueFactory = _ => 1,
        };
        var command = new Command("quays", "Set anneal beside CP-SAT on continuous quays, on the same cores")
        {
            folder, seconds, ours, every,
        };
        command.SetAction(args =>
        {
            var cases = QuayCase.In(args.GetRequiredValue(folder))
                .Where((_, index) => index % args.GetValue(every) == 0);
            Measure(cases, args.GetRequiredValue(ours), args.GetValue(seconds));
        });
        return command;
    }

    private static void Measure(IEnumerable<QuayCase> cases, double[] limits, double seconds)
    {
        Console.WriteLine("Excess over the folder's best plan. Bounds are a share of it. A dash is no plan.\n");
        using var server = new BenchmarkServer();
        string[] titles =
            [.. limits.Select(limit => $"anneal {limit} s"), $"CP-SAT {seconds} s", "anneal's bound", "CP-SAT's"];
        var table = new MarkdownTable("instance", [.. titles.Select(title => (title, Percent))]);
        foreach (var one in cases)
        {
            var runs = limits.Select(limit => server.Solve(one.Instance, "--seed", "1", "--time-limit", $"{limit}s"))
                .ToList();
            runs.ForEach(run => QuayChecker.Check(one.Instance, run));
            var cpSat = PeerProcess.SolveQuay(one.Instance.Arguments, seconds);

            var excesses = runs.Select(run => run.Plan.Cost.Total).Append(cpSat.Cost)
                .Select(cost => (cost / one.Best) - 1);
            double[] shares = [.. excesses, runs[^1].LowerBound / one.Best, cpSat.Bound / one.Best];
            table.Add(one.Instance.Name, Array.ConvertAll(shares, share => 100 * share));
        }

        table.AddSummary("mean", Enumerable.Average);
    }
}
