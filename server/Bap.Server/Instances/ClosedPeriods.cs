using Bap.Planning.Model;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Instances;

/// <summary>Lists when the berths are closed, as far as one answer can hold it.</summary>
internal static class ClosedPeriods
{
    private const int MaxPeriods = 100_000;

    private static readonly Duration LongestPeriod = Duration.FromDays(20 * 365.25);

    public static V1.ClosedHours Within(V1.Period? period, V1.Instance stored)
    {
        var asked = AskedPeriod.Read(period, LongestPeriod);
        var instance = stored.WithoutShips();
        var groups = instance.Berths.Where(berth => !berth.Hours.IsAlwaysOpen).GroupBy(berth => berth.Hours).ToList();
        var periodsPerGroup = MaxPeriods / Math.Max(1, groups.Count);

        // One more than fits, to learn whether the group is cut short, and where.
        var closed = groups.ConvertAll(group =>
            group.Key.ClosedSpans(asked, instance.Settings.Zone).Take(periodsPerGroup + 1).ToList());

        // The answer ends where the first group runs out of room.
        var cutOffs = closed.Where(spans => spans.Count > periodsPerGroup).Select(spans => spans[^1].Start);
        var end = cutOffs.Append(asked.End).Min();
        return new()
        {
            Period = new Interval(asked.Start, end).ToMessage(),
            Groups = { groups.Zip(closed, (berths, spans) => GroupUntil(end, berths, spans)) },
        };
    }

    private static V1.ClosedHoursGroup GroupUntil(Instant end, IEnumerable<Berth> berths, List<Interval> spans) =>
        new() { BerthIds = { berths.Select(berth => berth.Id) }, Closed = { AskedPeriod.Until(end, spans) } };
}
