using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Guidance;

/// <summary>The least cost and price at which a ship could be served, if the port were its own.</summary>
/// <param name="leastByCell">From the first cell on: the least of the starts in that cell or later.</param>
internal sealed class ShipValue(QuayShip ship, long bestStart, int firstCell, double[] leastByCell)
{
    public QuayShip Ship => ship;

    public long BestStart => bestStart;

    public double Least { get; } = leastByCell[0];

    /// <summary>See <see cref="Surcharges"/>.</summary>
    public double FixedSurcharge { get; init; }

    public double SurchargePerSecond { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SurchargeAt(long moment) => FixedSurcharge + (SurchargePerSecond * Math.Max(0, moment - bestStart));

    /// <summary>If it cannot start before this moment. Past the table, its last slope goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double From(GridPoint moment)
    {
        var cell = moment.Cell - firstCell;
        if (cell < 0)
            return Least;

        var known = Math.Min(cell, leastByCell.Length - 2);
        return new GridPoint(known, moment.Share + cell - known).In(leastByCell);
    }
}
