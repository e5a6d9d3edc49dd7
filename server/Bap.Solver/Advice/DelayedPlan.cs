using System.Runtime.CompilerServices;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Solver.Quay;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;
using Bap.Solver.Time;

namespace Bap.Solver.Advice;

/// <summary>One ship's delays, in seconds.</summary>
internal readonly record struct Delay(long Arrival, long Handling);

/// <summary>
/// Times and costs a valid plan under given delays. Each ship keeps its berth, position and cranes, waits for the
/// earlier ships that hold those, and does not berth before its planned start. The quay's model has discrete berths
/// too, so this serves every instance. Costs are in the compiler's units.
/// </summary>
internal sealed class DelayedPlan
{
    private readonly QuayProblem problem;
    private readonly FreePlaces places = new();

    // These are by visit. Successors are in order of start.
    private readonly int[][] successorsInSpace;
    private readonly int[][] successorsAtCranes;
    private readonly long[] plannedStarts;
    private readonly long[] plannedCosts;

    // By visit: when those that precede it let it berth. Between uses, all are the planned starts.
    private readonly long[] heldUntil;

    private readonly long[] plannedLastDepartureByBerth;

    /// <exception cref="NotSupportedException">The instance uses a rule that the quay's model lacks.</exception>
    public DelayedPlan(Instance instance, Plan plan)
    {
        RuleUsage.Require(instance, new QuayEngine(new QuayParameters()).Rules, "A replay with delays");
        Compiler = new QuayCompiler(instance with { Ships = [.. plan.Visits.Select(AsReplayed)] });
        problem = Compiler.Problem;

        // Visits that have begun are not replayed. They are obstacles at their berths.
        var toCome = plan.Visits.Where(visit => !visit.Ship.HasBerthed);
        Visits = [.. toCome.GroupBy(visit => visit.Berth.Id).SelectMany(atBerth => atBerth)];
        var proposed = Array.ConvertAll(Visits, visit => visit.Visit);
        Planned = Array.ConvertAll(proposed, visit => Compiler.ToQuayVisit(visit.ShipId, visit.Placement)!.Value);

        var precedence = new Precedence(proposed, new Space(instance));
        successorsInSpace = [.. proposed.Select((_, visit) => precedence.SuccessorsOf(visit).ToArray())];
        successorsAtCranes = Array.ConvertAll(CranePrecedence.SuccessorsOf(proposed), later => later.ToArray());
        plannedStarts = Array.ConvertAll(Planned, visit => visit.Stay.Start);
        plannedCosts = Array.ConvertAll(Planned, visit => visit.Mode.CostOf(visit.Stay));
        heldUntil = [.. plannedStarts];

        plannedLastDepartureByBerth = Array.ConvertAll(problem.Berths, _ => -SolverTime.Never);
        foreach (var visit in Planned)
        {
            ref var last = ref plannedLastDepartureByBerth[visit.Berth.Number];
            last = Math.Max(last, visit.Stay.Departure);
        }
    }

    public QuayCompiler Compiler { get; }

    /// <summary>Those that have not begun: berth by berth, then by start. A seed's figures depend on this.</summary>
    public CostedVisit[] Visits { get; }

    /// <summary>The same in the solver's numbers.</summary>
    public QuayVisit[] Planned { get; }

    /// <summary>What all the delays together add to the plan's cost.</summary>
    /// <param name="delays">By visit.</param>
    /// <param name="stays">Is given each visit's times.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Int128 CostOfAll(Delay[] delays, Stay[] stays)
    {
        var added = Int128.Zero;
        long[] lastDepartureByBerth = [.. plannedLastDepartureByBerth];
        for (var visit = 0; visit < Planned.Length; visit++)
        {
            var stay = Serve(visit, delays[visit]);
            HoldSuccessors(visit, stay);
            stays[visit] = stay;
            added += AddedCost(visit, stay, delays[visit]);
            ref var last = ref lastDepartureByBerth[Planned[visit].Berth.Number];
            last = Math.Max(last, stay.Departure);
        }

        foreach (var berth in problem.Berths)
            added += AddedOverrun(berth, lastDepartureByBerth[berth.Number]);
        return added;
    }

    /// <summary>What one visit's delay adds to the cost, followed through its successors until absorbed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostOfOne(int delayed, Delay delay)
    {
        // Visits precede each other only within a berth.
        var berth = Planned[delayed].Berth;
        var lastDeparture = plannedLastDepartureByBerth[berth.Number];
        var lastHeld = delayed;
        var added = 0.0;
        for (var visit = delayed; visit <= lastHeld; visit++)
        {
            if (visit != delayed && heldUntil[visit] == plannedStarts[visit])
                continue;

            var own = visit == delayed ? delay : default;
            var stay = Serve(visit, own);
            lastHeld = Math.Max(lastHeld, HoldSuccessors(visit, stay));
            added += AddedCost(visit, stay, own);
            lastDeparture = Math.Max(lastDeparture, stay.Departure);
        }

        return added + AddedOverrun(berth, lastDeparture);
    }

    /// <summary>
    /// A ship that has berthed lies as the plan has it. A pin does not keep a ship from being delayed, so it is
    /// dropped, unless the berth can serve the ship only because of it.
    /// </summary>
    private static Ship AsReplayed(CostedVisit visit)
    {
        if (visit.Ship.HasBerthed)
            return visit.Ship.BerthedAt(visit.Visit.Placement);

        var unpinned = visit.Ship with { PinnedStart = null };
        return visit.Berth.CanServe(unpinned) ? unpinned : visit.Ship;
    }

    /// <summary>A ship that is still pinned may never move in the berth's hours, so it berths in its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FirstStart(BerthOption option, long ready) =>
        option.Ship.PinnedStart is null ? option.FirstStart(ready) : option.Ship.Berthing!.FirstAllowed(ready);

    /// <summary>The first stay at which the ship may berth, and no obstacle has its place or its cranes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stay Serve(int visit, Delay delay)
    {
        ref var planned = ref Planned[visit];
        var mode = planned.Mode;
        var obstacles = problem.Obstacles[planned.Berth.Number];
        var ready = Math.Max(heldUntil[visit], planned.Ship.Arrival + delay.Arrival);
        heldUntil[visit] = plannedStarts[visit];
        while (true)
        {
            var stay = mode.StayAt(FirstStart(mode.Option, ready), mode.Handling + delay.Handling);
            if (obstacles.All.Length == 0)
                return stay;

            places.Find(mode, stay, obstacles);
            if (places.Allows(planned.Position, planned.FirstCrane))
                return stay;
            ready = places.NextRelease;
        }
    }

    /// <summary>Gives the last visit that it keeps past its planned start, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HoldSuccessors(int visit, in Stay stay) => Math.Max(
        Hold(successorsInSpace[visit], stay.Departure + Planned[visit].Berth.Gap),
        Hold(successorsAtCranes[visit], stay.WorkEnd));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hold(int[] successors, long until)
    {
        var last = 0;
        foreach (var successor in successors)
        {
            if (until <= plannedStarts[successor])
                break;
            heldUntil[successor] = Math.Max(heldUntil[successor], until);
            last = successor;
        }

        return last;
    }

    /// <summary>Time in port counts from the delayed arrival, and cranes are paid for the longer handling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long AddedCost(int visit, in Stay stay, Delay delay)
    {
        var mode = Planned[visit].Mode;
        var ship = mode.Option.Ship;
        var atSea = (ship.ServiceRate + ship.WaitingRate) * delay.Arrival;
        var cranes = delay.Handling == 0 ? 0 : mode.CraneCost / mode.Handling * delay.Handling;
        return mode.CostOf(stay) - atSea + cranes - plannedCosts[visit];
    }

    private long AddedOverrun(QuayBerth berth, long lastDeparture) =>
        problem.OverrunCost(berth, lastDeparture)
        - problem.OverrunCost(berth, plannedLastDepartureByBerth[berth.Number]);
}
