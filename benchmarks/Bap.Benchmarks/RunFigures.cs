using Bap.V1;

namespace Bap.Benchmarks;

/// <summary>The figures that the benchmarks take from a run.</summary>
internal static class RunFigures
{
    public static double Seconds(this Run run) => run.Elapsed.ToTimeSpan().TotalSeconds;

    public static double SecondsPastLimit(this Run run, double limit) => Math.Max(0, run.Seconds() - limit);

    public static long MovesTried(this Run run) => run.Progress.Moves.Sum(count => count.Tried);

    public static double MovesPerSecond(this Run run) => run.MovesTried() / run.Seconds();

    /// <summary>In per cent.</summary>
    public static double ExcessOver(this Run run, double bound) => 100 * ((run.Plan.Cost.Total / bound) - 1);

    /// <summary>
    /// In per cent, over the run's own bound. The plan's verdict would not do: it also uses the bounds of other runs.
    /// </summary>
    public static double OptimalityGap(this Run run) => run.ExcessOver(run.LowerBound);
}
