namespace Bap.Planning.Arranging;

/// <summary>The values that a position, in centimetres, or a first crane may take.</summary>
public sealed class Domain
{
    private readonly (long First, long Last)[] ranges;
    private readonly long step;

    /// <param name="ranges">In order, and with ends that are multiples of the step. Empty ones are dropped.</param>
    public Domain(IEnumerable<(long First, long Last)> ranges, long step = 1)
    {
        this.ranges = [.. ranges.Where(range => range.First <= range.Last)];
        this.step = step;
    }

    public IReadOnlyList<(long First, long Last)> Ranges => ranges;

    public bool IsEmpty => ranges.Length == 0;

    public long Lowest => ranges[0].First;

    public long Highest => ranges[^1].Last;

    public static Domain Only(long value) => new([(value, value)]);

    /// <summary>The same without the values from <paramref name="from"/> to <paramref name="to"/>.</summary>
    public Domain Without(long from, long to)
    {
        var below = ranges.Select(range => (range.First, Math.Min(range.Last, RoundDown(from - 1))));
        var above = ranges.Select(range => (Math.Max(range.First, RoundUp(to + 1)), range.Last));
        return new(below.Concat(above), step);
    }

    /// <summary>The lowest value that is not below the limit. Null if there is none.</summary>
    public long? AtLeast(long limit)
    {
        foreach (var (first, last) in ranges)
        {
            if (limit <= last)
                return limit <= first ? first : RoundUp(limit);
        }

        return null;
    }

    /// <summary>The highest value that is not above the limit. Null if there is none.</summary>
    public long? AtMost(long limit)
    {
        for (var index = ranges.Length - 1; index >= 0; index--)
        {
            var (first, last) = ranges[index];
            if (limit >= first)
                return limit >= last ? last : RoundDown(limit);
        }

        return null;
    }

    /// <summary>Of the values within the limits, the nearest to the target. Null if there is none.</summary>
    public long? Nearest(long target, long lower, long upper)
    {
        if (lower > upper)
            return null;

        var within = Math.Clamp(target, lower, upper);
        var below = AtMost(within);
        var above = AtLeast(within);
        if (!(below >= lower))
            return above <= upper ? above : null;
        return above <= upper && above - target < target - below ? above : below;
    }

    private long RoundDown(long value) => value - (((value % step) + step) % step);

    private long RoundUp(long value) => RoundDown(value + step - 1);
}
