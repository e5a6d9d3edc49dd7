using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Revising;

/// <summary>
/// Decides how far an arrival may move and still be the same call. Ships return, and voyage numbers are used again,
/// so no name or reference is enough by itself.
/// </summary>
internal sealed class SameCallRule
{
    // The share of a ship's cycle, the median time between its calls, by which an arrival may move. It is larger
    // where both line-ups cover both arrivals: were these two calls, each line-up would list both.
    private const double CoveredShareOfCycle = 0.75;
    private const double ShareOfCycle = 0.5;

    private static readonly Duration LongestCycle = Duration.FromDays(7);
    private static readonly Duration LongestShift = Duration.FromDays(14);

    // A line-up may still announce a ship this long after it has left.
    private static readonly Duration StaleAnnouncement = Duration.FromDays(1);

    private readonly Dictionary<string, Duration> cycles;
    private readonly Instant coveredFrom;
    private readonly Instant coveredUntil;

    public SameCallRule(IReadOnlyList<Ship> stored, IReadOnlyList<Ship> incoming)
    {
        cycles = Intervals(stored).Concat(Intervals(incoming))
            .GroupBy(interval => interval.Name, interval => interval.Time)
            .ToDictionary(times => times.Key, times => Duration.Min(LongestCycle, Median(times)));
        coveredFrom = Instant.Max(FirstArrival(stored), FirstArrival(incoming));
        coveredUntil = Instant.Min(LastArrival(stored), LastArrival(incoming));
    }

    /// <summary>The stored ships but those that sailed too long before the line-up to be any of its calls.</summary>
    public static List<Ship> WithoutHistory(IReadOnlyList<Ship> stored, IReadOnlyList<Ship> incoming)
    {
        var earliest = FirstArrival(incoming) - LongestShift;
        return [.. stored.Where(ship => !(ship.ActualEnd < earliest))];
    }

    /// <summary>Between the arrivals or between their estimates, whichever are nearer.</summary>
    public static Duration ArrivalShift(Ship old, Ship ship)
    {
        var betweenEstimates = Between(Announced(old), Announced(ship));

        // A ship that came late is near to its next call, which has an estimate of its own.
        var isAfterRecordedArrival = old.HasArrived && ship.Arrival > old.Arrival + StaleAnnouncement;
        return isAfterRecordedArrival
            ? betweenEstimates
            : Duration.Min(betweenEstimates, Between(old.Arrival, ship.Arrival));
    }

    /// <summary>For two that have only the ship in common.</summary>
    public bool ByName(Ship old, Ship ship)
    {
        if (!old.HasBerthed)
            return IsWithinCycle(old, ship);

        var isBackAgain = ship.HasArrived && ship.Arrival >= old.ActualEnd;
        return IsDuringStay(old, ship) || (IsWithinCycle(old, ship) && !HasLeft(old, ship) && !isBackAgain);
    }

    /// <summary>For two that share an id or a reference too. Only a call that is still expected can move far.</summary>
    public bool ByKey(Ship old, Ship ship)
    {
        if (old is { HasArrived: false, HasBerthed: false, Status: ShipStatus.Expected })
            return ArrivalShift(old, ship) <= LongestShift;

        // The row's own facts may correct a sailing that was recorded for the wrong day.
        var isNextCall = old.HasSailed && HasLeft(old, ship) && !ship.HasArrived && !ship.HasBerthed;
        return IsDuringStay(old, ship) || (IsWithinCycle(old, ship) && !isNextCall);
    }

    private static Instant Announced(Ship ship) => ship.EstimatedArrival ?? ship.Arrival;

    private static Duration Between(Instant one, Instant other) => Duration.Max(one - other, other - one);

    // A ship may have come and gone before its estimate.
    private static bool HasLeft(Ship old, Ship ship) =>
        ship.Arrival > EndOfStay(old) + StaleAnnouncement && ship.Arrival > Announced(old);

    // A line-up without arrivals has the berthing in their place, which may be many days later.
    private static bool IsDuringStay(Ship old, Ship ship) =>
        old.Arrival <= ship.Arrival && ship.Arrival < EndOfStay(old);

    private static Instant? EndOfStay(Ship ship) => ship.ActualEnd ?? (ship.ActualStart + ship.UsualHandling);

    /// <summary>The times from each call of a ship to its next.</summary>
    private static IEnumerable<(string Name, Duration Time)> Intervals(IEnumerable<Ship> ships) =>
        from calls in ships.GroupBy(ship => NameKey.Loose(ship.Name), ship => ship.Arrival)
        let arrivals = calls.Distinct().Order().ToList()
        from time in arrivals.Zip(arrivals.Skip(1), (one, next) => next - one)
        select (calls.Key, time);

    private static Duration Median(IEnumerable<Duration> times) => times.Order().ElementAt(times.Count() / 2);

    private static Instant FirstArrival(IEnumerable<Ship> ships) =>
        ships.Select(ship => ship.Arrival).Append(Instant.MaxValue).Min();

    private static Instant LastArrival(IEnumerable<Ship> ships) =>
        ships.Select(ship => ship.Arrival).Append(Instant.MinValue).Max();

    private bool IsWithinCycle(Ship old, Ship ship)
    {
        var cycle = cycles.GetValueOrDefault(NameKey.Loose(old.Name), LongestCycle);
        var isCovered = IsCovered(old.Arrival) && IsCovered(ship.Arrival);
        return ArrivalShift(old, ship) < cycle * (isCovered ? CoveredShareOfCycle : ShareOfCycle);
    }

    private bool IsCovered(Instant arrival) => coveredFrom <= arrival && arrival <= coveredUntil;
}
