using System.Runtime.CompilerServices;

namespace Bap.Solver.Time;

/// <summary>When a berth admits a ship: its opening hours, and the blocks in which no ship may be alongside.</summary>
internal sealed class Calendar
{
    private readonly OpenTime? hours;
    private readonly bool pauses;
    private readonly long[] blockStarts;
    private readonly long[] blockEnds;

    /// <param name="hours">Null for always open.</param>
    /// <param name="pauses">Whether work stops in closed hours. If not, it goes on as overtime.</param>
    /// <param name="blocks">In any order. They may overlap.</param>
    public Calendar(OpenTime? hours, bool pauses, IEnumerable<(long Start, long End)> blocks)
    {
        var merged = new PeriodSet(blocks);
        this.hours = hours;
        this.pauses = pauses;
        blockStarts = merged.Starts;
        blockEnds = merged.Ends;
    }

    public bool WorksOvertime => hours is not null && !pauses;

    /// <summary>The first service that starts at or after <paramref name="ready"/> and keeps the rules.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ServiceInterval Earliest(long ready, long handling)
    {
        while (true)
        {
            var service = EarliestInHours(ready, handling);
            var block = Sorted.FirstAbove(blockEnds, service.Start);
            if (service.End <= blockStarts[block])
                return service;
            ready = blockEnds[block];
        }
    }

    /// <summary>The next time that a berth with opening hours opens, after a moment at which it is open.</summary>
    public long OpeningAfter(long moment) => hours!.OpeningAfter(moment);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ServiceInterval EarliestInHours(long ready, long handling)
    {
        if (hours is null)
            return new ServiceInterval(ready, ready + handling, 0);
        return pauses ? hours.WorkWithPauses(ready, handling) : hours.WorkThrough(ready, handling);
    }
}
