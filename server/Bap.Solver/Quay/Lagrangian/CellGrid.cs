using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// A berth's quay or its crane rail, as a row of cells that one ship at a time can cover. A cell is a crane, or a
/// bollard. Where bollards are too many, only some, at equal distances, are cells, and widths are rounded down.
/// </summary>
/// <param name="Stride">The bollards or cranes from one cell to the next.</param>
internal readonly record struct Track(int Cells, int Stride)
{
    /// <summary>In a table of multipliers: whole vectors, with room for at least one more than the cells.</summary>
    public int RowLength { get; } = Cells == 0 ? 0 : Kernels.Lanes * ((Cells / Kernels.Lanes) + 1);

    /// <summary>The first cell that a ship at this bollard covers.</summary>
    public int CellAt(int position) => Stride == 1 ? position : (position + Stride - 1) / Stride;

    /// <summary>It covers at least so many cells, wherever it lies.</summary>
    public int WidthOf(BerthOption option) => option.Width / Stride;

    /// <summary>The least distance, in centimetres, from its wish to a position that begins with this cell.</summary>
    public long Distance(BerthOption option, int cell)
    {
        var last = (long)cell * Stride * option.Berth.Spacing;
        var first = last - ((Stride - 1) * option.Berth.Spacing);
        return Math.Max(0, Math.Max(first - option.PreferredPosition, option.PreferredPosition - last));
    }
}

/// <summary>Cuts time into steps, and each berth into two tracks. Each step of each cell has a multiplier.</summary>
/// <param name="Lines">Where the steps begin, and then <see cref="SolverTime.Never"/>. The last step is free.</param>
/// <param name="Tracks">Each berth's quay, and then its rail.</param>
/// <param name="Step">The length of all steps but those in which the port is idle.</param>
internal sealed record CellGrid(long[] Lines, Track[] Tracks, long Step)
{
    public int Steps => Lines.Length - 1;

    /// <summary>Where the last step begins.</summary>
    public long Horizon => Lines[^2];

    public static int QuayOf(QuayBerth berth) => 2 * berth.Number;

    public static int RailOf(QuayBerth berth) => (2 * berth.Number) + 1;

    public int StepAt(long moment) => Sorted.FirstAbove(Lines, moment) - 1;

    public long LengthOf(int step) => Lines[step + 1] - Lines[step];
}
