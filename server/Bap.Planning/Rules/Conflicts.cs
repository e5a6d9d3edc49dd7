using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Rules;

/// <summary>Two visits that need the same space or cranes at the same time.</summary>
/// <param name="Earlier">The one that berths first.</param>
public sealed record Conflict(Visit Earlier, Visit Later)
{
    public bool IsOverlap => Later.Start < Earlier.Departure;
}

/// <summary>Finds conflicts by a sweep over time.</summary>
public static class Conflicts
{
    /// <summary>
    /// For each visit that conflicts with earlier ones, its conflict with the last of them to leave. So the list is
    /// empty only if no two visits conflict, but never longer than the plan.
    /// </summary>
    /// <param name="byStart">Visits, in the order of their starts.</param>
    /// <param name="facts">The ids of ships whose conflicts with each other do not count.</param>
    public static IEnumerable<Conflict> Find(
        IEnumerable<Visit> byStart, Duration gap, Space space, IReadOnlySet<string>? facts = null)
    {
        // For each berth, the visits that still hold their space at the sweep's moment.
        Dictionary<string, List<Visit>> holdingByBerth = [];
        foreach (var visit in byStart)
        {
            holdingByBerth.TryAdd(visit.BerthId, []);
            var holding = holdingByBerth[visit.BerthId];
            holding.RemoveAll(other => other.Departure + gap <= visit.Start);
            var lastToLeave = holding.Where(other => !AreFacts(other, visit, facts) && space.IsShared(other, visit))
                .MaxBy(other => other.Departure);
            if (lastToLeave is not null)
                yield return new Conflict(lastToLeave, visit);

            // Dropping the visits that can no longer be the last to leave keeps the list short, however many overlap.
            if (holding.Exists(other => Outlasts(other, visit)))
                continue;
            holding.RemoveAll(other => Outlasts(visit, other));
            holding.Add(visit);
        }

        // A fact cannot stand in for a planned ship, because later facts pass it over.
        bool Outlasts(Visit one, Visit other) =>
            one.Departure >= other.Departure
            && (facts is null || !facts.Contains(one.ShipId) || facts.Contains(other.ShipId))
            && space.Contains(one, other);
    }

    /// <summary>
    /// For each visit whose cranes are shared with earlier ones that are still worked, or cross theirs, its conflict
    /// with the last of them to finish. Ships that share space conflict anyway, and are left out.
    /// </summary>
    /// <param name="byStart">Visits, in the order of their starts.</param>
    /// <param name="facts">The ids of ships whose conflicts with each other do not count.</param>
    public static IEnumerable<Conflict> OfCranes(
        IEnumerable<Visit> byStart, Space space, IReadOnlySet<string>? facts = null)
    {
        var withCranes =
            byStart.Where(visit => visit.Placement is { Position: not null, FirstCrane: > 0, Cranes: > 0 });
        foreach (var atBerth in withCranes.GroupBy(visit => visit.BerthId))
        {
            // The last to finish comes first.
            List<Visit> working = [];
            foreach (var visit in atBerth)
            {
                while (working.Count > 0 && working[^1].WorkEnd <= visit.Start)
                    working.RemoveAt(working.Count - 1);
                if (working.Find(other => InTheWay(other, visit)) is { } last)
                    yield return new Conflict(last, visit);
                working.Insert(working.FindLastIndex(other => other.WorkEnd >= visit.WorkEnd) + 1, visit);
            }
        }

        bool InTheWay(Visit other, Visit visit) =>
            Cross(other.Placement, visit.Placement) && !AreFacts(other, visit, facts) && !space.IsShared(other, visit);
    }

    private static bool AreFacts(Visit one, Visit other, IReadOnlySet<string>? facts) =>
        facts is not null && facts.Contains(one.ShipId) && facts.Contains(other.ShipId);

    /// <summary>Cranes cannot pass each other: the ship nearer metre 0 must have the lower numbers.</summary>
    internal static bool Cross(Placement one, Placement other) => one.Position < other.Position
        ? one.LastCrane >= other.FirstCrane
        : other.LastCrane >= one.FirstCrane;
}
