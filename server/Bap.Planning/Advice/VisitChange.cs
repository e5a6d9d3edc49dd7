using Bap.Planning.Model;

namespace Bap.Planning.Advice;

/// <summary>A ship that two plans place differently, or that only one of them serves.</summary>
public sealed record VisitChange(CostedVisit? Before, CostedVisit? After)
{
    public Ship Ship => (After ?? Before)!.Ship;

    /// <summary>By start.</summary>
    public static List<VisitChange> Between(Plan before, Plan after, bool isSameInstance)
    {
        var earlierVisits = before.Visits.ToDictionary(ShipKey);
        var laterShips = after.Visits.Select(ShipKey).ToHashSet();
        var movedOrNew =
            from visit in after.Visits
            let earlier = earlierVisits.GetValueOrDefault(ShipKey(visit))
            where earlier is null || ComparablePlacement(earlier) != ComparablePlacement(visit)
            select new VisitChange(earlier, visit);
        var dropped =
            from visit in before.Visits
            where !laterShips.Contains(ShipKey(visit))
            select new VisitChange(visit, After: null);
        return [.. movedOrNew.Concat(dropped).OrderBy(change => (change.After ?? change.Before)!.Start)];

        (string, string) ShipKey(CostedVisit visit) => KeyOf(visit.Ship, isSameInstance);

        // Cranes are numbered to fit the ships around, so other numbers alone are no change.
        Placement ComparablePlacement(CostedVisit visit) =>
            visit.Visit.Placement with { BerthId = isSameInstance ? visit.Berth.Id : visit.Berth.Name, FirstCrane = 0 };
    }

    /// <summary>Ids mean nothing between unrelated instances, so there the names must agree too.</summary>
    internal static (string, string) KeyOf(Ship ship, bool isSameInstance) =>
        (ship.Id, isSameInstance ? "" : ship.Name);
}
