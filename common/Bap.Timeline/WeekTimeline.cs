namespace Bap.Timeline;

/// <summary>The standard week as rectangles. Its moments are seconds from Monday 00:00.</summary>
/// <param name="Timeline">A window that runs over the week's end is two of its visits.</param>
/// <param name="WindowIndexes">For each of those visits, its window's place among those that were given.</param>
public sealed record WeekTimeline(PlanTimeline Timeline, IReadOnlyList<int> WindowIndexes)
{
    private const long SecondsPerWeek = 7 * 24 * 60 * 60;

    public static TimeRange Week => new(0, SecondsPerWeek);

    /// <param name="berths">Their closed hours, like the windows, start within the week and may end after it.</param>
    public static WeekTimeline Of(IEnumerable<TimelineBerth> berths, IEnumerable<TimelineVisit> windows)
    {
        var parts = windows.Index()
            .SelectMany(window => PartsOf(window.Item.Alongside), (window, time) => (window.Index, window.Item, time))
            .OrderBy(part => part.time.Start)
            .ToList();
        var input = new TimelineInput(
            [.. berths.Select(berth => berth with { ClosedHours = berth.ClosedHours.SelectMany(PartsOf) })],
            parts.ConvertAll(part => part.Item with { Alongside = part.time }),
            GapSeconds: 0);
        return new(TimelineBuilder.Build(input), parts.ConvertAll(part => part.Index));
    }

    /// <summary>What lies after the week's end comes round to its start.</summary>
    private static IEnumerable<TimeRange> PartsOf(TimeRange time) =>
        time.End <= SecondsPerWeek ? [time] : [time.Within(Week), new(0, time.End - SecondsPerWeek)];
}
