using NodaTime;

namespace Bap.Planning.Timing;

/// <param name="Height">In metres.</param>
public readonly record struct TidePoint(Instant Time, decimal Height);

/// <summary>The height of the water over time: high and low waters, or a series.</summary>
public sealed class TideTable : IEquatable<TideTable>
{
    // Points this close together are a series, and not a high and a low water.
    private static readonly Duration LongestStraightStep = Duration.FromHours(2);

    private readonly Instant[] times;

    /// <param name="points">In order of time, which <c>InstanceRules</c> checks.</param>
    public TideTable(IReadOnlyList<TidePoint> points)
    {
        Points = points;
        times = [.. points.Select(point => point.Time)];
        Lowest = points.Select(point => point.Height).DefaultIfEmpty().Min();
        Highest = points.Select(point => point.Height).DefaultIfEmpty().Max();
    }

    public static TideTable Empty { get; } = new([]);

    public IReadOnlyList<TidePoint> Points { get; }

    public bool IsEmpty => Points.Count == 0;

    public decimal Lowest { get; }

    public decimal Highest { get; }

    /// <summary>The start of the minute that a moment lies in.</summary>
    public static Instant WholeMinute(Instant moment)
    {
        var seconds = moment.ToUnixTimeSeconds();
        return Instant.FromUnixTimeSeconds(seconds - (((seconds % 60) + 60) % 60));
    }

    /// <summary>The height at the moment's whole minute. Null before the first point, and from the last.</summary>
    public double? HeightAt(Instant moment)
    {
        var minute = WholeMinute(moment);
        if (IsEmpty || minute < times[0] || minute >= times[^1])
            return null;

        var found = Array.BinarySearch(times, minute);
        var index = found >= 0 ? found : ~found - 1;
        var before = Points[index];
        var after = Points[index + 1];
        var step = after.Time - before.Time;
        var share = (minute - before.Time).TotalSeconds / step.TotalSeconds;
        if (step > LongestStraightStep)
            share = (1 - Math.Cos(Math.PI * share)) / 2;
        return (double)before.Height + (share * (double)(after.Height - before.Height));
    }

    public bool Equals(TideTable? other) => other is not null && Points.SequenceEqual(other.Points);

    public override bool Equals(object? obj) => Equals(obj as TideTable);

    public override int GetHashCode() => HashCode.Combine(Points.Count, Lowest, Highest);
}
