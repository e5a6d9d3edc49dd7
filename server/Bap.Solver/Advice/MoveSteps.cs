using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>Finds a ship's next place that fits, or its next number of cranes.</summary>
internal sealed class MoveSteps(Instance instance, Plan plan, Ship ship)
{
    // Most steps are short, so the search looks this far first, and then a year.
    private static readonly Duration[] Reaches = [Duration.FromDays(7), Limits.LongestDuration];

    private PlaceFinder Finder => field ??= new PlaceFinder(instance, ship, plan.Visits);

    /// <exception cref="ImpossibleMoveException">There is no such step.</exception>
    public Placement Take(MoveStep step, Placement present)
    {
        var berth = instance.Berths.First(one => one.Id == present.BerthId);
        return step switch
        {
            MoveStep.Earlier => InTime(berth, present, direction: -1),
            MoveStep.Later => InTime(berth, present, direction: 1),
            MoveStep.Left => Sideways(berth, present, direction: -1),
            MoveStep.Right => Sideways(berth, present, direction: 1),
            MoveStep.FewerCranes => WithNextCranes(berth, present, direction: -1),
            _ => WithNextCranes(berth, present, direction: 1),
        };
    }

    /// <summary>The starts at which the ship may lie somewhere that it may not a second before.</summary>
    private static IEnumerable<Instant> Openings(List<FreeArea> areas)
    {
        var byEnd = areas.ToLookup(area => area.LatestStart + Duration.FromSeconds(1), area => area.Positions);
        return
            from area in areas
            where !byEnd[area.EarliestStart].Any(
                before => before.First <= area.Positions.First && area.Positions.Last <= before.Last)
            select area.EarliestStart;
    }

    private Placement InTime(Berth berth, Placement present, int direction)
    {
        if (BerthFit.WhyNot(berth, ship, instance) is { } reason)
            throw new ImpossibleMoveException($"{ship.Label} cannot be served at berth {berth.Name}: {reason}");

        var cranes = CranesAt(berth, present);
        foreach (var reach in Reaches)
        {
            // An area that begins with the period may have opened before it.
            var first = direction < 0 ? present.Start - reach : present.Start;
            var areas = Finder.Find(berth, cranes, first, first + reach);
            var starts = Openings(areas).Where(start => start > first && start != present.Start).ToList();
            if (starts.Count > 0)
                return FreeArea.NearestIn(areas, direction < 0 ? starts[^1] : starts[0], present.Position ?? 0)!;
        }

        var which = direction < 0 ? "earlier" : "later";
        throw new ImpossibleMoveException($"no {which} place opens for {ship.Label} at berth {berth.Name}");
    }

    private Placement Sideways(Berth berth, Placement present, int direction)
    {
        var inOrder = direction < 0 ? instance.Berths.Reverse() : instance.Berths;
        var places =
            from next in inOrder.SkipWhile(one => one.Id != berth.Id)
            from place in EndsOfFreeStretches(next, present).OrderBy(place => direction * place.Position)
            where next.Id != berth.Id || direction * (place.Position - present.Position) > 0
            select place;
        return places.FirstOrDefault()
            ?? throw new ImpossibleMoveException($"at that time there is no other place for {ship.Label} that way");
    }

    private IEnumerable<Placement> EndsOfFreeStretches(Berth berth, Placement present) =>
        from area in Finder.Find(berth, CranesAt(berth, present), present.Start, present.Start)
        from position in (decimal[])[area.Positions.First, area.Positions.Last]
        select area.Nearest(present.Start, position);

    private int CranesAt(Berth berth, Placement present) => HandMoves.NearestCranes(ship, berth, present.Cranes);

    private Placement WithNextCranes(Berth berth, Placement present, int direction)
    {
        var counts = HandlingModes.Of(ship, berth).Select(mode => mode.Cranes)
            .Where(count => Math.Sign(count - present.Cranes) == direction)
            .ToList();
        return counts.Count > 0
            ? present with { Cranes = direction < 0 ? counts[^1] : counts[0] }
            : throw new ImpossibleMoveException(
                $"{ship.Label} takes no {(direction < 0 ? "fewer" : "more")} cranes at berth {berth.Name}");
    }
}
