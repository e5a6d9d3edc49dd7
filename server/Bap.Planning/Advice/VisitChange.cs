using Bap.Planning.Plans;

namespace Bap.Planning.Advice;

/// <summary>A ship that two plans give another berth or start, or that only one of them serves.</summary>
public sealed record VisitChange(CostedVisit? Before, CostedVisit? After)
{
    public Ship Ship => (After ?? Before)!.Ship;

    /// <summary>By start. Ids mean nothing between unrelated instances, so there the names must agree too.</summary>
    public static List<VisitChange> Between(Plan before, Plan after, bool isSameInstance)
    {
        var (old, kept) = (before.Visits.ToDictionary(ShipKey), after.Visits.Select(ShipKey).ToHashSet());
        var changes = after.Visits.Select(visit => new VisitChange(old.GetValueOrDefault(ShipKey(visit)), visit))
            .Where(change => change.Before is not { } was || PlaceKey(was) != PlaceKey(change.After!))
            .Concat(before.Visits.Where(visit => !kept.Contains(ShipKey(visit))).Select(visit => new VisitChange(visit, null)));
        return [.. changes.OrderBy(change => (change.After ?? change.Before)!.Start)];

        (string, string) ShipKey(CostedVisit visit) => (visit.Ship.Id, isSameInstance ? "" : visit.Ship.Name);

        (string, NodaTime.Instant) PlaceKey(CostedVisit visit) =>
            (isSameInstance ? visit.Berth.Id : visit.Berth.Name, visit.Start);
    }
}
