using System.Runtime.CompilerServices;

namespace Bap.Solver.Quay.Exact;

/// <summary>
/// Finds the positions nearest to the ships' wishes that keep their order along the quay. That is the dual of a
/// minimum-cost flow, and this is the out-of-kilter method (Fulkerson, 1961). The flow from a ship to one on its right
/// is what a bollard less between the two would save.
/// </summary>
internal sealed class PositionSolver(int ships)
{
    private const long Unlimited = long.MaxValue / 2;

    // Stands for the quay in a path: it takes up what the ships' own costs and limits resist.
    private const int Quay = -1;

    // By left ship and then by right ship. Only those that "pushedBy" names are current.
    private readonly long[] flows = new long[ships * ships];

    // By ship: its inflow less its outflow, the ships on its right that it is clear of, and those that send it flow.
    private readonly long[] netFlows = new long[ships];
    private readonly ulong[] clearOf = new ulong[ships];
    private readonly ulong[] pushedBy = new ulong[ships];

    // Of the last search for a path: what it reached, and from where.
    private readonly int[] cameFrom = new int[ships];
    private ulong reached;
    private int? quayCameFrom;

    private Domain[] domains = [];
    private int[] positions = [];
    private ulong ordered;

    /// <summary>The searches for a path so far, as a measure of work.</summary>
    public long Searches { get; private set; }

    /// <param name="shipDomains">Their limits must leave room for the order.</param>
    /// <param name="shipPositions">Receives the result.</param>
    /// <param name="lastLinked">
    /// Receives, for each ship, the highest one that flow links it to. A set of ships that no flow enters or leaves has
    /// its own best positions too.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Domain[] shipDomains, Relations relations, int[] shipPositions, int[] lastLinked)
    {
        domains = shipDomains;
        positions = shipPositions;
        ordered = 0;
        for (var ship = 0; ship < ships; ship++)
        {
            positions[ship] = domains[ship].CheapestPosition;
            lastLinked[ship] = ship;
            netFlows[ship] = 0;
            clearOf[ship] = 0;
            pushedBy[ship] = 0;
        }

        for (var left = 0; left < ships; left++)
        {
            foreach (var right in new ShipSet(relations.Of(left, ConstraintKind.LeftOf)))
                Separate(left, right);
        }

        Link(lastLinked);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Separate(int left, int right)
    {
        ordered |= (1UL << left) | (1UL << right);
        var flow = 0L;
        while (Slack(left, right) < 0)
        {
            if (FindPath(right, left))
                flow += Augment(right, left);
            else
                Shift(-Slack(left, right));
        }

        clearOf[left] |= 1UL << right;
        AddFlow(left, right, flow);
    }

    /// <summary>A breadth-first search over the arcs that can take more flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindPath(int from, int to)
    {
        Searches++;
        reached = 1UL << from;
        quayCameFrom = null;
        var expanded = 0UL;
        while (expanded != reached && !ShipSet.Has(reached, to))
        {
            var level = reached & ~expanded;
            expanded = reached;
            foreach (var ship in new ShipSet(level))
                Expand(ship);
        }

        return ShipSet.Has(reached, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int ship)
    {
        foreach (var other in new ShipSet((clearOf[ship] | pushedBy[ship]) & ~reached))
        {
            if (Capacity(ship, other) > 0)
                Reach(other, ship);
        }

        if (quayCameFrom is not null || Capacity(ship, Quay) == 0)
            return;

        quayCameFrom = ship;
        foreach (var other in new ShipSet(ordered & ~reached))
        {
            if (Capacity(Quay, other) > 0)
                Reach(other, Quay);
        }
    }

    private void Reach(int ship, int from)
    {
        reached |= 1UL << ship;
        cameFrom[ship] = from;
    }

    /// <summary>Sends as much flow along the path as it takes, and returns how much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Augment(int from, int to)
    {
        var amount = Unlimited;
        for (var node = to; node != from; node = Previous(node))
            amount = Math.Min(amount, Capacity(Previous(node), node));

        for (var node = to; node != from; node = Previous(node))
        {
            var previous = Previous(node);
            if (node == Quay)
                netFlows[previous] += amount;
            else if (previous == Quay)
                netFlows[node] -= amount;
            else if (ShipSet.Has(pushedBy[previous], node))
                AddFlow(node, previous, -amount);
            else
                AddFlow(previous, node, amount);
        }

        return amount;
    }

    /// <summary>
    /// Moves the reached ships to the right, or the others to the left if the quay was reached, until a ship touches
    /// another or the slope of its cost changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int step)
    {
        foreach (var left in new ShipSet(reached))
        {
            foreach (var right in new ShipSet(clearOf[left] & ~reached))
                step = Math.Min(step, Slack(left, right));
        }

        var direction = quayCameFrom is null ? 1 : -1;
        var moving = quayCameFrom is null ? reached : ordered & ~reached;
        foreach (var ship in new ShipSet(moving))
            step = Math.Min(step, StepAtSameSlope(ship, direction));
        foreach (var ship in new ShipSet(moving))
            positions[ship] += direction * step;
    }

    /// <summary>A wish between two bollards changes the slope at both of them.</summary>
    private int StepAtSameSlope(int ship, int direction)
    {
        ref readonly var domain = ref domains[ship];
        var toLimit = direction > 0 ? domain.LastPosition - positions[ship] : positions[ship] - domain.FirstPosition;
        var toWish = direction * (domain.Option.PreferredBollard - positions[ship]);
        return domain.Option.DistanceRate == 0 || toWish < 0 ? toLimit : Math.Min(toLimit, Math.Max(1, toWish - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Capacity(int from, int to)
    {
        if (to == Quay)
            return CostOfStep(from, 1) is { } toRight ? toRight - netFlows[from] : Unlimited;
        if (from == Quay)
            return CostOfStep(to, -1) is { } toLeft ? toLeft + netFlows[to] : Unlimited;
        if (ShipSet.Has(pushedBy[from], to))
            return flows[(to * ships) + from];
        return Slack(from, to) == 0 ? Unlimited : 0;
    }

    /// <summary>Null if the ship is at its limit on that side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long? CostOfStep(int ship, int direction)
    {
        ref readonly var domain = ref domains[ship];
        var next = positions[ship] + direction;
        if (next < domain.FirstPosition || next > domain.LastPosition)
            return null;
        return domain.Option.DistanceCost(next) - domain.Option.DistanceCost(positions[ship]);
    }

    private void AddFlow(int left, int right, long amount)
    {
        var index = (left * ships) + right;
        flows[index] = amount + (ShipSet.Has(pushedBy[right], left) ? flows[index] : 0);
        pushedBy[right] = flows[index] > 0 ? pushedBy[right] | (1UL << left) : pushedBy[right] & ~(1UL << left);
    }

    private void Link(int[] lastLinked)
    {
        foreach (var right in new ShipSet(ordered))
        {
            foreach (var left in new ShipSet(pushedBy[right]))
            {
                var lower = Math.Min(lastLinked[left], lastLinked[right]);
                var higher = Math.Max(lastLinked[left], lastLinked[right]);
                lastLinked.AsSpan().Replace(lower, higher);
            }
        }
    }

    private int Previous(int node) => node == Quay ? quayCameFrom!.Value : cameFrom[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Slack(int left, int right) => positions[right] - positions[left] - domains[left].Option.Width;
}
