using NodaTime;

namespace Bap.Planning.Timing;

/// <param name="Height">In metres.</param>
public readonly record struct TidePoint(Instant Time, decimal Height);

/// <summary>The height of the water over time: high and low waters, or a series.</summary>
public sealed class TideTable : IEquatable<TideTable>
{
    // Points this close together are a series, and not a high and a low water.
    private const long LongestStraightStep = 2 * NodaConstants.SecondsPerHour;
    private const long Minute = NodaConstants.SecondsPerMinute;

    private readonly long[] seconds;
    private readonly double[] heights;

    /// <param name="points">In order of time, which <c>InstanceRules</c> checks.</param>
    public TideTable(IReadOnlyList<TidePoint> points)
    {
        Points = points;
        seconds = [.. points.Select(point => point.Time.ToUnixTimeSeconds())];
        heights = [.. points.Select(point => (double)point.Height)];
        Lowest = points.Select(point => point.Height).DefaultIfEmpty().Min();
        Highest = points.Select(point => point.Height).DefaultIfEmpty().Max();
    }

    public static TideTable Empty { get; } = new([]);

    public IReadOnlyList<TidePoint> Points { get; }

    public bool IsEmpty => Points.Count == 0;

    public decimal Lowest { get; }

    public decimal Highest { get; }

    /// <summary>The start of the minute that a moment lies in.</summary>
    public static Instant WholeMinute(Instant moment) =>
        Instant.FromUnixTimeSeconds(RoundDown(moment.ToUnixTimeSeconds()));

    /// <summary>The first whole minute at or after a moment.</summary>
    public static Instant WholeMinuteFrom(Instant moment) =>
        Instant.FromUnixTimeSeconds(RoundUp(moment.ToUnixTimeSeconds()));

    /// <summary>The height at the moment's whole minute. Null before the first point, and from the last.</summary>
    public double? HeightAt(Instant moment)
    {
        var minute = RoundDown(moment.ToUnixTimeSeconds());
        return IsEmpty || minute < seconds[0] || minute >= seconds[^1] ? null : Height(PointBefore(minute), minute);
    }

    /// <summary>
    /// The first whole minute from a moment on whose height passes a test, or that is past the table's last point.
    /// </summary>
    /// <param name="moment">Not before the first point.</param>
    /// <param name="isHighEnough">If it passes a height, it passes all higher ones.</param>
    internal Instant FirstMinute(Instant moment, Func<double, bool> isHighEnough)
    {
        var from = RoundUp(moment.ToUnixTimeSeconds());
        for (var index = PointBefore(from); index < seconds.Length - 1; index++)
        {
            // Between two points the water only rises or only falls.
            var low = Math.Max(from, RoundUp(seconds[index]));
            var high = RoundDown(seconds[index + 1] - 1);
            if (low > high || !isHighEnough(Math.Max(heights[index], heights[index + 1])))
                continue;
            if (isHighEnough(Height(index, low)))
                return Instant.FromUnixTimeSeconds(low);
            if (!isHighEnough(Height(index, high)))
                continue;

            while (high - low > Minute)
            {
                var middle = RoundDown((low + high) / 2);
                if (isHighEnough(Height(index, middle)))
                    high = middle;
                else
                    low = middle;
            }

            return Instant.FromUnixTimeSeconds(high);
        }

        return Instant.FromUnixTimeSeconds(Math.Max(from, RoundUp(seconds[^1])));
    }

    public bool Equals(TideTable? other) => other is not null && Points.SequenceEqual(other.Points);

    public override bool Equals(object? obj) => Equals(obj as TideTable);

    public override int GetHashCode() => HashCode.Combine(Points.Count, Lowest, Highest);

    private static long RoundDown(long second) => second - (((second % Minute) + Minute) % Minute);

    private static long RoundUp(long second) => RoundDown(second + Minute - 1);

    /// <summary>The index of the last point at or before that second.</summary>
    private int PointBefore(long second)
    {
        var found = Array.BinarySearch(seconds, second);
        return found >= 0 ? found : ~found - 1;
    }

    private double Height(int before, long second)
    {
        var step = seconds[before + 1] - seconds[before];
        var share = (double)(second - seconds[before]) / step;
        if (step > LongestStraightStep)
            share = (1 - Math.Cos(Math.PI * share)) / 2;
        return heights[before] + (share * (heights[before + 1] - heights[before]));
    }
}
