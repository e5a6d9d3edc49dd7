using System.Runtime.CompilerServices;

namespace Bap.Solver.Quay.Guidance;

/// <summary>A moment on a <see cref="PriceGrid"/>: so far into a cell, from 0 to 1.</summary>
internal readonly record struct GridPoint(int Cell, double Share)
{
    /// <summary>Reads a table that has a value for the start of each cell, and one for the end of the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double In(double[] table) => table[Cell] + (Share * (table[Cell + 1] - table[Cell]));
}

/// <summary>Equal cells of time. Moments past the last cell count as its end.</summary>
internal sealed record PriceGrid(long Origin, long Step, int Cells)
{
    private readonly double cellsPerSecond = 1.0 / Step;

    public long End => Origin + (Step * Cells);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GridPoint Locate(long moment)
    {
        var offset = Math.Max(0, moment - Origin) * cellsPerSecond;
        return offset < Cells ? new((int)offset, offset - (int)offset) : new(Cells - 1, 1);
    }

    /// <summary>The number of the grid line that is nearest, from 0 to <see cref="Cells"/>.</summary>
    public int NearestLine(long moment) => (int)Math.Clamp((moment - Origin + (Step / 2)) / Step, 0, Cells);

    public long LineAfter(long moment) => moment + Step - ((moment - Origin) % Step);
}
