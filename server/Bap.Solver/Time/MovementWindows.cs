using System.Runtime.CompilerServices;
using NodaTime;

namespace Bap.Solver.Time;

/// <summary>When one ship may berth, or when it may sail. The origin of time must be a whole minute.</summary>
/// <param name="barred">Low water and stopped movements.</param>
/// <param name="hours">Its manoeuvre hours. Null for any time.</param>
internal sealed class MovementWindows(PeriodSet barred, OpenTime? hours)
{
    private const int Minute = NodaConstants.SecondsPerMinute;

    private readonly long[] barredFrom = barred.Starts;
    private readonly long[] barredUntil = barred.Ends;

    /// <summary>The first second, from this one on, at which the ship may move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long FirstAllowed(long moment)
    {
        while (true)
        {
            var open = hours?.FirstOpen(moment) ?? moment;
            var period = Sorted.FirstAbove(barredUntil, open);
            if (open < barredFrom[period])
                return open;
            moment = barredUntil[period];
        }
    }

    /// <summary>A moment after an allowed one, before which the ship may move throughout.</summary>
    public long AllowedUntil(long allowed) =>
        Math.Min(barredFrom[Sorted.FirstAbove(barredUntil, allowed)], hours?.ClosingAfter(allowed) ?? SolverTime.Never);

    /// <summary>
    /// The end of the work if the ship may sail then, or else the first whole minute when it may. So where a window
    /// opens within a minute, work that ends a few seconds later can give an earlier departure.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Departure(long workEnd)
    {
        var moment = workEnd;
        for (var allowed = FirstAllowed(moment); allowed != moment; allowed = FirstAllowed(moment))
            moment = (allowed + Minute - 1) / Minute * Minute;
        return moment;
    }
}
