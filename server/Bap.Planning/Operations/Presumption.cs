using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;

namespace Bap.Planning.Operations;

/// <summary>Decides which ships are presumed to have berthed as planned, where nothing is recorded.</summary>
internal static class Presumption
{
    /// <summary>
    /// Those that could berth at their planned moment, as far as is known. What happened after it, such as a closure,
    /// does not undo a berthing.
    /// </summary>
    /// <param name="known">With a position and cranes for each ship that has berthed.</param>
    /// <param name="passed">Planned visits of its calling ships at its berths, whose starts have passed.</param>
    public static List<Visit> Begun(Instance known, IEnumerable<Visit> passed)
    {
        var ships = known.Ships.ToDictionary(ship => ship.Id);
        var berths = known.Berths.ToDictionary(berth => berth.Id);
        var space = new Space(known, withClearance: false);
        var facts = known.FixedVisits.Where(visit => ships[visit.ShipId].HasBerthed);
        var unrecorded = passed.Where(visit => !ships[visit.ShipId].HasBerthed);

        List<Visit> begun = [];
        List<Visit> alongside = [];
        foreach (var visit in facts.Concat(unrecorded).OrderBy(visit => visit.Start))
        {
            var ship = ships[visit.ShipId];
            var berth = berths[visit.BerthId];
            alongside.RemoveAll(other => other.Departure <= visit.Start);
            if (ship.HasBerthed)
            {
                alongside.Add(visit);
            }
            else if (CouldBerth(ship, berth, visit, known) && !alongside.Exists(other => space.IsShared(other, visit)))
            {
                begun.Add(visit);
                alongside.Add(VisitTiming.VisitAt(ship.PresumedAt(visit.Placement), berth, visit.Placement, known));
            }
        }

        return begun;
    }

    private static bool CouldBerth(Ship ship, Berth berth, Visit visit, Instance instance) =>
        ship.EffectiveArrival(instance.Settings.Zone) <= visit.Start
        && instance.CanServe(berth, ship)
        && (ship.PinnedStart ?? visit.Start) == visit.Start
        && (ship.PinnedPosition ?? visit.Placement.Position) == visit.Placement.Position
        && !instance.Settings.NoMovements.Any(stop => stop.Contains(visit.Start))
        && !IsClosed(ship, berth, visit);

    private static bool IsClosed(Ship ship, Berth berth, Visit visit) =>
        berth.Closures.Any(closure => closure.Contains(visit.Start))
        || berth.StretchClosures.Any(closure =>
            closure.Period.Contains(visit.Start)
            && visit.Placement.Position is { } position
            && closure.Stretch.Overlaps(ship.StretchAt(position)));
}
