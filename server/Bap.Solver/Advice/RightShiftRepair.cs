using System.Runtime.InteropServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Advice;

/// <summary>
/// Repairs a plan in the order of its starts. A ship keeps its place if that is still free. If not, it takes another
/// from the ships after it, so that a delay passes down the queue and no single ship goes to its end.
/// </summary>
internal sealed class RightShiftRepair
{
    // A displaced ship tries so many starts in each mode, and looks at so many ships after it.
    private const int StartsTried = 6;
    private const int Lookahead = 40;

    private readonly QuayProblem problem;
    private readonly bool keepsPositions;
    private readonly FreePlaces places = new();
    private readonly List<Obstacle>[] placed;

    private RightShiftRepair(QuayProblem problem, bool keepsPositions)
    {
        this.problem = problem;
        this.keepsPositions = keepsPositions;
        placed = Array.ConvertAll(problem.Berths, _ => new List<Obstacle>());
    }

    /// <param name="pinned">A visit for each ship with a pinned start. They keep the rules.</param>
    /// <param name="planned">Where the other ships were, as far as that is known.</param>
    /// <param name="keepsPositions">Whether a ship waits for its own place, and does not look for a better one.</param>
    public static QuaySolution Of(
        QuayProblem problem, List<QuayVisit> pinned, IEnumerable<QuayVisit> planned, bool keepsPositions)
    {
        var byShip = planned.ToDictionary(visit => visit.Ship, visit => (QuayVisit?)visit);
        var queue = problem.Ships.Where(ship => ship.PinnedStart is null).OrderBy(StartOf).ToList();
        var repair = new RightShiftRepair(problem.Only(problem.Ships, pinned), keepsPositions);
        List<QuayVisit> visits = [.. pinned];
        foreach (var (index, ship) in queue.Index())
        {
            var later = queue.Skip(index + 1).Take(Lookahead).Select(byShip.GetValueOrDefault).OfType<QuayVisit>();
            visits.Add(repair.Place(ship, byShip.GetValueOrDefault(ship), StartOf(ship), [.. later]));
        }

        return new QuaySolution(problem, [.. visits.OrderBy(visit => visit.Ship.Number)]);

        long StartOf(QuayShip ship) => byShip.GetValueOrDefault(ship)?.Stay.Start ?? ship.EarliestStart;
    }

    /// <summary>What a later ship would lose by waiting for the visit.</summary>
    private static long KnockOn(QuayVisit visit, QuayVisit later)
    {
        if (!visit.ConflictsWith(later))
            return 0;

        var start = later.Option.FirstStart(Math.Max(visit.Release, later.Stay.Start));
        return (later with { Stay = later.Mode.StayAt(start) }).Cost - later.Cost;
    }

    /// <param name="from">No later ship is placed before this either.</param>
    private QuayVisit Place(QuayShip ship, QuayVisit? planned, long from, QuayVisit[] later)
    {
        foreach (var here in placed)
            here.RemoveAll(obstacle => obstacle.End <= from);

        var kept = planned is { } own ? AtItsPlace(own) ?? (keepsPositions ? WhenFree(own) : null) : null;
        var visit = kept ?? ship.Options.SelectMany(option => option.Modes)
            .SelectMany(mode => Candidates(mode, from, planned))
            .MinBy(candidate => candidate.Cost + later.Sum(other => KnockOn(candidate, other)));
        placed[visit.Berth.Number].Add(visit.ToObstacle());
        return visit;
    }

    /// <summary>With the nearest crane numbers that are free. Null if there are none, or the place is taken.</summary>
    private QuayVisit? AtItsPlace(QuayVisit planned) => FreeFor(planned.Mode, planned.Stay)
        .Where(place => place.First <= planned.Position && planned.Position <= place.Last)
        .Select(place => Math.Clamp(planned.FirstCrane, place.LowestCrane, place.HighestCrane))
        .OrderBy(crane => Math.Abs(crane - planned.FirstCrane))
        .Select(crane => (QuayVisit?)(planned with { FirstCrane = crane }))
        .FirstOrDefault();

    /// <summary>Null if its place is never free.</summary>
    private QuayVisit? WhenFree(QuayVisit planned)
    {
        for (var ready = planned.Stay.Start; ready != SolverTime.Never; ready = places.NextRelease)
        {
            var stay = planned.Mode.StayAt(planned.Option.FirstStart(ready));
            if (AtItsPlace(planned with { Stay = stay }) is { } visit)
                return visit;
        }

        return null;
    }

    private List<QuayVisit> Candidates(Mode mode, long ready, QuayVisit? planned)
    {
        var wish = planned?.Option == mode.Option ? planned.Value.Position : mode.Option.PreferredBollard;
        List<QuayVisit> candidates = [];
        for (var tried = 0; ready != SolverTime.Never && (tried < StartsTried || candidates.Count == 0); tried++)
        {
            var stay = mode.StayAt(mode.Option.FirstStart(ready));
            candidates.AddRange(
                from place in FreeFor(mode, stay)
                from position in (int[])[Math.Clamp(wish, place.First, place.Last), place.First, place.Last]
                let visit = new QuayVisit(mode, stay, position, FirstCrane: 0)
                let nearest = Math.Clamp(CraneNumbers.Nearest(visit), place.LowestCrane, place.HighestCrane)
                from crane in (int[])[nearest, place.LowestCrane, place.HighestCrane]
                select visit with { FirstCrane = crane });
            ready = places.NextRelease;
        }

        return [.. candidates.Distinct()];
    }

    private FreePlace[] FreeFor(Mode mode, Stay stay)
    {
        var berth = mode.Option.Berth.Number;
        places.Find(mode, stay, problem.Obstacles[berth]);
        places.Avoid(CollectionsMarshal.AsSpan(placed[berth]));
        return places.All.ToArray();
    }
}
