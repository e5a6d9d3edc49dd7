using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Exact;

/// <summary>
/// A node of the search, solved without the rules that it has not branched on: each ship has the cheapest visit that
/// the node's constraints leave it. A ship whose berth is not decided has its cheapest choice, and no constraints.
/// </summary>
internal sealed class Relaxation
{
    // About the nanoseconds that each takes.
    public const int WorkPerStay = 30;
    private const int WorkPerStep = 60;
    private const int WorkPerShipOfCopy = 12;

    private readonly QuayProblem problem;
    private readonly Domain[][] choices;
    private readonly PositionSolver positionSolver;
    private readonly Domain[] domains;
    private readonly int[] positions;

    // By ship: the highest one that its position depends on.
    private readonly int[] lastLinked;

    // The ships whose constraints have changed since the last propagation.
    private ulong changed;
    private long work;

    /// <param name="choices">By ship, from <see cref="Domain.ChoicesOf"/>.</param>
    public Relaxation(QuayProblem problem, Domain[][] choices)
    {
        this.problem = problem;
        this.choices = choices;
        positionSolver = new PositionSolver(choices.Length);
        domains = Array.ConvertAll(choices, ofShip => ofShip[0]);
        positions = Array.ConvertAll(domains, domain => domain.CheapestPosition);
        lastLinked = [.. Enumerable.Range(0, choices.Length)];
        Relations = new Relations(choices.Length);
        for (var ship = 0; ship < choices.Length; ship++)
            Decided |= choices[ship].Length == 1 ? 1UL << ship : 0;
    }

    public Relations Relations { get; }

    public ReadOnlySpan<Domain> Domains => domains;

    /// <summary>Together the cheapest that keep the order along the quay.</summary>
    public ReadOnlySpan<int> Positions => positions;

    /// <summary>The ships that are held to one of their choices.</summary>
    public ulong Decided { get; private set; }

    /// <summary>All that it has done, in the units of a thread's work.</summary>
    public long Work => work + (WorkPerStep * positionSolver.Searches);

    public void CopyFrom(Relaxation other)
    {
        other.domains.AsSpan().CopyTo(domains);
        other.positions.AsSpan().CopyTo(positions);
        other.lastLinked.AsSpan().CopyTo(lastLinked);
        Relations.CopyFrom(other.Relations);
        Decided = other.Decided;
        changed = 0;
        work += WorkPerShipOfCopy * domains.Length;
    }

    /// <summary>
    /// False if it is plain already that no solution is left. Otherwise <see cref="Solve"/> must follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(Constraint constraint)
    {
        var (kind, ship, value) = constraint;
        changed |= 1UL << ship;
        if (constraint.IsRelation)
        {
            changed |= 1UL << (int)value;
            return Relations.Add(kind, ship, (int)value);
        }

        if (kind == ConstraintKind.Choice)
        {
            domains[ship] = choices[ship][value];
            positions[ship] = domains[ship].CheapestPosition;
            Decided |= 1UL << ship;
        }
        else
        {
            domains[ship].Narrow(kind, value);
        }

        return true;
    }

    /// <summary>The same for the demand that a constraint does not hold, as far as that can be expressed.</summary>
    public bool Exclude(Constraint constraint)
    {
        if (constraint.IsRelation)
            return Relations.Exclude(constraint.Kind, constraint.Ship, (int)constraint.Value);
        return constraint.Opposite is not { } opposite || Add(opposite);
    }

    /// <summary>False if no solution is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve()
    {
        while (changed != 0)
        {
            foreach (var ship in new ShipSet(changed))
            {
                changed &= ~(1UL << ship);
                var hasVisit = domains[ship].Update();
                work += WorkPerStep + (WorkPerStay * domains[ship].StaysTried);
                if (!hasVisit)
                    return false;
                Propagate(ship);
            }
        }

        // Positions that were the cheapest stay so under more constraints, if they keep them.
        if (!PositionsKeepConstraints())
            positionSolver.Solve(domains, Relations, positions, lastLinked);
        return true;
    }

    /// <summary>
    /// What the node's solutions cost at least, and the best bound on them that takes the first ships at their cost
    /// here and the rest at a known bound (Russian doll search: Verfaillie, Lemaître and Schiex, 1996).
    /// </summary>
    /// <param name="suffixBounds">By ship: a bound on it and the later ones, with the time past "until".</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (long Cost, long Bound) Evaluate(ReadOnlySpan<long> suffixBounds)
    {
        // What a ship pays for making room counts only once all the ships that it makes room for do.
        Span<long> forRoom = stackalloc long[domains.Length];
        var cost = 0L;
        var bound = 0L;
        for (var ship = 0; ship < domains.Length; ship++)
        {
            ref readonly var domain = ref domains[ship];
            bound = Math.Max(bound, cost + suffixBounds[ship]);
            if (domain.Option.DistanceRate > 0)
            {
                var costAtPosition = domain.StayCost + domain.ChangeCost + domain.Option.DistanceCost(positions[ship]);
                forRoom[lastLinked[ship]] += costAtPosition - domain.Cost;
            }

            cost += domain.Cost + forRoom[ship];
        }

        cost += OverrunCost();
        return (cost, Math.Max(bound, cost));
    }

    /// <summary>The last departure that a berth has in every solution, or its "until" if that is later.</summary>
    public long PaidUntil(QuayBerth berth)
    {
        var last = problem.Until[berth.Number];
        foreach (var ship in new ShipSet(Decided))
        {
            if (domains[ship].Option.Berth == berth)
                last = Math.Max(last, domains[ship].EarliestDeparture);
        }

        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long OverrunCost()
    {
        var cost = 0L;
        var uncharged = Decided;
        foreach (var ship in new ShipSet(Decided))
        {
            var berth = domains[ship].Option.Berth;
            if (domains[ship].EarliestDeparture <= problem.Until[berth.Number] || !ShipSet.Has(uncharged, ship))
                continue;

            cost += problem.OverrunCost(berth, PaidUntil(berth));
            foreach (var other in new ShipSet(uncharged))
                uncharged &= domains[other].Option.Berth == berth ? ~(1UL << other) : ulong.MaxValue;
        }

        return cost;
    }

    /// <summary>Passes a ship's limits on to the ships that it is related to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Propagate(int ship)
    {
        ref readonly var domain = ref domains[ship];
        foreach (var later in new ShipSet(Relations.Of(ship, ConstraintKind.WorkedBefore)))
            Narrow(later, ConstraintKind.EarliestStart, domain.EarliestWorkEnd);
        foreach (var later in new ShipSet(Relations.Of(ship, ConstraintKind.Before)))
            Narrow(later, ConstraintKind.EarliestStart, domain.EarliestDeparture + domain.Option.Berth.Gap);
        foreach (var right in new ShipSet(Relations.Of(ship, ConstraintKind.LeftOf)))
            Narrow(right, ConstraintKind.FirstPosition, domain.FirstPosition + domain.Option.Width);
        foreach (var right in new ShipSet(Relations.Of(ship, ConstraintKind.WorkedLeftOf)))
            Narrow(right, ConstraintKind.FirstCrane, domain.FirstCrane + domain.FewestCranes);
        for (var left = 0; left < domains.Length; left++)
        {
            if (!Relations.Holds(ConstraintKind.LeftOf, left, ship))
                continue;

            Narrow(left, ConstraintKind.LastPosition, domain.LastPosition - domains[left].Option.Width);
            if (Relations.Holds(ConstraintKind.WorkedLeftOf, left, ship))
                Narrow(left, ConstraintKind.LastCrane, domain.LastCrane - domain.FewestCranes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(int ship, ConstraintKind kind, long value)
    {
        if (domains[ship].Narrow(kind, value))
            changed |= 1UL << ship;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PositionsKeepConstraints()
    {
        for (var ship = 0; ship < domains.Length; ship++)
        {
            ref readonly var domain = ref domains[ship];
            if (positions[ship] < domain.FirstPosition || positions[ship] > domain.LastPosition)
                return false;
            foreach (var right in new ShipSet(Relations.Of(ship, ConstraintKind.LeftOf)))
            {
                if (positions[ship] + domain.Option.Width > positions[right])
                    return false;
            }
        }

        return true;
    }
}
