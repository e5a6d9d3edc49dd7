using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>What plans are compared by, beside their cost.</summary>
public sealed record Figures
{
    public int ServedShips { get; private init; }

    public int UnservedShips { get; private init; }

    /// <summary>The ships that a berth could serve, but that the plan lacks.</summary>
    public int MissingShips { get; private init; }

    public int CancelledShips { get; private init; }

    public int LateShips { get; private init; }

    public int WaitingShips { get; private init; }

    public Duration MeanWait { get; private init; }

    public Duration LongestWait { get; private init; }

    /// <summary>The share of the served ships that do not wait.</summary>
    public double OnArrival => ServedShips == 0 ? 0 : (double)(ServedShips - WaitingShips) / ServedShips;

    /// <summary>
    /// For each berth, the share of the time from the first arrival to the last departure with a ship. Along a
    /// continuous berth a ship counts for the share of the metres that it covers.
    /// </summary>
    public IReadOnlyList<(Berth Berth, double Share)> Occupancy { get; private init; } = [];

    public static Figures Of(Plan plan, Instance instance)
    {
        var visits = plan.Visits;
        var calling = instance.CallingShips.Count();

        // A person's plan may berth a ship before it arrives. That does not make up for another ship's wait.
        var waits = visits.Select(visit => Duration.Max(Duration.Zero, visit.Wait)).DefaultIfEmpty().ToList();
        return new()
        {
            ServedShips = visits.Count,
            UnservedShips = plan.Unserved.Count,
            MissingShips = calling - visits.Count - plan.Unserved.Count,
            CancelledShips = instance.Ships.Count - calling,
            LateShips = visits.Count(visit => visit.Late > Duration.Zero),
            WaitingShips = waits.Count(wait => wait > Duration.Zero),
            MeanWait = Duration.FromSeconds((long)Math.Round(waits.Average(wait => wait.TotalSeconds))),
            LongestWait = waits.Max(),
            Occupancy = OccupancyOf(visits, instance.Berths),
        };
    }

    private static List<(Berth, double)> OccupancyOf(IReadOnlyList<CostedVisit> visits, IReadOnlyList<Berth> berths)
    {
        if (visits.Count == 0)
            return [.. berths.Select(berth => (berth, 0.0))];

        var span = visits.Max(visit => visit.Departure) - visits.Min(visit => Instant.Min(visit.Arrival, visit.Start));
        var byBerth = visits.ToLookup(visit => visit.Berth.Id);
        return [.. berths.Select(berth => (berth, Share(berth)))];

        // Only a plan in which ships overlap could cover more than all of a quay.
        double Share(Berth berth) => berth.IsContinuous
            ? Math.Min(1, byBerth[berth.Id].Sum(MetreSeconds) / (double)berth.Length!.Value / span.TotalSeconds)
            : Occupied(byBerth[berth.Id]) / span;
    }

    private static double MetreSeconds(CostedVisit visit) =>
        (double)(visit.Ship.Length ?? 0) * (visit.Departure - visit.Start).TotalSeconds;

    /// <summary>Time that two ships share counts once.</summary>
    private static Duration Occupied(IEnumerable<CostedVisit> byStart)
    {
        var time = Duration.Zero;
        var countedUntil = Instant.MinValue;
        foreach (var visit in byStart.Where(visit => visit.Departure > countedUntil))
        {
            time += visit.Departure - Instant.Max(countedUntil, visit.Start);
            countedUntil = visit.Departure;
        }

        return time;
    }
}
