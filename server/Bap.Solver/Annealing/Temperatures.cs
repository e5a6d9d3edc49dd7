namespace Bap.Solver.Annealing;

/// <summary>The range to cool through, in the problem's unit of cost.</summary>
internal readonly record struct Temperatures(double Hot, double Cold)
{
    private const double RiseQuantile = 0.2;
    private const double HotPerRise = 0.6;
    private const double HotPerCold = 30;

    // In this last share of a cycle the temperature falls to nothing, which settles the plan into its nearest minimum.
    private const double Quench = 0.1;

    /// <summary>
    /// Follows the instance, from what moves would add to the cost of a decent plan. A low quantile is used because
    /// the larger rises come from moves that no temperature should allow.
    /// </summary>
    public static Temperatures Calibrate(List<long> rises)
    {
        rises.Sort();
        var hot = rises.Count == 0 ? 1 : HotPerRise * rises[(int)(RiseQuantile * rises.Count)];
        return new Temperatures(hot, hot / HotPerCold);
    }

    /// <param name="share">How much of the cooling is done, from 0 to 1.</param>
    public double At(double share) => Hot * Math.Pow(Cold / Hot, share) * Math.Min(1, (1 - share) / Quench);
}
