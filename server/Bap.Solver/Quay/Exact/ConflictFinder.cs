using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using static Bap.Solver.Quay.Exact.ConstraintKind;

namespace Bap.Solver.Quay.Exact;

/// <summary>Finds the rules that a relaxation's visits break, and for each the ways to keep it.</summary>
/// <param name="node">It is read anew at each <see cref="Find"/>.</param>
internal sealed class ConflictFinder(QuayProblem problem, Relaxation node, Disjunctions found)
{
    private readonly QuayVisit[] visits = new QuayVisit[problem.Ships.Length];

    // By ship: the neighbour on its left whose cranes have settled its own, if there is one.
    private readonly int?[] craneNeighbours = new int?[problem.Ships.Length];
    private readonly int[] byPosition = new int[problem.Ships.Length];
    private readonly List<int> overload = [];

    /// <summary>If there is no conflict, they are a solution.</summary>
    public ReadOnlySpan<QuayVisit> Visits => visits;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Disjunctions Find()
    {
        found.Clear();
        ReadVisits();
        for (var ship = 0; ship < visits.Length; ship++)
        {
            FindBrokenLimits(ship);
            FindObstacles(ship);
            FindOverload(ship, ofCranes: false);
            FindOverload(ship, ofCranes: true);
            for (var earlier = 0; earlier < ship; earlier++)
                FindClash(earlier, ship);
        }

        return found;
    }

    /// <summary>Each ship gets the lowest cranes that the ships on its left leave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadVisits()
    {
        Span<int> positions = stackalloc int[visits.Length];
        for (var ship = 0; ship < visits.Length; ship++)
        {
            ref readonly var domain = ref node.Domains[ship];
            var firstCrane = domain.Mode.Cranes > 0 ? domain.FirstCrane : 0;
            visits[ship] = new QuayVisit(domain.Mode, domain.Stay, node.Positions[ship], firstCrane);
            craneNeighbours[ship] = null;
            byPosition[ship] = ship;
            positions[ship] = node.Positions[ship];
        }

        positions.Sort(byPosition.AsSpan());
        foreach (var left in byPosition)
        {
            var nextCrane = visits[left].FirstCrane + visits[left].Mode.Cranes;
            foreach (var right in new ShipSet(node.Relations.Of(left, WorkedLeftOf)))
            {
                if (visits[right].FirstCrane >= nextCrane)
                    continue;
                visits[right] = visits[right] with { FirstCrane = nextCrane };
                craneNeighbours[right] = left;
            }
        }
    }

    /// <summary>
    /// Where the node has counted on a ship leaving sooner or taking fewer cranes than it does, and where it lies over
    /// water that is too shallow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBrokenLimits(int ship)
    {
        ref readonly var visit = ref visits[ship];
        var (_, workEnd, departure, _) = visit.Stay;
        var firstBlocked = FirstStartOf(node.Relations.Of(ship, Before));
        var runsOver = departure > problem.Until[visit.Berth.Number] && departure > node.PaidUntil(visit.Berth);
        if (visit.Release > firstBlocked || (runsOver && visit.Berth.OvertimeRate > 0))
            found.Add(new(LatestDeparture, ship, departure - 1), new(EarliestDeparture, ship, departure));
        else if (workEnd > FirstStartOf(node.Relations.Of(ship, WorkedBefore)))
            found.Add(new(LatestWorkEnd, ship, workEnd - 1), new(EarliestWorkEnd, ship, workEnd));

        if (ExceedsLastCrane(ship))
        {
            for (int? inChain = ship; inChain is { } one; inChain = craneNeighbours[one])
                found.Append(new(MostCranes, one, visits[one].Mode.Cranes - 1));
            found.End();
        }

        var ranges = visit.Option.Ranges;
        for (var range = 1; range < ranges.Length; range++)
        {
            var left = ranges[range - 1].Last;
            var right = ranges[range].First;
            if (left < visit.Position && visit.Position < right)
                found.Add(new(LastPosition, ship, left), new(FirstPosition, ship, right));
        }
    }

    private bool ExceedsLastCrane(int ship) =>
        visits[ship].FirstCrane + visits[ship].Mode.Cranes - 1 > node.Domains[ship].LastCrane;

    private long FirstStartOf(ulong ships)
    {
        var first = long.MaxValue;
        foreach (var ship in new ShipSet(ships))
            first = Math.Min(first, visits[ship].Stay.Start);
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindObstacles(int ship)
    {
        var obstacles = problem.Obstacles[visits[ship].Berth.Number];
        if (obstacles.All.Length == 0)
            return;

        foreach (ref readonly var obstacle in obstacles.Lasting)
            FindClash(ship, obstacle);
        foreach (ref readonly var obstacle in obstacles.Near(visits[ship].Stay.Start, visits[ship].Stay.Departure))
            FindClash(ship, obstacle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindClash(int ship, in Obstacle obstacle)
    {
        var (mode, stay, position, firstCrane) = visits[ship];
        if (obstacle.Start >= stay.Departure || stay.Start >= obstacle.End)
            return;

        var (lastOnLeft, firstOnRight) = obstacle.PositionsBeside(mode.Option);
        var onLeft = new Constraint(LastPosition, ship, lastOnLeft);
        var onRight = new Constraint(FirstPosition, ship, firstOnRight);
        if (lastOnLeft < position && position < firstOnRight)
        {
            found.Add(
                new(LatestDeparture, ship, obstacle.Start), new(EarliestStart, ship, obstacle.End), onLeft, onRight);
            return;
        }

        // The cranes of a ship that exceeds its limit are a conflict of their own, which must be settled first.
        if (!obstacle.SharesRailWith(mode, stay) || ExceedsLastCrane(ship))
            return;

        var before = new Constraint(LatestWorkEnd, ship, obstacle.WorkStart);
        var after = new Constraint(EarliestStart, ship, obstacle.WorkEnd);
        var lower = new Constraint(LastCrane, ship, obstacle.FirstCrane - 1);
        var higher = new Constraint(FirstCrane, ship, obstacle.FirstCrane + obstacle.Cranes);
        var hasLower = firstCrane + mode.Cranes - 1 <= lower.Value;
        var hasHigher = firstCrane >= higher.Value;
        if (!hasLower && !hasHigher)
            found.Add(before, after, lower, higher);
        else if (hasLower && position > lastOnLeft)
            found.Add(before, after, onLeft, higher);
        else if (hasHigher && position < firstOnRight)
            found.Add(before, after, lower, onRight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindClash(int one, int other)
    {
        if (!visits[one].ConflictsWith(visits[other]))
            return;

        var shareRail = visits[one].SharesRailWith(visits[other]);
        var beside = shareRail ? WorkedLeftOf : LeftOf;
        found.Add(
            InOrder(one, other, shareRail),
            InOrder(other, one, shareRail),
            new(beside, one, other),
            new(beside, other, one));
    }

    /// <summary>
    /// Finds ships that are there at a ship's start, and together need more quay or cranes than there are. Of such a
    /// set two must be there one after the other, or one must take fewer cranes, wherever they lie.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOverload(int ship, bool ofCranes)
    {
        var berth = visits[ship].Berth;
        var moment = visits[ship].Stay.Start;
        if (Need(ship, ofCranes) == 0)
            return;

        overload.Clear();
        var need = 0;
        for (var other = 0; other < visits.Length; other++)
        {
            ref readonly var visit = ref visits[other];
            var hasStarted = visit.Stay.Start < moment || (visit.Stay.Start == moment && other <= ship);
            if (!hasStarted || visit.Berth != berth || moment >= (ofCranes ? visit.Stay.WorkEnd : visit.Release))
                continue;
            overload.Add(other);
            need += Need(other, ofCranes);
        }

        var capacity = ofCranes ? berth.Cranes : berth.Bollards;
        while (need > capacity)
        {
            var smallest = overload[0];
            foreach (var other in overload)
                smallest = Need(other, ofCranes) < Need(smallest, ofCranes) ? other : smallest;
            need -= Need(smallest, ofCranes);
            if (need > capacity)
                overload.Remove(smallest);
            else if (overload.Contains(ship))
                AddOverload(ofCranes);
        }
    }

    private int Need(int ship, bool ofCranes) => ofCranes ? visits[ship].Mode.Cranes : visits[ship].Option.Width;

    private void AddOverload(bool ofCranes)
    {
        foreach (var ship in overload)
        {
            if (ofCranes)
                found.Append(new(MostCranes, ship, visits[ship].Mode.Cranes - 1));
            foreach (var other in overload)
            {
                if (other != ship)
                    found.Append(InOrder(ship, other, ofCranes));
            }
        }

        found.End();
    }

    /// <summary>For a ship that frees its place and its cranes together, the two relations in time are one.</summary>
    private Constraint InOrder(int ship, int later, bool ofWork)
    {
        var staysOn = visits[ship].Berth.Gap > 0 || visits[ship].Ship.Sailing is not null;
        return new(ofWork && staysOn ? WorkedBefore : Before, ship, later);
    }
}
