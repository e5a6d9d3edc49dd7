using Bap.Planning.Model;
using NodaTime;

namespace Bap.Solver.Time;

/// <summary>
/// Finds the greatest common divisor of all the times of an instance. An optimal plan starts and ends at multiples of
/// it, so a lower bound may be rounded up to one. Too small a quantum only weakens the bound; too large a one would
/// make it false.
/// </summary>
internal static class TimeQuantum
{
    // By then every zone just repeats its yearly rule.
    private static readonly Instant ZonesSettle = Instant.FromUtc(Limits.LastYear + 2, 1, 1, 0, 0);

    // An open span that is under way at the first arrival may have begun under an earlier offset.
    private static readonly Duration LookBack = Duration.FromDays(3);

    /// <param name="others">
    /// Seconds from the origin at which a ship may also start, and costs that do not grow with time.
    /// </param>
    public static long Of(Instance instance, Instant origin, IEnumerable<long> others)
    {
        var zone = instance.Settings.Zone;
        var quantum = others.Aggregate(0L, Gcd);
        AddMoments(instance.Now);
        AddTime(instance.Settings.Gap);
        foreach (var ship in instance.CallingShips)
        {
            AddMoments(ship.EffectiveArrival(zone), ship.EffectiveDeadline, ship.FixedStart, ship.ActualEnd);
            AddMoments(ship.ForecastEnd);
            AddTime(ship.UsualHandling);
            foreach (var handling in ship.BerthHandlings.Values)
                AddTime(handling);
        }

        foreach (var berth in instance.Berths)
        {
            AddMoments(berth.From, berth.Until);
            foreach (var closure in berth.Closures)
                AddMoments(closure.Start, closure.End);
            foreach (var span in berth.Hours.Rules.SelectMany(rule => rule.Spans))
                quantum = Gcd(Gcd(quantum, span.Opens), span.Closes);
        }

        if (instance.Berths.Any(berth => !berth.Hours.IsAlwaysOpen))
        {
            // Opening hours count from local midnights.
            quantum = Gcd(quantum, NodaConstants.SecondsPerDay);
            var firstArrival = instance.CallingShips.Select(ship => ship.Arrival).Append(origin).Min();
            foreach (var interval in zone.GetZoneIntervals(firstArrival - LookBack, ZonesSettle))
                AddMoments(NodaConstants.UnixEpoch - Duration.FromSeconds(interval.WallOffset.Seconds));
        }

        return Math.Max(1, quantum);

        void AddTime(Duration? time) => quantum = Gcd(quantum, (long)(time?.TotalSeconds ?? 0));

        void AddMoments(params ReadOnlySpan<Instant?> moments)
        {
            foreach (var moment in moments)
                AddTime(moment - origin);
        }
    }

    private static long Gcd(long a, long b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);
}
