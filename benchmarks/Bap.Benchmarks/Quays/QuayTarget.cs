using Bap.V1;

namespace Bap.Benchmarks.Quays;

/// <summary>Whether a target was met, and the figures that say so.</summary>
internal readonly record struct Outcome(string Measured, bool IsMet);

/// <summary>What the runs of one time limit should reach on some cases of a set.</summary>
internal sealed record QuayTarget(string Set, double Seconds, string Text, Func<List<QuayResult>, Outcome> Judge)
{
    public static QuayTarget[] All { get; } =
    [
        new("quays", 1, "the optimum", NoneDearer),
        new("tecon", 2, "proven optimal", Proven),
        new("correcher", 1, "the proven: mean excess 0.3%", MeanExcess(0.3, "best")) { Takes = IsProven },
        new("correcher", 10, "the proven: every optimum", NoneDearer) { Takes = IsProven },
        new("correcher", 3, "the open: each within 0.5%", WorstExcess(0.5, "best")) { Takes = IsOpen },
        new("correcher", 10, "the open: none dearer", NoneDearer) { Takes = IsOpen },
        BoundOn("correcher"),
        new("barcelona", 6, "none dearer", NoneDearer),
        BoundOn("barcelona"),
        new("terminals", 1, "the prototype's 10 s, on average", MeanExcess(0, "prototype_10s")),
        new("terminals", 10, "the prototype's 40 s, on each", NoneDearer),
        new("terminals", 60, "600 ships: within 25% of the prototype's bound", WorstExcess(25, "prototype_bound"))
        {
            Takes = one => one.Instance.Name.StartsWith("q600", StringComparison.Ordinal),
        },
        BoundOn("terminals"),
    ];

    public Func<QuayCase, bool> Takes { get; init; } = _ => true;

    private static bool IsProven(QuayCase one) => one.Reference["bound"] >= one.Best;

    private static bool IsOpen(QuayCase one) => !IsProven(one);

    private static QuayTarget BoundOn(string set) => new(set, 10, "a bound at least the prototype's", results =>
    {
        var shares = results.ConvertAll(result => result.ShareOfPrototypeBound);
        var details = $"lowest {shares.Min():0.00}%, mean {shares.Average():0.00}%";
        return Count(results, result => result.ReachesPrototypeBound, details);
    });

    private static Outcome NoneDearer(List<QuayResult> results)
    {
        var excesses = results.ConvertAll(result => result.Excess);
        var details = $"mean excess {excesses.Average():0.00}%, worst {excesses.Max():0.00}%";
        return Count(results, result => result.IsNoDearer, details);
    }

    private static Outcome Proven(List<QuayResult> results) => Count(
        results,
        result => result.IsNoDearer && result.Run.StopReason == StopReason.Optimal,
        $"slowest {results.Max(result => result.Run.Seconds()):0.000} s");

    private static Func<List<QuayResult>, Outcome> MeanExcess(double most, string column) => results =>
    {
        var mean = results.Average(result => result.Run.ExcessOver(result.Case.Reference[column]));
        return new Outcome($"mean excess {mean:0.00}%", mean <= most);
    };

    private static Func<List<QuayResult>, Outcome> WorstExcess(double most, string column) => results =>
    {
        return Count(results, result => Excess(result) <= most, $"worst excess {results.Max(Excess):0.00}%");

        double Excess(QuayResult result) => result.Run.ExcessOver(result.Case.Reference[column]);
    };

    private static Outcome Count(List<QuayResult> results, Func<QuayResult, bool> isGood, string details) =>
        new($"{results.Count(isGood)} of {results.Count}; {details}", results.All(isGood));
}
