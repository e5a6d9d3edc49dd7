using System.Numerics;
using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Guidance;
using Bap.Solver.Quay.Layouts;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Beam;

/// <summary>A partial solution. Ships are added in the order of their starts, and named by the guide's order.</summary>
internal sealed class BeamNode
{
    /// <summary>
    /// No ship is placed before one that is this many ahead of it, so that a set of ships fits 64 bits.
    /// </summary>
    public const int MostShipsPassed = 64;

    private BeamNode(BerthLayout[] layouts) => Layouts = layouts;

    /// <summary>By berth.</summary>
    public BerthLayout[] Layouts { get; }

    /// <summary>The start of the last ship that was added.</summary>
    public long Time { get; private init; }

    /// <summary>Of the ships so far, exactly.</summary>
    public long Cost { get; private init; }

    /// <summary>The sum of the other ships' least values and fixed surcharges.</summary>
    public double UnplacedValue { get; private init; }

    public int FirstUnplaced { get; private init; }

    /// <summary>A bit for each ship from <see cref="FirstUnplaced"/> on.</summary>
    public ulong Placed { get; private init; }

    public static BeamNode Empty(QuayProblem problem, Guide guide) =>
        new(Array.ConvertAll(problem.Berths, _ => new BerthLayout()))
        {
            Time = guide.Grid.Origin,
            UnplacedValue = guide.Ships.Sum(ship => ship.Least + ship.FixedSurcharge),
        };

    /// <summary>What a ship that leaves then adds to the time past the berth's "until".</summary>
    public long AddedOverrun(QuayProblem problem, QuayBerth berth, long departure)
    {
        var paidUntil = Math.Max(Layouts[berth.Number].LastDeparture, problem.Until[berth.Number]);
        return berth.OvertimeRate * Math.Max(0, departure - paidUntil);
    }

    /// <param name="buffer">To work in, with room for all ships.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BeamNode With(in Extension extension, QuayProblem problem, Guide guide, LayoutEntry[] buffer)
    {
        var (_, ship, mode, stay, index, position, limits) = extension;
        var berth = mode.Option.Berth;
        var timed = new TimedShip(mode, stay) { PricesAtEnd = guide.PricesAtEnd(berth, stay) };
        var (layout, distanceCost) = Layouts[berth.Number].With(new(timed, position, limits), index, buffer);
        var layouts = Layouts.AsSpan().ToArray();
        layouts[berth.Number] = layout;

        // A ship that may still be pushed counts as changed.
        var isUnchanged = limits.First == limits.Last && mode.Unchanged == (stay.Start, position);
        var changeCost = isUnchanged ? 0 : mode.Option.Ship.ChangeCost;
        var placed = Placed | (1UL << (ship - FirstUnplaced));
        var leading = BitOperations.TrailingZeroCount(~placed);
        return new BeamNode(layouts)
        {
            Time = stay.Start,
            Cost = Cost + mode.CostOf(stay) + distanceCost + changeCost + AddedOverrun(problem, berth, stay.Departure),
            UnplacedValue = UnplacedValue - guide.Ships[ship].Least - guide.Ships[ship].FixedSurcharge,
            FirstUnplaced = FirstUnplaced + leading,
            Placed = leading == MostShipsPassed ? 0 : placed >> leading,
        };
    }

    /// <summary>Of the ships so far.</summary>
    public QuaySolution ToSolution(QuayProblem problem)
    {
        var visits = Layouts.SelectMany(layout => layout.Visits()).OrderBy(visit => visit.Ship.Number);
        var numbered = CraneNumbers.Assign(problem, [.. visits])
            ?? throw new InvalidOperationException("The cranes of a beam search's solution cannot be numbered.");
        return new QuaySolution(problem, numbered);
    }
}
