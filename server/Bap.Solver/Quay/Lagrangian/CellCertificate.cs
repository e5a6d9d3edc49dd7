using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// Computes the Lagrangian bound of any multipliers. Each ship pays for the cells that it covers, by the second, and
/// no two ships cover a cell at once. So a solution costs at least the ships' cheapest visits with those payments, less
/// the price of all cells. Only this code and <see cref="StartWalk"/> are trusted with the bound, and they count in
/// whole numbers.
/// </summary>
internal sealed class CellCertificate
{
    // Prices are fixed-point numbers. All cells together cost at most this, and so does a ship's distance.
    private const long MostPrice = 1L << 60;
    private const int MostFractionBits = 40;

    private const int WorkPerStart = 100;
    private const int WorkPerCell = 2;
    private const int WorkPerMultiplier = 4;

    private readonly CellGrid grid;
    private readonly StartWalk walk;
    private readonly int fractionBits;

    // By track: the price of all cells before a cell in all steps before a step, and of one second more of them.
    private readonly long[][] sums;
    private readonly long[][] rates;
    private readonly long[] distanceCosts;
    private readonly long[] stayPrices;
    private Int128 total;

    /// <param name="largest">
    /// It sets the precision. The sum of all multipliers, and a ship's distance cost, may be cut down to this.
    /// </param>
    public CellCertificate(CellGrid grid, StartWalk walk, double largest)
    {
        this.grid = grid;
        this.walk = walk;
        fractionBits = Math.Clamp(Math.ILogB(MostPrice / ((2 * largest) + 1)), 0, MostFractionBits);
        sums = new long[grid.Tracks.Length][];
        rates = new long[grid.Tracks.Length][];
        distanceCosts = new long[grid.Tracks.Max(track => track.Cells) + 1];
        stayPrices = new long[distanceCosts.Length];
    }

    /// <summary>About the nanoseconds spent so far.</summary>
    public long Work { get; private set; }

    /// <summary>Once all tracks and then all ships are added: the visits together cost no less.</summary>
    public long Bound => total <= 0 ? 0 : (long)(((total - 1) >> fractionBits) + 1);

    /// <param name="multipliers">For a whole step of a cell, in rows of <see cref="Track.RowLength"/>.</param>
    /// <returns>The work that it took.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long AddTrack(int track, ReadOnlySpan<float> multipliers)
    {
        var row = grid.Tracks[track].Cells + 1;
        var sum = new long[grid.Steps * row];
        var rate = new long[grid.Steps * row];
        for (var step = 0; step + 1 < grid.Steps; step++)
        {
            var seconds = grid.LengthOf(step);
            var toRate = Math.ScaleB(1.0 / seconds, fractionBits);
            var rateLeft = (MostPrice + (long)total) / seconds;
            var prices = multipliers.Slice(step * grid.Tracks[track].RowLength, row - 1);
            for (var cell = 0; cell < prices.Length; cell++)
            {
                var at = (step * row) + cell;
                var cellRate = prices[cell] > 0 ? (long)Math.Min(prices[cell] * toRate, MostPrice) : 0;
                rate[at + 1] = Math.Min(rateLeft, rate[at] + cellRate);
                sum[at + 1 + row] = sum[at + 1] + (rate[at + 1] * seconds);
            }

            total -= rate[((step + 1) * row) - 1] * seconds;
        }

        sums[track] = sum;
        rates[track] = rate;
        Work += WorkPerMultiplier * sum.Length;
        return WorkPerMultiplier * sum.Length;
    }

    /// <returns>The work that it took.</returns>
    public long AddShip(QuayShip ship)
    {
        var workBefore = Work;
        var least = Int128.MaxValue;
        foreach (var option in ship.Options)
        {
            var quay = grid.Tracks[CellGrid.QuayOf(option.Berth)];
            var farthest = (MostPrice >> fractionBits) / Math.Max(1, option.DistanceRate);
            for (var cell = 0; cell <= quay.Cells; cell++)
            {
                var distance = Math.Min(farthest, quay.Distance(option, cell));
                distanceCosts[cell] = (option.DistanceRate * distance) << fractionBits;
            }

            Work += WorkPerCell * quay.Cells;

            // Most cranes first: a low cost early on ends the other modes' walks sooner.
            foreach (var mode in Enumerable.Reverse(option.Modes))
                least = LeastIn(mode, least);
        }

        total += least;
        return Work - workBefore;
    }

    private Int128 ToFixedPoint(long cost) => (Int128)cost << fractionBits;

    /// <summary>The least of <paramref name="least"/> and the mode's visits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 LeastIn(Mode mode, Int128 least)
    {
        walk.Begin(mode);
        do
        {
            Work += WorkPerStart;
            var fromHere = ToFixedPoint(walk.LeastCostFromHere);
            if (fromHere >= least || walk.IsUnpriced)
                return Int128.Min(least, fromHere);

            foreach (var place in walk.FindPlaces())
            {
                var withCranes = ToFixedPoint(walk.Cost) + CheapestCranes(mode, place);
                var changed = withCranes + ToFixedPoint(mode.Option.Ship.ChangeCost);
                if (changed < least)
                    least = Int128.Min(least, changed + CheapestPosition(mode.Option, place.First, place.Last));
                if (walk.UnchangedPosition is { } position && place.First <= position && position <= place.Last)
                    least = Int128.Min(least, withCranes + CheapestPosition(mode.Option, position, position));
            }
        }
        while (walk.MoveNext());
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CheapestCranes(Mode mode, FreePlace place)
    {
        if (mode.Cranes == 0)
            return 0;

        var first = place.LowestCrane - 1;
        var count = place.HighestCrane - first;
        var prices = PricesUpTo(CellGrid.RailOf(mode.Option.Berth), walk.WorkEnd, first, count + mode.Cranes);
        var least = long.MaxValue;
        for (var index = 0; index < count; index++)
            least = Math.Min(least, prices[index + mode.Cranes] - prices[index]);
        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CheapestPosition(BerthOption option, int firstPosition, int lastPosition)
    {
        var track = CellGrid.QuayOf(option.Berth);
        var quay = grid.Tracks[track];
        var first = quay.CellAt(firstPosition);
        var count = quay.CellAt(lastPosition) - first + 1;
        var width = quay.WidthOf(option);
        var prices = PricesUpTo(track, walk.Release, first, count + width);
        var distances = distanceCosts.AsSpan(first, count);
        var least = long.MaxValue;
        for (var index = 0; index < distances.Length; index++)
            least = Math.Min(least, prices[index + width] - prices[index] + distances[index]);
        return least;
    }

    /// <summary>For some cells in a row: the price of all cells before it, from the walk's start to an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<long> PricesUpTo(int track, GridTime end, int firstCell, int count)
    {
        var start = walk.Start;
        var row = grid.Tracks[track].Cells + 1;
        var sumsAtStart = sums[track].AsSpan((start.Step * row) + firstCell, count);
        var ratesAtStart = rates[track].AsSpan((start.Step * row) + firstCell, count);
        var sumsAtEnd = sums[track].AsSpan((end.Step * row) + firstCell, count);
        var ratesAtEnd = rates[track].AsSpan((end.Step * row) + firstCell, count);
        var prices = stayPrices.AsSpan(0, count);
        for (var index = 0; index < count; index++)
        {
            prices[index] = sumsAtEnd[index] + (ratesAtEnd[index] * end.Seconds)
                - (sumsAtStart[index] + (ratesAtStart[index] * start.Seconds));
        }

        Work += WorkPerCell * count;
        return prices;
    }
}
