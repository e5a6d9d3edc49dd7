using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Bap.Solver.Quay.Model;
using Row = System.Span<System.Runtime.Intrinsics.Vector256<float>>;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>A moment, as a step of a grid and the share of it that has passed.</summary>
internal readonly record struct StepTime(int Step, float Share);

/// <summary>The first cells that a ship may have on a track, ends included.</summary>
internal readonly record struct CellRange(short First, short Last)
{
    public int FirstVector => (int)((uint)First / Kernels.Lanes);

    public int Vectors => (int)((uint)Last / Kernels.Lanes) - FirstVector + 1;
}

/// <summary>
/// One ship's view of a track: for each first cell, sums over time of what its width covers. They start at the ship's
/// first step, which keeps them small enough for floats. A strip either gives prices or collects use.
/// </summary>
internal sealed class Strip
{
    private const int WorkPerRow = 10;
    private const int WorkPerVector = 2;

    private Vector256<float>[] table = [];
    private Vector256<float>[] ownCosts = [];
    private TrackPrices track = null!;
    private int width;
    private int vectors;
    private int firstStep;
    private int rows;

    /// <summary>About the nanoseconds spent so far.</summary>
    public long Work { get; private set; }

    /// <param name="from">No stay starts before this step.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(TrackPrices prices, int shipWidth, int from)
    {
        track = prices;
        width = shipWidth;
        vectors = ((prices.Track.Cells - shipWidth) / Kernels.Lanes) + 1;
        firstStep = from;
        rows = 1;
        Reserve(rows);
        RowAt(from).Clear();
        if (ownCosts.Length < vectors)
            ownCosts = new Vector256<float>[vectors];
    }

    /// <summary>Adds the cost of the distance from the ship's wish to all prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ChargeDistance(BerthOption option)
    {
        var stride = (float)track.Track.Stride * option.Berth.Spacing;
        var slack = 0.5f * (stride - option.Berth.Spacing);
        for (var index = 0; index < vectors; index++)
        {
            var cells = Vector256<float>.Indices + Vector256.Create<float>(index * Kernels.Lanes);
            var fromMiddle = Vector256.Abs((cells * stride) - Vector256.Create(option.PreferredPosition + slack));
            var distance = Vector256.MaxNative(fromMiddle - Vector256.Create(slack), Vector256<float>.Zero);
            ownCosts[index] = distance * option.DistanceRate;
        }
    }

    /// <summary>Writes a stay's price for each first cell, from the start of the range's first vector.</summary>
    /// <returns>The least of them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Price(StepTime start, StepTime end, CellRange range, Row prices)
    {
        if (firstStep + rows <= end.Step + 1)
            AddPricesUpTo(end.Step);

        Work += WorkPerRow + (WorkPerVector * prices.Length);
        var skipped = range.FirstVector * Kernels.Lanes;
        return Kernels.Price(
            prices,
            ownCosts.AsSpan(range.FirstVector, prices.Length),
            At(start, range),
            At(end, range),
            range.First - skipped,
            range.Last - skipped);
    }

    /// <summary>Notes that the ship has a stay at each first cell with its weight times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUse(StepTime start, StepTime end, CellRange range, Row weights, float factor)
    {
        var needed = end.Step + 2 - firstStep;
        if (rows < needed)
        {
            Reserve(needed);
            table.AsSpan(rows * vectors, (needed - rows) * vectors).Clear();
            rows = needed;
        }

        // Each row holds by how much its step is used more than the step before.
        Kernels.AddShared(At(start, range), weights, factor);
        Kernels.AddShared(At(end, range), weights, -factor);
        Work += WorkPerRow + (WorkPerVector * weights.Length);
    }

    /// <summary>Hands the use that was noted to the track.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FlushUse()
    {
        for (var step = firstStep; step < firstStep + rows - 1; step++)
        {
            var use = RowAt(step);
            Kernels.AddScaled(track.UseChanges(step, 0, vectors), use, 1);
            Kernels.AddScaled(RowAt(step + 1), use, 1);
        }

        // A loop of its own, since a load that straddles two fresh stores is slow.
        for (var step = firstStep; step < firstStep + rows - 1; step++)
            Kernels.AddScaled(track.UseChanges(step, width, vectors), RowAt(step), -1);
        Work += rows * (WorkPerRow + (WorkPerVector * vectors));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPricesUpTo(int lastStep)
    {
        var needed = lastStep + 2 - firstStep;
        Reserve(needed);
        for (var step = firstStep + rows - 1; step <= lastStep; step++)
        {
            var right = track.Sums(step, width, vectors);
            Kernels.AddDifference(RowAt(step + 1), RowAt(step), right, track.Sums(step, 0, vectors));
        }

        Work += (needed - rows) * ((WorkPerRow / 2) + vectors);
        rows = needed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int neededRows)
    {
        if (table.Length < neededRows * vectors)
            Array.Resize(ref table, 2 * neededRows * vectors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Between At(StepTime time, CellRange range)
    {
        var first = range.FirstVector;
        var count = range.Vectors;
        return new(Part(time.Step, first, count), Part(time.Step + 1, first, count), time.Share);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row RowAt(int step) => Part(step, 0, vectors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Row Part(int step, int first, int count) => table.AsSpan(((step - firstStep) * vectors) + first, count);
}
