using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>A moment, as a step of a grid and the seconds since it began.</summary>
internal readonly record struct GridTime(int Step, long Seconds);

/// <summary>
/// Goes through the starts of a mode at which its cost with any multipliers can be least. From one to the next, the
/// stay's times, its cost and its share of each step are linear in the start, and no place is free in between that is
/// not free at both. A ship sails at the first second that it may, which is never later than the rules have it.
/// </summary>
internal sealed class StartWalk
{
    // Of one ship, in all its modes. This keeps the time for one ship short; later starts count as unpriced.
    private const int MostStarts = 100_000;

    private readonly QuayProblem problem;
    private readonly CellGrid grid;
    private readonly ObstacleEdges[] edges;
    private readonly FreePlaces places = new();
    private Mode mode = null!;
    private int startsLeft;

    public StartWalk(QuayProblem problem, CellGrid grid)
    {
        this.problem = problem;
        this.grid = grid;
        edges = Array.ConvertAll(problem.Obstacles, index => new ObstacleEdges(
            Rising(index.All.Select(obstacle => obstacle.Start)),
            Rising(index.All.Where(obstacle => obstacle.Cranes > 0).Select(obstacle => obstacle.WorkStart)),
            Rising(index.All.SelectMany(obstacle => new[] { obstacle.End, obstacle.WorkEnd }))));

        static long[] Rising(IEnumerable<long> moments) => [.. moments.Order(), long.MaxValue / 2];
    }

    public Stay Stay { get; private set; }

    public GridTime Start { get; private set; }

    public GridTime WorkEnd { get; private set; }

    /// <summary>When another ship may take its space.</summary>
    public GridTime Release { get; private set; }

    /// <summary>This stay's cost without distance or change.</summary>
    public long Cost { get; private set; }

    /// <summary>Neither this start nor a later one costs less.</summary>
    public long LeastCostFromHere { get; private set; }

    /// <summary>If so the walk must end, and <see cref="LeastCostFromHere"/> stands for all that is left.</summary>
    public bool IsUnpriced => Stay.Start >= grid.Horizon || startsLeft <= 0;

    /// <summary>The position that spares the ship its change cost at this start, if there is one.</summary>
    public int? UnchangedPosition =>
        mode.Unchanged is { } earlier && earlier.Start == Stay.Start ? earlier.Position : null;

    public void Begin(Mode walked)
    {
        mode = walked;
        var option = mode.Option;
        startsLeft = 2 + (MostStarts / option.Ship.Options.Length / option.Modes.Length);
        var start = option.FirstStart(option.Ship.EarliestStart);
        Start = new GridTime(grid.StepAt(start), 0);
        WorkEnd = Start;
        Release = Start;
        MoveTo(start);
    }

    /// <returns>False if the start is pinned.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        if (mode.Option.Ship.PinnedStart is not null)
            return false;

        startsLeft--;
        var linearFor = Math.Min(StartIsLinearFor(), Math.Min(WorkEndIsLinearFor(), DepartureIsLinearFor()));
        MoveTo(mode.Option.FirstStart(Stay.Start + Math.Max(1, linearFor)));
        return true;
    }

    /// <summary>Where the obstacles leave room for this stay.</summary>
    public ReadOnlySpan<FreePlace> FindPlaces()
    {
        places.Find(mode, Stay, problem.Obstacles[mode.Option.Berth.Number]);
        return places.All;
    }

    private static long TimeToNext(long[] rising, long moment) => rising[Sorted.FirstAbove(rising, moment)] - moment;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveTo(long start)
    {
        var berth = mode.Option.Berth;
        var ship = mode.Option.Ship;
        var stay = mode.StayAt(start);
        if (stay.Departure != stay.WorkEnd)
            stay = stay with { Departure = ship.Sailing!.FirstAllowed(stay.WorkEnd) };

        Stay = stay;
        Start = Later(Start, start);
        WorkEnd = Later(WorkEnd, stay.WorkEnd);
        Release = Later(Release, stay.Departure + berth.Gap);
        Cost = mode.CostOf(stay);

        // Only overtime and the change cost can fall as the start gets later.
        var changeCost = mode.Unchanged?.Start >= start ? 0 : ship.ChangeCost;
        LeastCostFromHere = Cost - (berth.OvertimeRate * stay.Overtime) + changeCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GridTime Later(GridTime from, long moment)
    {
        var lines = grid.Lines;
        var step = from.Step;
        while (lines[step + 1] <= moment)
            step++;
        return new GridTime(step, moment - lines[step]);
    }

    private long RestOfStep(GridTime time) => grid.LengthOf(time.Step) - time.Seconds;

    private long StartIsLinearFor()
    {
        var berth = mode.Option.Berth;
        var start = Stay.Start;
        var seconds = Math.Min(RestOfStep(Start), TimeToNext(edges[berth.Number].Ends, start));
        if (berth.Hours is { } hours)
            seconds = Math.Min(seconds, hours.ClosingAfter(start) - 1 - start);
        if (mode.Option.Ship.Berthing is { } berthing)
            seconds = Math.Min(seconds, berthing.AllowedUntil(start) - 1 - start);
        if (mode.Unchanged is { } earlier && earlier.Start > start)
            seconds = Math.Min(seconds, earlier.Start - start);
        return seconds;
    }

    private long WorkEndIsLinearFor()
    {
        var berth = mode.Option.Berth;
        var end = Stay.WorkEnd;
        var seconds = mode.Cranes > 0
            ? Math.Min(RestOfStep(WorkEnd), TimeToNext(edges[berth.Number].WorkStarts, end))
            : SolverTime.Never;
        if (berth.Hours is not { } hours)
            return seconds;

        var opening = hours.FirstOpen(end);
        if (opening == end)
            return Math.Min(seconds, hours.ClosingAfter(end) - end);

        // Work that pauses has ended just at closing time, and a second more takes it into the next opening.
        return berth.Pauses ? 0 : Math.Min(seconds, opening - end);
    }

    private long DepartureIsLinearFor()
    {
        var ship = mode.Option.Ship;
        var departure = Stay.Departure;
        if (departure > Stay.WorkEnd)
            return departure - Stay.WorkEnd;

        var seconds = Math.Min(RestOfStep(Release), TimeToNext(edges[mode.Option.Berth.Number].Starts, departure));
        if (ship.Deadline > departure)
            seconds = Math.Min(seconds, ship.Deadline - departure);
        if (ship.Sailing is { } sailing)
            seconds = Math.Min(seconds, sailing.AllowedUntil(departure) - 1 - departure);
        return seconds;
    }

    /// <summary>When a berth's obstacles begin to hold space, begin to hold cranes, and free either.</summary>
    private sealed record ObstacleEdges(long[] Starts, long[] WorkStarts, long[] Ends);
}
