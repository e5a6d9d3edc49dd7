using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>
/// What <see cref="Movements.BarTo"/> says of each moment of a period. Each list is in order, and no two of its
/// periods touch.
/// </summary>
public sealed record MovementPeriods(
    IReadOnlyList<Interval> Allowed,
    IReadOnlyList<Interval> LowWater,
    IReadOnlyList<Interval> NoMovements,
    IReadOnlyList<Interval> OutsideHours)
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    public static MovementPeriods Within(Interval period, Ship ship, Movement movement, Instance instance)
    {
        var lowWater = Merge(MinutesAground(period, ship.DraftWhen(movement), instance), period);
        var stops = Merge(instance.Settings.NoMovements, period);
        var outsideHours = Merge(ship.ManoeuvreHours.ClosedSpans(period, instance.Settings.Zone), period);

        List<Interval> allowed = [];
        var from = period.Start;
        foreach (var barred in Merge([.. lowWater, .. stops, .. outsideHours], period))
        {
            if (from < barred.Start)
                allowed.Add(new Interval(from, barred.Start));
            from = barred.End;
        }

        if (from < period.End)
            allowed.Add(new Interval(from, period.End));
        return new MovementPeriods(allowed, lowWater, stops, outsideHours);
    }

    private static IEnumerable<Interval> MinutesAground(Interval period, decimal draft, Instance instance)
    {
        if (Channel.Of(instance) is not { } channel || !channel.Restricts(draft))
            yield break;

        var minute = TideTable.WholeMinute(period.Start);
        while (minute < period.End)
        {
            if (channel.Floats(draft, minute))
            {
                minute += Minute;
                continue;
            }

            var afloat = channel.NextAfloat(draft, minute);
            yield return new Interval(minute, afloat);
            minute = afloat;
        }
    }

    /// <summary>The parts that lie within the bounds, with those that overlap or touch joined.</summary>
    private static List<Interval> Merge(IEnumerable<Interval> periods, Interval bounds)
    {
        List<Interval> merged = [];
        foreach (var period in periods.OrderBy(period => period.Start))
        {
            var start = Instant.Max(period.Start, bounds.Start);
            var end = Instant.Min(period.End, bounds.End);
            if (start >= end)
                continue;

            if (merged is [.., var last] && start <= last.End)
                merged[^1] = new Interval(last.Start, Instant.Max(last.End, end));
            else
                merged.Add(new Interval(start, end));
        }

        return merged;
    }
}
