using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>A closed berth or stretch, cranes that are out, or a stop of all movements.</summary>
/// <param name="Place">Null for a stop.</param>
internal sealed record ScheduledClosure(Interval Period, ScheduledPlace? Place = null, CraneOutage? Outage = null)
{
    public string KindWord => this switch
    {
        { Place: null } => "no movements",
        { Outage: null } => "closure",
        _ => "crane outage",
    };

    /// <summary>Those that a schedule covers, by start.</summary>
    public static List<ScheduledClosure> AllOf(ScheduleDocument document)
    {
        var stops = document.Settings.NoMovements.Select(stop => new ScheduledClosure(stop));
        var all = stops.Concat(document.Instance.Berths.SelectMany(Of));
        return [.. all.Where(closure => document.Covers(closure.Period)).OrderBy(closure => closure.Period.Start)];
    }

    private static IEnumerable<ScheduledClosure> Of(Berth berth) =>
    [
        .. berth.Closures.Select(period => new ScheduledClosure(period, new(berth))),
        .. berth.StretchClosures.Select(closure => new ScheduledClosure(closure.Period, new(berth, closure.Stretch))),
        .. berth.CraneOutages.Select(outage => new ScheduledClosure(outage.Period, new(berth), outage)),
    ];
}
