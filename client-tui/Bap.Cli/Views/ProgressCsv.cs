using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>A run's progress with a row for each sample, ready to chart.</summary>
internal sealed class ProgressCsv(Csv csv, Instance instance)
{
    private readonly List<CostField> extraTerms = CostTerms.Extra(instance);

    public void Header() => csv.Row(
    [
        "sequence", "elapsed_seconds", "phase", "temperature", "current", "best",
        .. CostTerms.Basic.Select(term => term.Column),
        "lower_bound", "tried", "accepted", "improving",
        .. extraTerms.Select(term => term.Column),
    ]);

    public void Row(Progress progress) => csv.Row(
    [
        $"{progress.Sequence}",
        $"{progress.Elapsed?.ToTimeSpan().TotalSeconds ?? 0:0.000}",
        Labels.Of(progress.Phase),
        $"{progress.Temperature:0.######}",
        Csv.Money(progress.Current?.Total),
        Csv.Money(progress.Best?.Total),
        .. Amounts(CostTerms.Basic, progress.Best),
        Csv.Money(progress.LowerBound),
        $"{progress.Moves.Sum(move => move.Tried)}",
        $"{progress.Moves.Sum(move => move.Accepted)}",
        $"{progress.Moves.Sum(move => move.Improving)}",
        .. Amounts(extraTerms, progress.Best),
    ]);

    private static IEnumerable<string> Amounts(IEnumerable<CostField> terms, Cost? cost) =>
        terms.Select(term => Csv.Money(cost is null ? null : term.AmountIn(cost)));
}
