using Bap.Planning.Plans;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>What plans are compared by, beside their cost.</summary>
/// <param name="OnArrival">The share of the served ships that do not wait.</param>
/// <param name="Occupancy">For each berth, the share of the time from the first arrival to the last departure that it has a
/// ship.</param>
public sealed record Figures(
    Duration MeanWait, Duration LongestWait, double OnArrival, int LateShips,
    IReadOnlyList<(Berth Berth, double Share)> Occupancy)
{
    public static Figures Of(Plan plan, Instance instance)
    {
        var visits = plan.Visits;
        if (visits.Count == 0)
            return new(Duration.Zero, Duration.Zero, 0, 0, [.. instance.Berths.Select(berth => (berth, 0.0))]);

        // A person's plan may berth a ship before it arrives, or two at once. Neither makes up for a wait or an empty berth.
        var waits = visits.Select(visit => Duration.Max(Duration.Zero, visit.Wait)).ToList();
        var span = visits.Max(visit => visit.End) - visits.Min(visit => Instant.Min(visit.Arrival, visit.Start));
        var queues = visits.ToLookup(visit => visit.Berth.Id);
        return new(
            Duration.FromSeconds((long)Math.Round(waits.Average(wait => wait.TotalSeconds))),
            waits.Max(),
            (double)waits.Count(wait => wait == Duration.Zero) / visits.Count,
            visits.Count(visit => visit.Late > Duration.Zero),
            [.. instance.Berths.Select(berth => (berth, Occupied(queues[berth.Id]) / span))]);
    }

    private static Duration Occupied(IEnumerable<CostedVisit> byStart)
    {
        var (time, counted) = (Duration.Zero, Instant.MinValue);
        foreach (var visit in byStart.Where(visit => visit.End > counted))
            (time, counted) = (time + (visit.End - Instant.Max(counted, visit.Start)), visit.End);
        return time;
    }
}
