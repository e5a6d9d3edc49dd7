using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Advice;

/// <summary>Splits a ship's starts into runs in which the same obstacles are in its way.</summary>
internal sealed class StartSteps(Mode mode, ObstacleIndex obstacles)
{
    private readonly long[] beginnings =
        [.. obstacles.All.SelectMany(one => (long[])[one.Start, one.WorkStart]).Order(), SolverTime.Never];

    private readonly long[] endings =
        [.. obstacles.All.SelectMany(one => (long[])[one.End, one.WorkEnd]).Order(), SolverTime.Never];

    /// <summary>The last start of the run, at the latest <paramref name="limit"/>.</summary>
    /// <param name="start">One at which the ship may berth. It may throughout the run.</param>
    public long LastAlike(long start, long limit)
    {
        var option = mode.Option;
        var nextEnding = endings[Sorted.FirstAbove(endings, start)];
        var mayBerthUntil = Math.Min(
            option.Berth.Hours?.ClosingAfter(start) ?? SolverTime.Never,
            option.Ship.Berthing?.AllowedUntil(start) ?? SolverTime.Never);

        // A later start never ends its work earlier, so bisection finds the last one that ends it in time.
        var lastWorkEnd = LastWorkEndAlike(mode.StayAt(start).WorkEnd);
        var low = start;
        var high = Math.Min(limit, Math.Min(nextEnding, mayBerthUntil) - 1);
        while (low < high)
        {
            var middle = low + ((high - low + 1) / 2);
            if (mode.StayAt(middle).WorkEnd <= lastWorkEnd)
                low = middle;
            else
                high = middle - 1;
        }

        return low;
    }

    /// <summary>Up to then, the ship either sails when its work ends, or waits for one and the same moment.</summary>
    private long LastWorkEndAlike(long workEnd)
    {
        var nextBeginning = beginnings[Sorted.FirstAbove(beginnings, workEnd - 1)];
        if (mode.Option.Ship.Sailing is not { } sailing)
            return nextBeginning;

        var allowed = sailing.FirstAllowed(workEnd);
        var nextChange = allowed == workEnd ? sailing.AllowedUntil(workEnd) : allowed;
        return Math.Min(nextBeginning, nextChange - 1);
    }
}
