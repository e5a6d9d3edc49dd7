namespace Bap.Client.Text;

/// <summary>Costs, counts and shares, as people read them.</summary>
public static class Numbers
{
    /// <summary><c>54,309.00</c></summary>
    public static string Cost(double cost) => cost.ToString("N2");

    /// <summary><c>1 ship</c>, <c>2,500 ships</c></summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary><c>412</c>, <c>14.1 M</c></summary>
    public static string Rounded(double count) => count switch
    {
        >= 999.95e6 => $"{count / 1e9:N1} G",
        >= 999.95e3 => $"{count / 1e6:N1} M",
        >= 10e3 => $"{count / 1e3:N1} k",
        _ => $"{count:N0}",
    };

    /// <summary><c>6.2%</c></summary>
    public static string Share(double part, double whole) => $"{(whole > 0 ? 100 * part / whole : 0):0.0}%";

    /// <summary>
    /// How far a cost can be above the optimum at most, rounded up so that it stays true. Null without a bound.
    /// </summary>
    public static string? OptimalityGap(double cost, double lowerBound) =>
        lowerBound > 0 ? $"{Math.Ceiling(Math.Round(1e4 * Math.Max(0, cost - lowerBound) / lowerBound, 6)) / 100:0.00}%" : null;
}
