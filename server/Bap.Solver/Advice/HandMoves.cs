using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;

namespace Bap.Solver.Advice;

/// <summary>
/// Moves one ship of a plan, whatever rules that breaks. The others stay, but get other crane numbers if that avoids a
/// crossing.
/// </summary>
public static class HandMoves
{
    /// <exception cref="ImpossibleMoveException">The ship cannot be moved, or there is no such step.</exception>
    public static Plan Move(Instance instance, Plan plan, HandMove move)
    {
        var ship = Movable(instance, move.ShipId);
        var present = VisitOf(plan, ship)?.Placement;
        var berthId = move.BerthId ?? present?.BerthId;
        if (berthId is null || (move.Start ?? present?.Start) is not { } start)
            throw new ImpossibleMoveException($"{ship.Label} has no visit; give it a berth and a start");

        var berth = instance.Berths.First(one => one.Id == berthId);
        if (move.Position is not null && !berth.IsContinuous)
            throw new ImpossibleMoveException($"berth {berth.Name} holds one ship at a time, and has no positions");
        if ((move.Cranes ?? move.FirstCrane) is not null && berth.Cranes == 0)
            throw new ImpossibleMoveException($"berth {berth.Name} has no cranes");

        var staysAtBerth = present?.BerthId == berthId;
        var placement = new Placement(berthId, start)
        {
            Position = move.Position ?? (staysAtBerth ? present!.Position : null),
            Cranes = move.Cranes ?? NearestCranes(ship, berth, present?.Cranes ?? 0),
        };
        if (berth.IsContinuous && placement.Position is null)
            placement = AtFreePosition(instance, plan, ship, berth, placement);
        if (move.Step is { } step)
            placement = new MoveSteps(instance, plan, ship).Take(step, placement);
        return Put(instance, plan, ship, placement with { FirstCrane = move.FirstCrane ?? 0 });
    }

    /// <summary>The accepted number that is nearest to the wish. Without a wish, the quickest.</summary>
    public static int NearestCranes(Ship ship, Berth berth, int wish) => HandlingModes.Of(ship, berth)
        .OrderBy(mode => wish == 0 ? 0 : Math.Abs(mode.Cranes - wish))
        .ThenBy(mode => mode.Handling)
        .FirstOrDefault()
        .Cranes;

    internal static Ship Movable(Instance instance, string shipId)
    {
        var ship = instance.Ships.First(one => one.Id == shipId);
        if (ship.Status == ShipStatus.Cancelled)
            throw new ImpossibleMoveException($"{ship.Label} is cancelled");
        return ship.HasBerthed ? throw new ImpossibleMoveException($"{ship.Label} has berthed, and stays") : ship;
    }

    internal static Visit? VisitOf(Plan plan, Ship ship) =>
        plan.Proposed.FirstOrDefault(visit => visit.ShipId == ship.Id);

    /// <summary>The position nearest to the wish at which the ship may lie, whatever the time.</summary>
    internal static decimal? AllowedPosition(Ship ship, Berth berth, decimal wish) => berth.IsContinuous
        ? Positions.Of(ship, berth)
            .DefaultIfEmpty(new(0, Math.Max(0, berth.Length!.Value - (ship.Length ?? 0))))
            .Select(range => FreeArea.NearestBollard(berth, range, wish))
            .MinBy(position => Math.Abs(position - wish))
        : null;

    /// <param name="placement">Whole, but its first crane may be left open.</param>
    internal static Plan Put(Instance instance, Plan plan, Ship ship, Placement placement)
    {
        var berth = instance.Berths.First(one => one.Id == placement.BerthId);
        var others = plan.Visits.Where(other => other.Ship.Id != ship.Id).ToList();
        var visit = VisitTiming.VisitAt(ship, berth, placement, instance);
        Dictionary<string, Visit> renumbered = [];
        if (placement.Cranes == 0)
        {
            visit = CraneRail.WithFirstCrane(visit, 0);
        }
        else
        {
            var rail = new CraneRail(berth, others, new Space(instance));
            var wish = WishedCrane(ship, berth, placement, VisitOf(plan, ship)?.Placement);
            if (placement.FirstCrane == 0)
                visit = CraneRail.WithFirstCrane(visit, rail.Choose(visit, wish));
            renumbered = rail.RenumberedFor(visit).ToDictionary(other => other.ShipId);
        }

        var kept = others.Select(other => renumbered.GetValueOrDefault(other.Ship.Id, other.Visit));
        return Verifier.Verify(instance, [.. kept, visit]);
    }

    private static Placement AtFreePosition(Instance instance, Plan plan, Ship ship, Berth berth, Placement placement)
    {
        var wish = ship.PreferredPositionAt(berth) ?? 0;
        var start = placement.Start;
        var areas = new PlaceFinder(instance, ship, plan.Visits).Find(berth, placement.Cranes, start, start);
        return FreeArea.NearestIn(areas, start, wish)
            ?? placement with { Position = AllowedPosition(ship, berth, wish) };
    }

    /// <summary>The first crane that it has, or after a shift the one that is as far along the rail as it is.</summary>
    private static int WishedCrane(Ship ship, Berth berth, Placement placement, Placement? present)
    {
        if (present is { FirstCrane: > 0 } && present.BerthId == berth.Id && present.Position == placement.Position)
            return present.FirstCrane;

        var spareMetres = (berth.Length - ship.Length) ?? 0;
        var share = spareMetres > 0 ? Math.Min(1, (placement.Position ?? 0) / spareMetres) : 0;
        return 1 + (int)Math.Round(share * (berth.Cranes - placement.Cranes));
    }
}
