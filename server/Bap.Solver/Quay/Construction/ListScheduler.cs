using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Construction;

/// <summary>Places ships one by one, each clear of the problem's obstacles and of the ships before it.</summary>
internal sealed class ListScheduler(QuayProblem problem)
{
    // A ship may go before at most this many others at a berth. That keeps an overloaded port from taking hours.
    private const int MostShipsPassed = 32;

    private readonly FreePlaces places = new();

    // By berth: no ship starts before the floor, and the ships that have left by then are forgotten.
    private readonly long[] floors = new long[problem.Berths.Length];
    private readonly List<Obstacle>[] placed = Array.ConvertAll(problem.Berths, _ => new List<Obstacle>());

    /// <summary>Places the visit as it is, if it fits. Calls must come in the order of their starts.</summary>
    public bool TryAdd(QuayVisit visit)
    {
        RaiseFloor(visit.Berth, visit.Stay.Start);
        FindPlaces(visit.Mode, visit.Stay);
        if (!places.Allows(visit.Position, visit.FirstCrane))
            return false;

        placed[visit.Berth.Number].Add(visit.ToObstacle());
        return true;
    }

    /// <summary>
    /// Places a ship where it leaves first, and of such places the cheapest. It must have no pinned start.
    /// </summary>
    /// <param name="from">No later ship may be placed before this either.</param>
    public QuayVisit AddFirstToLeave(IEnumerable<BerthOption> options, long from)
    {
        QuayVisit? best = null;
        foreach (var option in options)
        {
            RaiseFloor(option.Berth, from);
            foreach (var mode in option.Modes)
            {
                var latest = best?.Stay.Departure ?? SolverTime.Never;
                if (EarliestVisit(mode, latest) is not { } visit)
                    continue;
                if (visit.Stay.Departure < latest || visit.Cost < best?.Cost)
                    best = visit;
            }
        }

        Add(best!.Value);
        return best.Value;
    }

    private void Add(QuayVisit visit)
    {
        var here = placed[visit.Berth.Number];
        here.Add(visit.ToObstacle());
        if (here.Count > MostShipsPassed)
            RaiseFloor(visit.Berth, here.Select(other => other.WorkStart).OrderDescending().ElementAt(MostShipsPassed));
    }

    /// <summary>Null if it would leave after <paramref name="latestDeparture"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private QuayVisit? EarliestVisit(Mode mode, long latestDeparture)
    {
        var option = mode.Option;
        var from = floors[option.Berth.Number];
        while (true)
        {
            var stay = mode.StayAt(option.FirstStart(from));
            if (stay.Departure > latestDeparture)
                return null;

            FindPlaces(mode, stay);
            if (places.All.Length > 0)
                return AtBestPlace(mode, stay);
            from = places.NextRelease;
        }
    }

    /// <summary>Nearest to its wish, or without one at the left, with the cranes nearest to it.</summary>
    private QuayVisit AtBestPlace(Mode mode, Stay stay)
    {
        var option = mode.Option;
        var wish = option.DistanceRate > 0 ? option.PreferredBollard : 0;
        QuayVisit? best = null;
        foreach (var place in places.All)
        {
            var visit = new QuayVisit(mode, stay, Math.Clamp(wish, place.First, place.Last), FirstCrane: 0);
            var crane = Math.Clamp(CraneNumbers.Nearest(visit), place.LowestCrane, place.HighestCrane);
            if (best is null || visit.Cost < best.Value.Cost)
                best = visit with { FirstCrane = crane };
        }

        return best!.Value;
    }

    private void FindPlaces(Mode mode, in Stay stay)
    {
        var berth = mode.Option.Berth.Number;
        places.Find(mode, stay, problem.Obstacles[berth]);
        places.Avoid(CollectionsMarshal.AsSpan(placed[berth]));
    }

    private void RaiseFloor(QuayBerth berth, long floor)
    {
        if (floor <= floors[berth.Number])
            return;

        floors[berth.Number] = floor;
        placed[berth.Number].RemoveAll(other => other.End <= floor);
    }
}
