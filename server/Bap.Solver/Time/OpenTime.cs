using System.Runtime.CompilerServices;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Solver.Time;

/// <summary>Opening hours written out as spans of seconds. The table grows whenever a plan reaches its end.</summary>
internal sealed class OpenTime(OpeningHours hours, DateTimeZone zone, Instant origin, long expectedHorizon)
{
    private readonly Lock growing = new();
    private volatile OpenSpanTable table = new(0, [0], [0], [0]);

    /// <summary>Starts at the first open moment, and works on past closing time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ServiceInterval WorkThrough(long ready, long handling)
    {
        var (spans, first) = Find(ready);
        var start = Math.Max(ready, spans.Opens[first]);
        var end = start + handling;
        if (end <= spans.Closes[first])
            return new ServiceInterval(start, end, 0);

        var (laterSpans, last) = Find(end);
        var openTime = laterSpans.OpenBefore(end, last) - spans.OpenBefore(start, first);
        return new ServiceInterval(start, end, Overtime: handling - openTime);
    }

    /// <summary>Starts at the first open moment, and works in open time only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ServiceInterval WorkWithPauses(long ready, long handling)
    {
        var (spans, first) = Find(ready);
        var start = Math.Max(ready, spans.Opens[first]);
        var openByEnd = spans.OpenBefore(start, first) + handling;
        while (spans.OpenByClosing[^1] < openByEnd)
            spans = Grow(spans);

        var last = Sorted.FirstAbove(spans.OpenByClosing, openByEnd - 1);
        return new ServiceInterval(start, spans.Closes[last] - (spans.OpenByClosing[last] - openByEnd), 0);
    }

    /// <summary>The first open moment at or after this one.</summary>
    public long FirstOpen(long moment)
    {
        var (spans, index) = Find(moment);
        return Math.Max(moment, spans.Opens[index]);
    }

    /// <param name="moment">A moment at which the berth is open.</param>
    public long OpeningAfter(long moment)
    {
        var (spans, current) = Find(moment);
        var (laterSpans, next) = Find(spans.Closes[current]);
        return laterSpans.Opens[next];
    }

    /// <param name="moment">A moment at which the berth is open.</param>
    public long ClosingAfter(long moment)
    {
        var (spans, current) = Find(moment);
        return spans.Closes[current];
    }

    /// <summary>The first span that closes after the moment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (OpenSpanTable Spans, int Index) Find(long moment)
    {
        var spans = table;
        while (spans.Closes[^1] <= moment)
            spans = Grow(spans);
        return (spans, Sorted.FirstAbove(spans.Closes, moment));
    }

    private OpenSpanTable Grow(OpenSpanTable tooShort)
    {
        lock (growing)
        {
            if (!ReferenceEquals(table, tooShort))
                return table;

            var endOfTime = (long)(Limits.EndOfTime - origin).TotalSeconds;
            var horizon = Math.Min(Math.Max(expectedHorizon, 2 * tooShort.Horizon), endOfTime);
            if (horizon <= tooShort.Horizon)
                throw new InvalidOperationException("The plan runs past the end of the calendar.");

            table = TableUntil(horizon);
            return table;
        }
    }

    private OpenSpanTable TableUntil(long horizon)
    {
        // An empty first span keeps the table from being empty.
        List<long> opens = [0];
        List<long> closes = [0];
        List<long> openByClosing = [0];

        // The last span is left out, since the horizon may have cut it short.
        var period = new Interval(origin, origin + Duration.FromSeconds(horizon));
        foreach (var span in hours.OpenSpans(period, zone).SkipLast(1))
        {
            opens.Add((long)(span.Start - origin).TotalSeconds);
            closes.Add((long)(span.End - origin).TotalSeconds);
            openByClosing.Add(openByClosing[^1] + closes[^1] - opens[^1]);
        }

        return new OpenSpanTable(horizon, [.. opens], [.. closes], [.. openByClosing]);
    }

    /// <param name="OpenByClosing">All the open time from the origin to the close of each span.</param>
    private sealed record OpenSpanTable(long Horizon, long[] Opens, long[] Closes, long[] OpenByClosing)
    {
        /// <summary>The open time up to a moment, given the first span that closes after it.</summary>
        public long OpenBefore(long moment, int span) =>
            OpenByClosing[span] - (Closes[span] - Math.Max(moment, Opens[span]));
    }
}
