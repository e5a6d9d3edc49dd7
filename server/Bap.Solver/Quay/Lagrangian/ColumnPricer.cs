using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>Prices all columns of a ship, and keeps those that are nearly its cheapest.</summary>
internal sealed class ColumnPricer(CellGrid grid, StartWalk walk, TrackPrices[] prices, int mostColumns)
{
    private const int WorkPerStart = 80;

    private readonly Strip quayStrip = new();
    private readonly Strip railStrip = new();
    private readonly Vector256<float>[] scratch =
        new Vector256<float>[grid.Tracks.Max(track => track.RowLength) / Kernels.Lanes];

    private readonly List<Column> found = [];
    private readonly List<float> values = [];
    private long starts;
    private float margin;
    private float least;

    /// <summary>About the nanoseconds spent so far.</summary>
    public long Work => (WorkPerStart * starts) + quayStrip.Work + railStrip.Work;

    /// <param name="within">How much dearer than the cheapest a column may be.</param>
    public void Renew(ShipColumns columns, float within)
    {
        margin = within;
        least = Kernels.Barred;
        found.Clear();
        values.Clear();
        columns.UnpricedCost = Kernels.Barred;
        var firstStep = grid.StepAt(columns.Ship.EarliestStart);
        foreach (var option in columns.Ship.Options)
        {
            var quay = CellGrid.QuayOf(option.Berth);
            quayStrip.Begin(prices[quay], grid.Tracks[quay].WidthOf(option), firstStep);
            quayStrip.ChargeDistance(option);
            for (var index = option.Modes.Length - 1; index >= 0; index--)
                PriceMode(columns, option.Modes[index]);
        }

        KeepUpTo(least + margin);
        if (found.Count > mostColumns)
            KeepUpTo(values.Order().ElementAt(mostColumns));
        columns.Replace(CollectionsMarshal.AsSpan(found)[..Math.Min(found.Count, mostColumns)]);
        columns.StaleAbove = least + (margin / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceMode(ShipColumns columns, Mode mode)
    {
        var quay = grid.Tracks[CellGrid.QuayOf(mode.Option.Berth)];
        walk.Begin(mode);
        if (mode.Cranes > 0)
            railStrip.Begin(prices[CellGrid.RailOf(mode.Option.Berth)], mode.Cranes, walk.Start.Step);
        do
        {
            starts++;
            float fromHere = walk.LeastCostFromHere - columns.BaseCost;
            if (fromHere > least + margin)
                return;
            if (walk.IsUnpriced)
            {
                columns.UnpricedCost = Math.Min(columns.UnpricedCost, fromHere);
                least = Math.Min(least, fromHere);
                return;
            }

            var cost = walk.Cost - columns.BaseCost;
            foreach (var place in walk.FindPlaces())
            {
                var positions = new CellRange((short)quay.CellAt(place.First), (short)quay.CellAt(place.Last));
                var cranes = new CellRange((short)(place.LowestCrane - 1), (short)(place.HighestCrane - 1));
                var column = new Column(
                    mode, cost, At(walk.Start), At(walk.WorkEnd), At(walk.Release), positions, cranes);
                Consider(column with { Cost = cost + columns.Ship.ChangeCost });
                if (walk.UnchangedPosition is { } position && place.First <= position && position <= place.Last)
                {
                    var cell = (short)quay.CellAt(position);
                    Consider(column with { Positions = new CellRange(cell, cell) });
                }
            }
        }
        while (walk.MoveNext());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StepTime At(GridTime time) => new(time.Step, (float)time.Seconds / grid.LengthOf(time.Step));

    private Span<Vector256<float>> ScratchFor(CellRange range) => scratch.AsSpan(0, range.Vectors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(in Column column)
    {
        var value = column.Cost;
        if (column.Mode.Cranes > 0)
            value += railStrip.Price(column.Start, column.WorkEnd, column.Cranes, ScratchFor(column.Cranes));
        if (value > least + margin)
            return;

        value += quayStrip.Price(column.Start, column.Release, column.Positions, ScratchFor(column.Positions));
        if (value > least + margin)
            return;

        least = Math.Min(least, value);
        found.Add(column);
        values.Add(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepUpTo(float limit)
    {
        var kept = 0;
        for (var index = 0; index < found.Count; index++)
        {
            if (values[index] > limit)
                continue;

            found[kept] = found[index];
            values[kept] = values[index];
            kept++;
        }

        CollectionsMarshal.SetCount(found, kept);
        CollectionsMarshal.SetCount(values, kept);
    }
}
