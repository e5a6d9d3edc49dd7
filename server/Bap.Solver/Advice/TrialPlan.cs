using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Advice;

/// <summary>
/// A plan in which a few visits can be changed, and the changes undone. The visits that it holds keep every rule.
/// </summary>
internal sealed class TrialPlan
{
    private readonly QuayProblem problem;
    private readonly FreePlaces places = new();
    private readonly CraneShifter cranes;

    // By ship.
    private readonly QuayVisit?[] original;
    private readonly QuayVisit?[] current;
    private readonly int[] changeCounts;

    // By berth: the original visits by start, and for each the latest release up to it.
    private readonly QuayVisit[][] byStart;
    private readonly long[][] latestReleases;

    private readonly List<int> changedShips = [];
    private readonly List<(int Ship, QuayVisit? Before)> undoLog = [];

    public TrialPlan(QuayProblem problem, List<QuayVisit> visits)
    {
        this.problem = problem;
        cranes = new CraneShifter(this, problem);
        original = new QuayVisit?[problem.Ships.Length];
        foreach (var visit in visits)
            original[visit.Ship.Number] = visit;
        current = [.. original];
        changeCounts = new int[original.Length];

        var byBerth = visits.OrderBy(visit => visit.Stay.Start).ToLookup(visit => visit.Berth);
        byStart = Array.ConvertAll(problem.Berths, berth => byBerth[berth].ToArray());
        latestReleases = Array.ConvertAll(byStart, LatestReleases);
    }

    /// <summary>For <see cref="UndoTo"/>. 0 is the original plan.</summary>
    public int Version => undoLog.Count;

    /// <summary>In the order of their first changes. A ship that is taken out is not among them.</summary>
    public IEnumerable<(QuayVisit Before, QuayVisit After)> Changes =>
        from ship in changedShips
        where current[ship] is not null && current[ship] != original[ship]
        select (original[ship]!.Value, current[ship]!.Value);

    /// <summary>Whether two visits to one berth would be too close if their times met.</summary>
    public static bool ShareMetres(in QuayVisit one, in QuayVisit other) =>
        one.Position < other.Position + other.Option.Width && other.Position < one.Position + one.Option.Width;

    /// <summary>What the changed visits cost more than they did, but for time past "until".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ExtraVisitCost()
    {
        var extra = 0L;
        foreach (var ship in changedShips)
            extra += (current[ship]?.Cost - original[ship]?.Cost) ?? 0;
        return extra;
    }

    /// <summary>What the plan costs more than it did.</summary>
    public long ExtraCost() => ExtraVisitCost() + OverrunCost(current) - OverrunCost(original);

    public QuayVisit? VisitOf(QuayShip ship) => current[ship.Number];

    public void Remove(QuayShip ship) => Change(ship.Number, null);

    /// <summary>Checks nothing.</summary>
    public void Put(QuayVisit visit) => Change(visit.Ship.Number, visit);

    public void UndoTo(int version)
    {
        while (undoLog.Count > version)
        {
            var (ship, before) = undoLog[^1];
            undoLog.RemoveAt(undoLog.Count - 1);
            current[ship] = before;
            changeCounts[ship]--;
            if (changeCounts[ship] == 0)
                changedShips.RemoveAt(changedShips.Count - 1);
        }
    }

    /// <summary>The visits that hold space at a berth at some moment of a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<QuayVisit> Near(QuayBerth berth, long from, long until)
    {
        List<QuayVisit> near = [];
        var visits = byStart[berth.Number];
        var index = Sorted.FirstAbove(latestReleases[berth.Number], from);
        for (; index < visits.Length && visits[index].Stay.Start < until; index++)
        {
            if (changeCounts[visits[index].Ship.Number] == 0 && visits[index].Release > from)
                near.Add(visits[index]);
        }

        foreach (var ship in changedShips)
        {
            if (current[ship] is { } visit && visit.Berth == berth && visit.Stay.Start < until && visit.Release > from)
                near.Add(visit);
        }

        return near;
    }

    /// <summary>The visits whose times meet a stay's, with the gap.</summary>
    public List<QuayVisit> Near(QuayBerth berth, in Stay stay) => Near(berth, stay.Start, stay.Departure + berth.Gap);

    /// <summary>
    /// For a ship that is taken out: adds the visit if it fits. Its cranes get their numbers, and those of other ships
    /// may get new ones.
    /// </summary>
    public bool TryAdd(QuayVisit visit) =>
        !Near(visit.Berth, visit.Stay).Exists(other => ShareMetres(other, visit)) && cranes.TryAdd(visit);

    public bool Fits(QuayVisit visit)
    {
        var version = Version;
        var fits = TryAdd(visit);
        UndoTo(version);
        return fits;
    }

    /// <summary>
    /// The positions against an end, an obstacle or another ship, and nearest to the preferred one. They are clear of
    /// the problem's obstacles, but maybe not of the ships.
    /// </summary>
    /// <param name="near">The visits whose times meet the stay's.</param>
    public List<int> PositionsToTry(Mode mode, in Stay stay, BollardRange[] within, List<QuayVisit> near)
    {
        var option = mode.Option;
        List<int> positions = [];
        places.Find(mode, stay, problem.Obstacles[option.Berth.Number]);
        foreach (var place in places.All)
        {
            foreach (var range in within)
                AddWithin(Math.Max(place.First, range.First), Math.Min(place.Last, range.Last));
        }

        return positions;

        void AddWithin(int first, int last)
        {
            if (first > last)
                return;

            Add(Math.Clamp(option.PreferredBollard, first, last));
            Add(first);
            Add(last);
            foreach (var other in near)
            {
                Add(Math.Clamp(other.Position - option.Width, first, last));
                Add(Math.Clamp(other.Position + other.Option.Width, first, last));
            }
        }

        void Add(int position)
        {
            if (!positions.Contains(position))
                positions.Add(position);
        }
    }

    /// <summary>
    /// The first moment after a stay's start at which something that it meets frees space or cranes.
    /// <see cref="SolverTime.Never"/> if it meets nothing.
    /// </summary>
    /// <param name="near">The visits whose times meet the stay's, if they are known.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long NextRelease(Mode mode, in Stay stay, List<QuayVisit>? near = null)
    {
        var berth = mode.Option.Berth;
        places.Find(mode, stay, problem.Obstacles[berth.Number]);
        var next = places.NextRelease;
        foreach (var other in near ?? Near(berth, stay))
        {
            var holdsCranes = mode.Cranes > 0 && other.Mode.Cranes > 0 && other.Stay.WorkEnd > stay.Start;
            next = Math.Min(next, holdsCranes ? other.Stay.WorkEnd : other.Release);
        }

        return next;
    }

    /// <summary>One more entry ends every search.</summary>
    private static long[] LatestReleases(QuayVisit[] visits)
    {
        long[] latest = [.. visits.Select(visit => visit.Release), long.MaxValue / 2];
        for (var index = 1; index < visits.Length; index++)
            latest[index] = Math.Max(latest[index], latest[index - 1]);
        return latest;
    }

    private void Change(int ship, QuayVisit? visit)
    {
        undoLog.Add((ship, current[ship]));
        current[ship] = visit;
        if (changeCounts[ship] == 0)
            changedShips.Add(ship);
        changeCounts[ship]++;
    }

    private long OverrunCost(QuayVisit?[] visits) =>
        problem.Berths.Where(berth => problem.Until[berth.Number] != SolverTime.Never).Sum(berth =>
        {
            var last = visits.Max(visit => visit?.Berth == berth ? visit.Value.Stay.Departure : -SolverTime.Never);
            return problem.OverrunCost(berth, last);
        });
}
