namespace Bap.Timeline;

/// <summary>The time from <paramref name="Start"/> up to <paramref name="End"/>, in Unix seconds.</summary>
public readonly record struct TimeRange(long Start, long End)
{
    // Stands for an open end: beyond any date, yet small enough to subtract from without overflow.
    private const long Unbounded = long.MaxValue / 4;

    public static TimeRange Always => new(-Unbounded, Unbounded);

    public long Seconds => End - Start;

    public long Middle => (Start + End) / 2;

    public static TimeRange Before(long moment) => new(-Unbounded, moment);

    public static TimeRange After(long moment) => new(moment, Unbounded);

    /// <summary>The same moments as ranges that are in order, and apart from each other.</summary>
    public static List<TimeRange> Merge(IEnumerable<TimeRange> times)
    {
        List<TimeRange> merged = [];
        foreach (var time in times.OrderBy(time => time.Start))
        {
            if (merged is [.., var last] && time.Start <= last.End)
                merged[^1] = last with { End = Math.Max(last.End, time.End) };
            else
                merged.Add(time);
        }

        return merged;
    }

    public bool Contains(long moment) => Start <= moment && moment < End;

    public bool Overlaps(TimeRange other) => Start < other.End && other.Start < End;

    /// <summary>The part that lies within the bounds. It has no length if there is none.</summary>
    public TimeRange Within(TimeRange bounds) =>
        new(Math.Clamp(Start, bounds.Start, bounds.End), Math.Clamp(End, bounds.Start, bounds.End));
}
