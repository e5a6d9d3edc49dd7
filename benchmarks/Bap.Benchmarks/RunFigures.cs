using Bap.V1;

namespace Bap.Benchmarks;

internal static class RunFigures
{
    public static double Seconds(this Run run) => run.Elapsed.ToTimeSpan().TotalSeconds;

    public static double MovesPerSecond(this Run run) => run.Progress.Moves.Sum(count => count.Tried) / run.Seconds();

    /// <summary>In per cent.</summary>
    public static double ExcessOver(this Run run, double bound) => 100 * ((run.Plan.Cost.Total / bound) - 1);
}
