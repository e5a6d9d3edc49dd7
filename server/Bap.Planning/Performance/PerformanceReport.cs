using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Performance;

public enum Grouping
{
    Line,
    Service,
    Berth,
}

/// <summary>The figures of a period: in all, by group and by week.</summary>
public sealed class PerformanceReport
{
    private static readonly StringComparer NameComparer = StringComparer.OrdinalIgnoreCase;

    private readonly Dictionary<string, CallFigures> rowsByShipId;

    /// <param name="instance">It gives the berths and the settings.</param>
    /// <param name="calls">By time.</param>
    public PerformanceReport(
        Instance instance, Interval period, Instant now, Grouping by, IReadOnlyList<ReportedCall> calls)
    {
        Settings = instance.Settings;
        Period = period;
        Now = now;
        By = by;
        var longestShip = calls.Max(call => call.Ship.Length) ?? 0;
        var occupancy = new RecordedOccupancy(instance.Berths, PassedPart(calls), longestShip);
        Total = new("Total", calls) { Occupancy = occupancy.OfTerminal(calls) };
        Rows = by == Grouping.Berth ? ByBerth(calls, occupancy) : ByOwner(calls, occupancy);
        Weeks =
        [
            .. from call in calls
               where call.Outcome != CallOutcome.StayedOn
               group call by StartOfWeek(call.Time) into week
               select (week.Key, (IReadOnlyList<ReportedCall>)[.. week]),
        ];
        rowsByShipId = Rows.SelectMany(row => row.Listed, (row, call) => (call.Ship.Id, row)).ToDictionary();
    }

    public Settings Settings { get; }

    public Interval Period { get; }

    public Instant Now { get; }

    public Grouping By { get; }

    /// <summary>"line", "service" or "berth".</summary>
    public string GroupWord => By.ToString().ToLowerInvariant();

    public CallFigures Total { get; }

    /// <summary>By name.</summary>
    public IReadOnlyList<CallFigures> Rows { get; }

    /// <summary>Each seven days from the period's start that have a call.</summary>
    public IReadOnlyList<(Instant Start, IReadOnlyList<ReportedCall> Calls)> Weeks { get; }

    /// <summary>Null for a call that never had a berth, if the rows are berths.</summary>
    public CallFigures? RowOf(ReportedCall call) => rowsByShipId.GetValueOrDefault(call.Ship.Id);

    private static List<CallFigures> ByBerth(IEnumerable<ReportedCall> calls, RecordedOccupancy occupancy) =>
    [
        .. calls.Where(call => call.Berth is not null)
            .GroupBy(call => call.Berth!.Id)
            .Select(own => OfBerth(own.First().Berth!, [.. own], occupancy))
            .OrderBy(row => row.Name, NameComparer),
    ];

    private static CallFigures OfBerth(Berth berth, List<ReportedCall> calls, RecordedOccupancy occupancy)
    {
        var byMark = calls.Where(call => call.Outcome != CallOutcome.StayedOn).ToLookup(call => call.Mark);
        var marks = berth.Marks.Where(byMark.Contains).Select(mark => new CallFigures(mark.Name, [.. byMark[mark]]));
        return new(berth.Name, calls) { Occupancy = occupancy.OfBerth(berth, calls), Marks = [.. marks] };
    }

    private List<CallFigures> ByOwner(IEnumerable<ReportedCall> calls, RecordedOccupancy occupancy)
    {
        var nobody = $"(no {GroupWord})";
        return
        [
            .. calls.GroupBy(call => OwnerOf(call.Ship)?.Trim() ?? nobody, NameComparer)
                .OrderBy(own => own.Key == nobody)
                .ThenBy(own => own.Key, NameComparer)
                .Select(own => new CallFigures(own.Key, [.. own]) { Occupancy = occupancy.OfTerminal(own) }),
        ];
    }

    private string? OwnerOf(Ship ship) => By == Grouping.Line ? ship.Line : ship.Terms?.Window?.Service ?? ship.Service;

    /// <summary>Days that are still to come would pass for idle ones. A file's facts may be later than now.</summary>
    private Interval PassedPart(IEnumerable<ReportedCall> calls)
    {
        var known = Instant.Max(Now, calls.Max(call => call.Stay?.End) ?? Now);
        return Period.Start < Now && known < Period.End ? new Interval(Period.Start, known) : Period;
    }

    private Instant StartOfWeek(Instant moment)
    {
        var first = Period.Start.InZone(Settings.Zone).Date;
        var days = NodaTime.Period.DaysBetween(first, moment.InZone(Settings.Zone).Date);
        var day = first.PlusWeeks(days / NodaConstants.DaysPerWeek);
        return Instant.Max(Period.Start, day.AtMidnight().InZoneLeniently(Settings.Zone).ToInstant());
    }
}
