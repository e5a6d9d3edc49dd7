namespace Bap.Benchmarks;

internal static class Statistics
{
    /// <summary>Of an even number of values, the upper of the middle two.</summary>
    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    /// <summary>A uniform random value that differs from the mean by at most a share of it.</summary>
    public static double Around(this Random random, double mean, double spread) =>
        mean * (1 + (spread * ((2 * random.NextDouble()) - 1)));
}
