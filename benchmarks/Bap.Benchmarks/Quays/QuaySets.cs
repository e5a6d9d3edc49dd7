using Bap.Testing;

namespace Bap.Benchmarks.Quays;

/// <summary>Runs the cases of a set at the time limits of its targets, each on a new server.</summary>
/// <param name="data">It has a folder for each set but Tecon, which is in the checkout.</param>
/// <param name="every">Only every so many cases are run.</param>
internal sealed class QuaySets(DirectoryInfo data, int every, string seed, TargetSummary summary)
{
    private const string Percent = "0.00'%'";
    private const double TeconOptimum = 48_759;

    public void Measure(string set, List<QuayTarget> targets)
    {
        double[] limits = [.. targets.Select(target => target.Seconds).Distinct().Order()];
        var table = new MarkdownTable(
            set,
            [
                .. limits.Select(limit => ($"excess {limit} s", Percent)),
                ("last cost", "N2"),
                ("its time", "0.00 s"),
                ("its gap", Percent),
                ("its bound", Percent),
            ]);

        List<(double Limit, QuayResult Result)> results = [];
        foreach (var one in CasesOf(set).Where((_, index) => index % every == 0))
        {
            var runs = limits.Where(limit => targets.Exists(target => target.Seconds == limit && target.Takes(one)))
                .ToDictionary(limit => limit, limit => Solve(one, limit));
            if (runs.Count == 0)
                continue;

            var last = runs[runs.Keys.Max()];
            var excesses = limits.Select(limit => runs.GetValueOrDefault(limit)?.Excess ?? double.NaN);
            double[] ofLast =
                [last.Run.Plan.Cost.Total, last.Run.Seconds(), last.Run.OptimalityGap(), last.ShareOfPrototypeBound];
            table.Add(one.Instance.Name, [.. excesses, .. ofLast]);
            results.AddRange(runs.Select(run => (run.Key, run.Value)));
        }

        foreach (var target in targets)
        {
            var judged = results.FindAll(one => one.Limit == target.Seconds && target.Takes(one.Result.Case))
                .ConvertAll(one => one.Result);
            if (judged.Count > 0)
                summary.Add(set, $"{target.Text}, at {target.Seconds} s", target.Judge(judged));
        }
    }

    private List<QuayCase> CasesOf(string set)
    {
        if (set != "tecon")
            return QuayCase.In(new DirectoryInfo(Path.Combine(data.FullName, set)));

        var folder = new DirectoryInfo(Repository.PathOf("examples/tecon"));
        var tecon = BenchmarkInstance.FromArguments(
            folder, ["ships.csv", "--berths", "quay.csv", "--time-zone", "America/Sao_Paulo"]);
        return [new QuayCase(tecon with { Name = "Tecon on its quay" }, new() { ["optimum"] = TeconOptimum })];
    }

    private QuayResult Solve(QuayCase one, double limit)
    {
        using var server = new BenchmarkServer();
        var run = server.Solve(one.Instance, "--seed", seed, "--time-limit", $"{limit}s");
        QuayChecker.Check(one.Instance, run);
        if (run.LowerBound > one.Best + QuayResult.Tolerance)
            throw new InvalidOperationException($"{one.Instance.Name}: the bound is above a known plan's cost.");

        summary.NoteDelay(run.SecondsPastLimit(limit));
        return new QuayResult(one, run);
    }
}
