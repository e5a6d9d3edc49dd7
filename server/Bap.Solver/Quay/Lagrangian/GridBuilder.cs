using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>Lays grids over the periods in which a known solution is busy.</summary>
internal sealed class GridBuilder
{
    // A step of a few quanta has as many starts to try as a step of one, which is exact.
    private const int FewQuanta = 3;

    // A grid that is too large gets fewer cells as well as longer steps, down to so many on a quay.
    private const int FewestCellsPerQuay = 64;

    // A stride is the best of so many, for a sample of so many ships.
    private const int MostStridesTried = 64;
    private const int SampleSize = 100;

    private readonly QuayProblem problem;
    private readonly long quantum;
    private readonly long origin;
    private readonly PeriodSet busy;
    private readonly int[][] widths;

    public GridBuilder(QuaySolution known, long quantum)
    {
        problem = known.Problem;
        this.quantum = quantum;
        origin = problem.Ships.Min(ship => ship.EarliestStart);
        long[] stays = [.. known.Visits.Select(visit => visit.Release - visit.Stay.Start).Order()];
        UsualStay = Math.Max(1, stays[stays.Length / 2]);
        busy = new PeriodSet(known.Visits.Select(visit => (visit.Ship.EarliestStart, visit.Release + UsualStay)));

        var sample = problem.Ships.Where((_, index) => index % ((problem.Ships.Length / SampleSize) + 1) == 0);
        var options = sample.SelectMany(ship => ship.Options).ToLookup(option => option.Berth);
        widths = Array.ConvertAll(problem.Berths, berth => options[berth].Select(option => option.Width).ToArray());
    }

    /// <summary>The median time for which a ship holds its place.</summary>
    public long UsualStay { get; }

    /// <summary>A grid with about so many steps in a usual stay, or a coarser one if that would be too large.</summary>
    public CellGrid Build(double stepsPerStay, int mostCellsPerQuay, long mostMultipliers)
    {
        var busyTime = busy.Ends.Zip(busy.Starts, (end, start) => end - start).Sum();
        var step = Math.Max(1, (long)(UsualStay / stepsPerStay / quantum));
        step = quantum * (step <= FewQuanta ? 1 : step);
        while (true)
        {
            Track[] tracks = [.. problem.Berths.SelectMany(berth => TracksOf(berth, mostCellsPerQuay))];
            var mostSteps = Math.Max(2, mostMultipliers / tracks.Sum(track => (long)track.RowLength));
            if (busyTime / step <= mostSteps && LinesAt(step) is var lines && lines.Length - 2 <= mostSteps)
                return new CellGrid(lines, tracks, step);

            // Half as many again, in whole quanta.
            step += quantum * (((step / quantum) + 1) / 2);
            mostCellsPerQuay = Math.Max(Math.Min(mostCellsPerQuay, FewestCellsPerQuay), mostCellsPerQuay * 2 / 3);
        }
    }

    /// <summary>The mean number of cells that a ship covers on a quay. Null for a rail.</summary>
    public double? UsualWidth(CellGrid grid, int track)
    {
        var berth = problem.Berths[track / 2];
        return track == CellGrid.QuayOf(berth)
            ? widths[berth.Number].DefaultIfEmpty(1).Average() / grid.Tracks[track].Stride
            : null;
    }

    private long[] LinesAt(long step)
    {
        List<long> lines = [origin];
        foreach (var (start, end) in busy.Starts.Zip(busy.Ends).SkipLast(1))
        {
            var first = start - ((start - origin) % step);
            for (var line = Math.Max(first, lines[^1] + step); line < end + step; line += step)
                lines.Add(line);
        }

        return [.. lines, SolverTime.Never];
    }

    private Track[] TracksOf(QuayBerth berth, int mostCells)
    {
        // Of the strides that give between all and half of the cells, the one that rounds off the least.
        var least = (berth.Bollards + mostCells - 1) / mostCells;
        var stride = Enumerable.Range(least, Math.Min(least, MostStridesTried))
            .MinBy(tried => widths[berth.Number].Sum(width => (long)(width % tried)));
        return [new Track((berth.Bollards + stride - 1) / stride, stride), new Track(berth.Cranes, Stride: 1)];
    }
}
