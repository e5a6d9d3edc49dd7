using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>When hours are open in a week that has neither a dated rule nor a clock change.</summary>
internal sealed class OrdinaryWeek
{
    private const long Length = NodaConstants.SecondsPerWeek;

    // In order, in seconds from Monday's midnight.
    private readonly (long Opens, long Closes)[] spans;

    public OrdinaryWeek(OpeningHours hours)
    {
        var monday = Instant.FromUtc(2024, 1, 1, 0, 0);
        var undated = hours.IsAlwaysOpen
            ? hours
            : new([.. OpeningHours.Never.Rules, .. hours.Rules.Where(rule => rule.Dates is null)]);
        var open = undated.OpenSpans(new(monday, monday + Duration.FromSeconds(Length)), DateTimeZone.Utc);
        spans = [.. open.Select(span => (Seconds(span.Start), Seconds(span.End)))];

        var nextOpenings =
            spans.Skip(1).Concat(spans.Take(1).Select(span => span with { Opens = span.Opens + Length }));
        LongestClosedSeconds =
            spans.Zip(nextOpenings, (span, next) => next.Opens - span.Closes).DefaultIfEmpty(Length).Max();

        long Seconds(Instant moment) => moment.ToUnixTimeSeconds() - monday.ToUnixTimeSeconds();
    }

    public Duration OpenTime => Duration.FromSeconds(spans.Sum(span => span.Closes - span.Opens));

    public long LongestClosedSeconds { get; }

    /// <summary>In order, in seconds from Monday's midnight. Two may touch.</summary>
    public IReadOnlyList<(long Opens, long Closes)> Spans => spans;

    /// <summary>Whether both are open at some moment.</summary>
    public bool Meets(OrdinaryWeek other)
    {
        var mine = 0;
        var theirs = 0;
        while (mine < spans.Length && theirs < other.spans.Length)
        {
            if (spans[mine].Closes <= other.spans[theirs].Opens)
                mine++;
            else if (other.spans[theirs].Closes <= spans[mine].Opens)
                theirs++;
            else
                return true;
        }

        return false;
    }
}
