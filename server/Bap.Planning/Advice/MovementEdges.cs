using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Finds the moments at which <see cref="Movements.BarTo"/> may change its answer.</summary>
internal static class MovementEdges
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    /// <summary>All that lie within a period and maybe some others, in no order.</summary>
    public static IEnumerable<Instant> Of(Ship ship, Movement movement, Interval period, Instance instance)
    {
        var settings = instance.Settings;
        var barred = settings.NoMovements.Where(stop => stop.Start <= period.End && period.Start <= stop.End)
            .Concat(ship.ManoeuvreHours.ClosedSpans(period, settings.Zone));
        var edges = barred.SelectMany(span => new[] { span.Start, span.End });
        var draft = ship.DraftWhen(movement);
        return Channel.Of(instance) is { } channel && channel.Restricts(draft)
            ? edges.Concat(OfTide(channel, draft, period))
            : edges;
    }

    private static IEnumerable<Instant> OfTide(Channel channel, decimal draft, Interval period)
    {
        var from = TideTable.WholeMinute(period.Start);
        var last = TideTable.WholeMinuteFrom(period.End);
        foreach (var to in MinutesAroundPoints(channel.Tides.Points, from, last).Append(last))
        {
            if (to <= from)
                continue;
            if (channel.Floats(draft, from) != channel.Floats(draft, to))
                yield return FirstChange(channel, draft, from, to);
            from = to;
        }
    }

    /// <summary>The whole minutes on both sides of each point. Between them the water only rises or falls.</summary>
    private static IEnumerable<Instant> MinutesAroundPoints(IReadOnlyList<TidePoint> points, Instant from, Instant to)
    {
        var first = 0;
        var beyond = points.Count;
        while (first < beyond)
        {
            var middle = (first + beyond) / 2;
            if (points[middle].Time < from)
                first = middle + 1;
            else
                beyond = middle;
        }

        for (var index = first; index < points.Count && points[index].Time <= to; index++)
        {
            var after = TideTable.WholeMinuteFrom(points[index].Time);
            yield return after - Minute;
            yield return after;
        }
    }

    /// <summary>By bisection between two whole minutes, of which only one floats the draft.</summary>
    private static Instant FirstChange(Channel channel, decimal draft, Instant before, Instant after)
    {
        var floatsAfter = channel.Floats(draft, after);
        while (after - before > Minute)
        {
            var middle = TideTable.WholeMinute(before + ((after - before) / 2));
            if (channel.Floats(draft, middle) == floatsAfter)
                after = middle;
            else
                before = middle;
        }

        return after;
    }
}
