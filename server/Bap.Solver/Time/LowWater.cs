using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver.Time;

/// <summary>Finds the periods in which the channel does not float a draft, in seconds from an origin.</summary>
internal sealed class LowWater
{
    private const int Minute = NodaConstants.SecondsPerMinute;

    // A draft this close to a point's water is left to the channel's own test.
    private const double Margin = 1e-6;

    private readonly Channel channel;
    private readonly Instant origin;

    // For each point of the table from the origin on: the first whole minute at or after it, and the draft it floats.
    private readonly long[] minutes;
    private readonly double[] drafts;

    /// <param name="origin">A whole minute.</param>
    public LowWater(Channel channel, Instant origin)
    {
        this.channel = channel;
        this.origin = origin;
        var all = channel.Tides.Points;
        var points = all.Skip(all.Count(point => point.Time <= origin) - 1).ToList();
        var draftAtZero = channel.DraftAtLowestWater - channel.Tides.Lowest;
        minutes = [.. points.Select(point => Minute * (long)Math.Ceiling((point.Time - origin).TotalSeconds / Minute))];
        drafts = [.. points.Select(point => (double)(draftAtZero + point.Height))];
    }

    public IEnumerable<(long Start, long End)> PeriodsFor(decimal draft)
    {
        var needed = (double)draft;
        for (var point = 0; point + 1 < minutes.Length; point++)
        {
            var from = minutes[point];
            var until = minutes[point + 1];
            if (from == until || Math.Min(drafts[point], drafts[point + 1]) > needed + Margin)
                continue;

            var isAlwaysLow = Math.Max(drafts[point], drafts[point + 1]) < needed - Margin;
            var (start, end) = isAlwaysLow ? (from, until) : LowPart(draft, from, until);
            if (start < end)
                yield return (start, end);
        }
    }

    /// <summary>Between two points the water only rises or only falls, so a bisection finds where it changes.</summary>
    private (long Start, long End) LowPart(decimal draft, long from, long until)
    {
        var floatsAtFirst = Floats(from);
        var same = from;
        var changed = until;
        while (changed - same > Minute)
        {
            var middle = same + ((changed - same) / Minute / 2 * Minute);
            if (Floats(middle) == floatsAtFirst)
                same = middle;
            else
                changed = middle;
        }

        return floatsAtFirst ? (changed, until) : (from, changed);

        bool Floats(long moment) => channel.Floats(draft, origin + Duration.FromSeconds(moment));
    }
}
