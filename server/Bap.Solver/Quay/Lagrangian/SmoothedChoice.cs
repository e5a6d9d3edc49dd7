using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// Spreads a ship over its columns, positions and cranes, with weights that halve for each temperature that one costs
/// more, and adds what it then uses to the tracks. That use is the gradient of the entropy-smoothed dual.
/// </summary>
internal sealed class SmoothedChoice(TrackPrices[] prices)
{
    // In temperatures: a column that is so much dearer than the cheapest gets no weight.
    private const float NegligibleExcess = 10;

    private const int WorkPerColumn = 20;

    private readonly Strip quayStrip = new();
    private readonly Strip railStrip = new();
    private Vector256<float>[] weights = [];
    private Weighed[] weighed = [];
    private int count;
    private long columnsSeen;

    /// <summary>About the nanoseconds spent so far.</summary>
    public long Work => (WorkPerColumn * columnsSeen) + quayStrip.Work + railStrip.Work;

    /// <summary>Also sets <see cref="ShipColumns.Value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUse(ShipColumns ship, float temperature)
    {
        var columns = ship.All;
        var least = Weigh(columns, ship.UnpricedCost, temperature);
        var total = Kernels.Weight(ship.UnpricedCost - least, 1 / temperature);
        var kept = 0;
        foreach (var one in weighed.AsSpan(0, count))
        {
            if (one.Value > least + (NegligibleExcess * temperature))
                continue;

            var weight = Kernels.Weight(one.Value - least, 1 / temperature);
            total += weight * one.PositionSum * one.CraneSum;
            weighed[kept] = one with { Value = weight };
            kept++;
        }

        Spread(columns, weighed.AsSpan(0, kept), 1 / total);
        ship.Value = least;
        columnsSeen += columns.Length + kept + 1;
    }

    /// <summary>The first step of the columns from this one on that are at its berth.</summary>
    private static int FirstStepAtBerth(ReadOnlySpan<Column> columns)
    {
        var option = columns[0].Mode.Option;
        var first = int.MaxValue;
        foreach (ref readonly var column in columns)
        {
            if (column.Mode.Option != option)
                break;
            first = Math.Min(first, column.Start.Step);
        }

        return first;
    }

    /// <summary>Weighs the positions and cranes within each column that may matter.</summary>
    /// <returns>The least value.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Weigh(ReadOnlySpan<Column> columns, float least, float temperature)
    {
        if (weighed.Length < columns.Length)
            weighed = new Weighed[2 * columns.Length];
        count = 0;
        var offset = 0;
        Mode? mode = null;
        for (var index = 0; index < columns.Length; index++)
        {
            ref readonly var column = ref columns[index];
            if (column.Mode != mode)
            {
                if (column.Mode.Option != mode?.Option)
                {
                    BeginQuay(columns[index..]);
                    quayStrip.ChargeDistance(column.Mode.Option);
                }

                mode = column.Mode;
                BeginRail(column);
            }

            var size = column.Positions.Vectors + column.Cranes.Vectors;
            if (weights.Length < offset + size)
                Array.Resize(ref weights, 2 * (offset + size));
            var positions = weights.AsSpan(offset, column.Positions.Vectors);
            var cranes = weights.AsSpan(offset + positions.Length, column.Cranes.Vectors);
            var atPosition = quayStrip.Price(column.Start, column.Release, column.Positions, positions);
            var forCranes = mode.Cranes > 0 ? railStrip.Price(column.Start, column.WorkEnd, column.Cranes, cranes) : 0;
            var value = column.Cost + atPosition + forCranes;
            if (value > least + (NegligibleExcess * temperature))
                continue;

            least = float.MinNative(least, value);
            var positionSum = Kernels.ToWeights(positions, atPosition, 1 / temperature);
            var craneSum = mode.Cranes > 0 ? Kernels.ToWeights(cranes, forCranes, 1 / temperature) : 1;
            weighed[count] = new Weighed(index, offset, value, positionSum, craneSum);
            count++;
            offset += size;
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(ReadOnlySpan<Column> columns, ReadOnlySpan<Weighed> chosen, float scale)
    {
        Mode? mode = null;
        foreach (var (index, offset, weight, positionSum, craneSum) in chosen)
        {
            ref readonly var column = ref columns[index];
            if (column.Mode != mode)
            {
                Flush(mode, leavesBerth: column.Mode.Option != mode?.Option);
                if (column.Mode.Option != mode?.Option)
                    BeginQuay(columns[index..]);
                mode = column.Mode;
                BeginRail(column);
            }

            var positions = weights.AsSpan(offset, column.Positions.Vectors);
            quayStrip.AddUse(column.Start, column.Release, column.Positions, positions, scale * weight * craneSum);
            if (mode.Cranes > 0)
            {
                var cranes = weights.AsSpan(offset + positions.Length, column.Cranes.Vectors);
                railStrip.AddUse(column.Start, column.WorkEnd, column.Cranes, cranes, scale * weight * positionSum);
            }
        }

        Flush(mode, leavesBerth: true);
    }

    private void BeginQuay(ReadOnlySpan<Column> columns)
    {
        var option = columns[0].Mode.Option;
        var quay = prices[CellGrid.QuayOf(option.Berth)];
        quayStrip.Begin(quay, quay.Track.WidthOf(option), FirstStepAtBerth(columns));
    }

    private void BeginRail(in Column first)
    {
        if (first.Mode.Cranes > 0)
            railStrip.Begin(prices[CellGrid.RailOf(first.Mode.Option.Berth)], first.Mode.Cranes, first.Start.Step);
    }

    private void Flush(Mode? mode, bool leavesBerth)
    {
        if (mode?.Cranes > 0)
            railStrip.FlushUse();
        if (mode is not null && leavesBerth)
            quayStrip.FlushUse();
    }

    /// <param name="Offset">Where the weights of its positions, and then those of its cranes, begin.</param>
    /// <param name="Value">Its least cost with multipliers, and later the weight of that.</param>
    private readonly record struct Weighed(int Column, int Offset, float Value, float PositionSum, float CraneSum);
}
