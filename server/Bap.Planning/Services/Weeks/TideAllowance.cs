using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Services.Weeks;

/// <summary>
/// The longest waits for water that the tide table shows for a ship, in seconds. Tides do not repeat weekly, so a
/// weekly window has to allow for these.
/// </summary>
public sealed record TideAllowance(long Berthing, long Sailing)
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    public bool IsNeeded => Berthing + Sailing > 0;

    public static TideAllowance Of(Ship ship, Instance instance)
    {
        if (Channel.Of(instance) is not { } channel)
            return new(0, 0);

        var berthing = LongestWait(channel, ship.DraftWhen(Movement.Berthing));
        return new(berthing, LongestWait(channel, ship.DraftWhen(Movement.Sailing)));
    }

    private static long LongestWait(Channel channel, decimal draft)
    {
        var longest = Duration.Zero;
        var afloat = Instant.MinValue;
        var points = channel.Tides.Points;

        // Between two points the water only rises or falls, so every wait has a point in it.
        for (var index = 0; index < points.Count; index++)
        {
            var aground = points[index].Time;
            if (aground < afloat || channel.Floats(draft, aground))
                continue;

            afloat = channel.NextAfloat(draft, aground);
            var from = index == 0 ? aground : LastAfloat(channel, draft, points[index - 1].Time, aground);
            longest = Duration.Max(longest, afloat - from);
        }

        return WeekSpan.SecondsOf(longest);
    }

    /// <summary>As a whole minute, by bisection.</summary>
    private static Instant LastAfloat(Channel channel, decimal draft, Instant afloat, Instant aground)
    {
        while (aground - afloat > Minute)
        {
            var middle = afloat + ((aground - afloat) / 2);
            if (channel.Floats(draft, middle))
                afloat = middle;
            else
                aground = middle;
        }

        return TideTable.WholeMinute(afloat);
    }
}
