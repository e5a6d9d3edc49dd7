using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Gives two ships each other's places and turns. Each waits for its own arrival, its tide and the other one, but not
/// for a third ship: such conflicts are for the planner to see.
/// </summary>
public static class ShipSwap
{
    // A ship that could not take the place within this time gets it at once, and breaks a rule.
    private static readonly Duration LongestWait = Duration.FromDays(31);

    /// <exception cref="ImpossibleMoveException">One of them cannot be moved, or has no visit.</exception>
    public static Plan Swap(Instance instance, Plan plan, string shipId, string otherShipId)
    {
        var pair = ((string[])[shipId, otherShipId]).Select(VisitOf).OrderBy(visit => visit.Start).ToArray();
        var first = pair[0];
        var second = pair[1];
        var without = plan with { Visits = [.. plan.Visits.Where(visit => visit != first && visit != second)] };
        var half = TakeOver(instance, without, second, first, first.Start, partner: null);

        // In one queue, a longer call begins sooner, so that the two still follow each other.
        var turn = new Space(instance).IsShared(first.Visit, second.Visit)
            ? Instant.Min(second.Start, second.Departure - (first.Departure - first.Start))
            : second.Start;
        return TakeOver(instance, half, first, second, Instant.Max(turn, first.Start), partner: second.Ship);

        CostedVisit VisitOf(string id)
        {
            var ship = HandMoves.Movable(instance, id);
            return plan.Visits.FirstOrDefault(visit => visit.Ship.Id == id)
                ?? throw new ImpossibleMoveException($"{ship.Label} has no visit to swap");
        }
    }

    /// <param name="own">The visit that the ship had.</param>
    /// <param name="taken">The visit whose place it takes.</param>
    /// <param name="partner">The other ship, if it has its new place already.</param>
    private static Plan TakeOver(
        Instance instance, Plan plan, CostedVisit own, CostedVisit taken, Instant turn, Ship? partner)
    {
        var ship = own.Ship;
        var berth = taken.Berth;
        var cranes = HandMoves.NearestCranes(ship, berth, own.Visit.Placement.Cranes);
        var position = taken.Visit.Placement.Position ?? 0;
        var ready = Instant.Max(turn, ship.EffectiveArrival(instance.Settings.Zone));

        // It takes the place if it covers some of the same metres, or else lies as near to them as it may.
        var nearest = HandMoves.AllowedPosition(ship, berth, position);
        var place = taken.Ship.StretchAt(position);
        var ownAreas = AreasAmong(plan.Visits.Where(visit => visit.Ship.Id == partner?.Id), ready, ready + LongestWait);
        var start = ownAreas.FirstOrDefault()?.EarliestStart ?? ready;
        var placement = FreeArea.NearestIn(AreasAmong(plan.Visits, start, start), start, position)
            ?? FreeArea.NearestIn(ownAreas, start, position)
            ?? new Placement(berth.Id, start) { Position = nearest, Cranes = cranes };
        return HandMoves.Put(instance, plan, ship, placement);

        List<FreeArea> AreasAmong(IEnumerable<CostedVisit> visits, Instant from, Instant until) =>
            new PlaceFinder(instance, ship, visits).Find(berth, cranes, from, until).FindAll(IsAtThePlace);

        bool IsAtThePlace(FreeArea area) =>
            area.Nearest(area.EarliestStart, position).Position is not { } found
            || found == nearest
            || ship.StretchAt(found).Overlaps(place);
    }
}
