using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>
/// When a berth is open. On each date the last rule that matches wins, and a date that none matches is closed.
/// </summary>
public sealed record OpeningHours(IReadOnlyList<HoursRule> Rules)
{
    private OrdinaryWeek? week;

    public static OpeningHours Always { get; } = new([]);

    public static OpeningHours Never { get; } = new([new HoursRule(null, Weekdays.All, [])]);

    /// <summary>A copy cannot have others, because <see cref="Week"/> is kept.</summary>
    public IReadOnlyList<HoursRule> Rules { get; } = Rules;

    public bool IsAlwaysOpen => Rules.Count == 0;

    /// <summary>Whether the hours are just "closed". Any others must open every week.</summary>
    public bool IsNeverOpen => Rules is [{ Dates: null, Spans: [] } rule] && rule.Days == Weekdays.All;

    /// <summary>The last date that a dated rule names. After it, every week is the same.</summary>
    public LocalDate? LastDatedDay => Rules.Max(rule => rule.Dates?.End);

    /// <summary>The open time of a week that has neither a dated rule nor a clock change.</summary>
    public Duration WeeklyOpenTime => Week.OpenTime;

    internal OrdinaryWeek Week => week ?? LazyInitializer.EnsureInitialized(ref week, () => new OrdinaryWeek(this));

    /// <summary>The open time within a period, in order and without overlaps. Two spans may touch.</summary>
    public IEnumerable<Interval> OpenSpans(Interval within, DateTimeZone zone)
    {
        if (IsAlwaysOpen)
        {
            yield return within;
            yield break;
        }

        // The day before may have a span that runs past midnight.
        var covered = within.Start;
        var lastDate = within.End.InZone(zone).Date.PlusDays(1);
        for (var date = covered.InZone(zone).Date.PlusDays(-1); date <= lastDate; date = date.PlusDays(1))
        {
            foreach (var (opens, closes) in SpansOn(date).Select(span => span.On(date, zone)).Order())
            {
                var start = Instant.Max(opens, covered);
                var end = Instant.Min(closes, within.End);
                if (start < end)
                {
                    yield return new Interval(start, end);
                    covered = end;
                }
            }
        }
    }

    /// <summary>The rest of a period, in order.</summary>
    public IEnumerable<Interval> ClosedSpans(Interval within, DateTimeZone zone)
    {
        var closes = within.Start;
        foreach (var open in OpenSpans(within, zone).Append(new Interval(within.End, within.End)))
        {
            if (closes < open.Start)
                yield return new Interval(closes, open.Start);
            closes = open.End;
        }
    }

    public bool IsOpenAt(Instant moment, DateTimeZone zone) =>
        IsAlwaysOpen || OpenSpans(new Interval(moment, moment + Duration.FromSeconds(1)), zone).Any();

    /// <summary>The first open moment at or after this one. The hours must open at some time.</summary>
    public Instant NextOpening(Instant moment, DateTimeZone zone) =>
        OpenSpans(new Interval(moment, Limits.EndOfTime), zone).First().Start;

    public Duration ClosedTime(Interval within, DateTimeZone zone) => IsAlwaysOpen
        ? Duration.Zero
        : OpenSpans(within, zone).Aggregate(within.Duration, (closed, open) => closed - open.Duration);

    /// <summary>The moment at which so much open time has passed since <paramref name="start"/>.</summary>
    public Instant AfterOpenTime(Instant start, Duration openTime, DateTimeZone zone)
    {
        var left = openTime;
        foreach (var open in OpenSpans(new Interval(start, Limits.EndOfTime), zone))
        {
            if (open.Duration >= left)
                return open.Start + left;
            left -= open.Duration;
        }

        throw new InvalidOperationException("The berth does not open long enough to finish the work.");
    }

    public bool Equals(OpeningHours? other) => other is not null && Rules.SequenceEqual(other.Rules);

    public override int GetHashCode() => Rules.Aggregate(Rules.Count, HashCode.Combine);

    private IReadOnlyList<OpenSpan> SpansOn(LocalDate date) =>
        Rules.LastOrDefault(rule => rule.Matches(date))?.Spans ?? [];
}
