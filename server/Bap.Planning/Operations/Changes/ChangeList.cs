using Bap.Planning.Advice;
using Bap.Planning.Model;

namespace Bap.Planning.Operations.Changes;

/// <summary>Finds the calls that people must be told of, when one plan of an instance replaces another.</summary>
public static class ChangeList
{
    /// <summary>The calls that only one plan has, and those with another place, berthing or departure.</summary>
    /// <param name="earlier">Null if there is none, and every call is new.</param>
    /// <returns>By start.</returns>
    public static List<VisitChange> Between(PlanOnRevision? earlier, PlanOnRevision later)
    {
        var movedOrNew =
            from after in later.Plan.Visits
            let before = earlier?.VisitOf(after.Ship.Id)
            where before is null || HasMoved(before, after)
            select new VisitChange(before, after);
        var omitted =
            from before in earlier?.Plan.Visits ?? []
            where later.VisitOf(before.Ship.Id) is null && !HasLeftTheLineUp(before, later)
            select new VisitChange(before, After: null);

        return
        [
            .. movedOrNew.Concat(omitted)
                .Where(change => change.Before?.Ship.HasSailed != true && change.After?.Ship.HasSailed != true)
                .OrderBy(change => (change.After ?? change.Before)!.Start),
        ];
    }

    internal static bool IsSamePlace(Visit one, Visit other) =>
        one.BerthId == other.BerthId && one.Placement.Position == other.Placement.Position;

    // Nobody can act on the berthing of a ship that is alongside already.
    private static bool HasMoved(CostedVisit before, CostedVisit after) =>
        !IsSamePlace(before.Visit, after.Visit)
        || before.Departure != after.Departure
        || (before.Start != after.Start && !after.Ship.HasBerthed);

    // A newer line-up drops the calls that are over, whether or not anyone recorded them.
    private static bool HasLeftTheLineUp(CostedVisit before, PlanOnRevision later) =>
        later.ShipWith(before.Ship.Id) is null && before.Departure <= later.Now;
}
