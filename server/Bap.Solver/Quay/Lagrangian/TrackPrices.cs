using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Row = System.Span<System.Runtime.Intrinsics.Vector256<float>>;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// The multipliers of one track, and how much of each cell the ships use. Every table has a row for each step, and one
/// more vector so that a row can be read from any cell on.
/// </summary>
internal sealed class TrackPrices
{
    private const int WorkPerStep = 15;

    private readonly CellGrid grid;
    private readonly float stepsPerStay;
    private readonly float usualWidth;
    private readonly float[] multipliers;
    private readonly float[] velocities;
    private readonly float[] sums;
    private readonly float[] useChanges;

    // The sum of the multipliers of all steps before each.
    private readonly double[] totals;

    /// <param name="usualWidth">The cells that a ship usually covers.</param>
    /// <param name="earlier">The same track on another grid, whose multipliers this one starts from.</param>
    public TrackPrices(CellGrid grid, Track track, double stepsPerStay, double usualWidth, TrackPrices? earlier)
    {
        this.grid = grid;
        this.stepsPerStay = (float)Math.Max(1, stepsPerStay);
        this.usualWidth = (float)Math.Max(1, usualWidth);
        Track = track;
        multipliers = new float[(grid.Steps * track.RowLength) + Kernels.Lanes];
        velocities = new float[multipliers.Length];
        sums = new float[multipliers.Length];
        useChanges = new float[multipliers.Length];
        totals = new double[grid.Steps + 1];
        if (earlier is not null)
            CopyFrom(earlier);
    }

    public Track Track { get; }

    /// <summary>The price of a whole step of a cell.</summary>
    public ReadOnlySpan<float> Multipliers => multipliers;

    /// <summary>The sum of the multipliers.</summary>
    public double Total => totals[^1];

    /// <summary>About the nanoseconds that <see cref="Update"/> takes.</summary>
    public long UpdateWork => Track.Cells == 0 ? 0 : multipliers.Length + (WorkPerStep * grid.Steps);

    /// <summary>From a cell on: the price in one step of all the cells before each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Sums(int step, int cell, int vectors) => Part(sums, step, cell, vectors);

    /// <summary>From a cell on: by how much each cell is used more in one step than the cell before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row UseChanges(int step, int cell, int vectors) => Part(useChanges, step, cell, vectors);

    /// <summary>
    /// Raises the multipliers of cells that are used more than once, lowers the others, and forgets the use.
    /// </summary>
    /// <param name="evenStep">As <see cref="CellDualParameters.EvenStep"/>, in units of cost.</param>
    /// <param name="relativeStep">As <see cref="CellDualParameters.RelativeStep"/>, in units of cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(float evenStep, float relativeStep, float momentum)
    {
        if (Track.Cells == 0)
            return;

        var even = evenStep / (stepsPerStay * usualWidth);
        var reach = (int)Math.Min(stepsPerStay, grid.Steps);
        var shareOfNearby = stepsPerStay / ((2 * reach) + 1) * usualWidth / Track.Cells;
        for (var step = 0; step < grid.Steps; step++)
        {
            // What a usual ship pays around this step.
            var nearby = totals[Math.Min(grid.Steps, step + reach + 1)] - totals[Math.Max(0, step - reach)];
            var relative = relativeStep / (((float)nearby * shareOfNearby) + relativeStep);
            Kernels.Ascend(
                RowOf(multipliers, step), RowOf(velocities, step), RowOf(useChanges, step), even, relative, momentum);
        }

        for (var step = 0; step < grid.Steps; step++)
            AddUp(step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyFrom(TrackPrices other)
    {
        var scale = (double)other.Track.Stride / Track.Stride;
        var nearest = new int[other.Track.Cells];
        for (var cell = 0; cell < nearest.Length; cell++)
            nearest[cell] = Math.Min(Track.Cells - 1, (int)Math.Round(cell * scale));

        for (var step = 0; step < grid.Steps; step++)
        {
            var otherStep = other.grid.StepAt(grid.Lines[step] + (grid.LengthOf(step) / 2));
            var share = (float)Math.Min(grid.LengthOf(step), other.grid.Step) / other.grid.LengthOf(otherStep);
            var from = other.multipliers.AsSpan(otherStep * other.Track.RowLength);
            for (var cell = 0; cell < nearest.Length; cell++)
                multipliers[(step * Track.RowLength) + nearest[cell]] += share * from[cell];
            AddUp(step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUp(int step) =>
        totals[step + 1] = totals[step] + Kernels.SumsBefore(RowOf(sums, step), RowOf(multipliers, step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row RowOf(float[] table, int step) => Part(table, step, 0, Track.RowLength / Kernels.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row Part(float[] table, int step, int cell, int vectors) =>
        MemoryMarshal.Cast<float, Vector256<float>>(
            table.AsSpan((step * Track.RowLength) + cell, vectors * Kernels.Lanes));
}
