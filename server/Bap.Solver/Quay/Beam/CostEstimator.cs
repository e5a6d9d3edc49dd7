using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Guidance;

namespace Bap.Solver.Quay.Beam;

/// <summary>
/// Estimates what a node will cost when it is complete, but for a constant, by the Lagrangian relaxation of what is
/// left: its cost so far, plus each unplaced ship at its cheapest cost and price, less the price of the quay and crane
/// time that is still free. So a node pays for the room that it has wasted, and for the ships that it keeps waiting.
/// </summary>
/// <param name="candidates">How many of the unplaced ships, in the guide's order, may come next.</param>
internal sealed class CostEstimator(Guide guide, int candidates)
{
    private readonly List<int> nextShips = [];
    private readonly List<(long Start, double Estimate)> known = [];
    private BeamNode node = null!;

    /// <summary>The indexes of the ships that may come next.</summary>
    public ReadOnlySpan<int> NextShips => CollectionsMarshal.AsSpan(nextShips);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(BeamNode newNode)
    {
        node = newNode;
        known.Clear();
        nextShips.Clear();
        for (var unplaced = ~node.Placed; unplaced != 0 && nextShips.Count < candidates; unplaced &= unplaced - 1)
        {
            var ship = node.FirstUnplaced + BitOperations.TrailingZeroCount(unplaced);
            if (ship < guide.Ships.Length)
                nextShips.Add(ship);
        }
    }

    /// <summary>The estimate if a ship comes next at this moment, and costs no more than its value.</summary>
    public double IfNext(int ship, long start) => IfIdleUntil(start) - guide.Ships[ship].SurchargeAt(start);

    /// <summary>The node's estimate if no more ships start before this moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double IfIdleUntil(long start)
    {
        foreach (var entry in CollectionsMarshal.AsSpan(known))
        {
            if (entry.Start == start)
                return entry.Estimate;
        }

        var point = guide.Grid.Locate(start);
        var estimate = node.Cost + node.UnplacedValue + point.In(guide.Capacity) + PriceStillHeld(start, point);
        foreach (var index in NextShips)
        {
            var ship = guide.Ships[index];
            estimate += ship.From(point) - ship.Least + ship.SurchargeAt(start) - ship.FixedSurcharge;
        }

        known.Add((start, estimate));
        return estimate;
    }

    /// <summary>The price of the bollards and cranes that the placed ships hold from a moment on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PriceStillHeld(long moment, GridPoint point)
    {
        var price = 0.0;
        for (var berth = 0; berth < node.Layouts.Length; berth++)
        {
            var space = point.In(guide.Space[berth]);
            var crane = point.In(guide.Cranes[berth]);
            foreach (ref readonly var entry in node.Layouts[berth].Entries.AsSpan())
            {
                var ship = entry.Ship;
                if (ship.Release > moment)
                {
                    price += ship.Width * (ship.PricesAtEnd.Space - space);
                    price += ship.Cranes * Math.Max(0, ship.PricesAtEnd.Crane - crane);
                }
            }
        }

        return price;
    }
}
