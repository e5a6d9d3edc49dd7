using Bap.Planning.Timing;

namespace Bap.Planning.Services.Weeks;

/// <summary>
/// Opening hours in the standard week, where rules for dates do not count. Moments are seconds from a Monday 00:00,
/// and may lie in a later week.
/// </summary>
internal sealed class WeekHours(OpeningHours hours)
{
    private readonly IReadOnlyList<(long Opens, long Closes)> spans = hours.Week.Spans;
    private readonly long openPerWeek = WeekSpan.SecondsOf(hours.WeeklyOpenTime);

    public IEnumerable<long> Openings => spans.Select(span => span.Opens);

    public List<WeekSpan> Closed => WeekSpan.Join(
        WeekSpan.Cut(spans.Select(span => WeekSpan.Between(span.Opens, span.Closes)))
            .Where(part => !IsOpenAt(part.Start)));

    public bool IsOpenAt(long second) => OpenUntil(second + 1) > OpenUntil(second);

    public long OpenSeconds(WeekSpan span) => OpenUntil(span.End) - OpenUntil(span.Start);

    /// <summary>The first open moment that is not before this one. The hours must open at some time.</summary>
    public long NextOpening(long second) => AfterOpenTime(second, 1) - 1;

    /// <summary>The moment at which so many open seconds, at least one, have passed.</summary>
    public long AfterOpenTime(long start, long seconds)
    {
        var (weeks, left) = Math.DivRem(OpenUntil(start) + seconds - 1, openPerWeek);
        var index = 0;
        while (left >= spans[index].Closes - spans[index].Opens)
        {
            left -= spans[index].Closes - spans[index].Opens;
            index++;
        }

        return (weeks * WeekSpan.Week) + spans[index].Opens + left + 1;
    }

    private long OpenUntil(long second)
    {
        var (weeks, rest) = Math.DivRem(second, WeekSpan.Week);
        return (weeks * openPerWeek) + spans.Sum(span => Math.Clamp(rest, span.Opens, span.Closes) - span.Opens);
    }
}
