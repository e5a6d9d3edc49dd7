using Bap.Planning.Model;

namespace Bap.Planning.Validation;

/// <summary>
/// What the ships of an instance with these berths may hold. <c>Pins</c> checks whether pins can be kept.
/// </summary>
internal sealed class ShipRules(IReadOnlyList<Berth> berths)
{
    private readonly Dictionary<string, Berth> berthsById =
        berths.DistinctBy(berth => berth.Id).ToDictionary(berth => berth.Id);

    public List<Fault> Check(IReadOnlyList<Ship> ships)
    {
        List<Fault> faults = [];
        HashSet<string> ids = [];
        foreach (var (index, ship) in ships.Index())
        {
            var repeatedId = ids.Add(ship.Id) ? null : "is that of another ship";
            var lacksHandling = ship is { Handling: null, BerthHandlings.Count: 0, Moves: null, CraneTimes.Count: 0 };
            Note("id", ValueRules.Required(ship.Id) ?? repeatedId);
            Note("name", ValueRules.Required(ship.Name));
            Note("reference", ValueRules.Text(ship.Reference));
            Note("line", ValueRules.Text(ship.Line));
            Note("service", ValueRules.Text(ship.Service));
            Note("agent", ValueRules.Text(ship.Agent));
            Note("imo", ValueRules.Text(ship.Imo));
            Note("remarks", ValueRules.Text(ship.Remarks, Limits.RemarksLength));
            Note("arrival", ValueRules.Moment(ship.Arrival));
            Note("estimated_arrival", ValueRules.Moment(ship.EstimatedArrival));
            Note("forecast_end", ValueRules.Moment(ship.ForecastEnd) ?? ForecastAfterStart(ship));
            Note("handling", lacksHandling ? "is required" : ValueRules.Handling(ship.Handling));
            foreach (var (berthId, handling) in ship.BerthHandlings)
                NoteAt("handling", berthId, ValueRules.Handling(handling));
            Note("moves", ValueRules.Count(ship.Moves, least: 1, Limits.Moves));
            Note("min_cranes", ValueRules.Count(ship.MinCranes, least: 0, Limits.Cranes) ?? MinAboveMax(ship));
            Note("max_cranes", ValueRules.Count(ship.MaxCranes, least: 1, Limits.Cranes));
            Note("crane_times", CraneTimes(ship));
            Note("deadline", ValueRules.Moment(ship.Deadline));
            Note("length", ValueRules.Metres(ship.Length) ?? LacksLength(ship));
            Note("draft", ValueRules.Metres(ship.Draft));
            Note("departure_draft", ValueRules.Metres(ship.DepartureDraft));
            Note("manoeuvre_hours", ValueRules.ManoeuvreHours(ship.ManoeuvreHours));
            Note("cost_per_minute", ValueRules.Factor(ship.CostPerMinute));
            Note("cost_per_waiting_minute", ValueRules.Factor(ship.CostPerWaitingMinute));
            Note("preferred_position", ValueRules.Distance(ship.PreferredPosition));
            foreach (var (berthId, position) in ship.BerthPreferredPositions)
                NoteAt("preferred_position", berthId, ValueRules.Distance(position));
            Note("cost_per_metre", ValueRules.Factor(ship.CostPerMetre));
            Note("preferred_berth", KnownBerth(ship.PreferredBerthId));
            Note("cost_elsewhere", ValueRules.Factor(ship.CostElsewhere));
            Note("pinned_berth", KnownBerth(ship.PinnedBerthId));
            Note("pinned_mark", ValueRules.Text(ship.PinnedMark));
            Note("pinned_position", ValueRules.Distance(ship.PinnedPosition));
            Note("pinned_start", ValueRules.Moment(ship.PinnedStart));
            foreach (var (field, message) in ActualTimes(ship))
                Note(field, message);
            Note("actual_berth", KnownBerth(ship.ActualBerthId));
            Note("actual_position", ValueRules.Distance(ship.ActualPosition));
            Note("actual_cranes", ValueRules.Count(ship.ActualCranes, least: 0, Limits.Cranes) ?? TooManyCranes(ship));
            Note("actual_first_crane", ValueRules.Count(ship.ActualFirstCrane, 1, Limits.Cranes) ?? LastCrane(ship));

            void Note(string field, string? message)
            {
                if (message is not null)
                    faults.Add(new(InstancePart.Ship, index, field, message));
            }

            void NoteAt(string field, string berthId, string? faultOfValue)
            {
                if ((KnownBerth(berthId) ?? faultOfValue) is { } message)
                    Note($"{field}@{berthsById.GetValueOrDefault(berthId)?.Name ?? berthId}", message);
            }
        }

        return faults;
    }

    private static string? MinAboveMax(Ship ship) => ship.MaxCranes >= 1 && ship.MinCranes > ship.MaxCranes
        ? $"must be at most max_cranes, which is {ship.MaxCranes}, not {ship.MinCranes}"
        : null;

    private static string? CraneTimes(Ship ship)
    {
        if (ship.CraneTimes.Count == 0)
            return null;

        foreach (var (cranes, handling) in ship.CraneTimes.OrderBy(time => time.Key))
        {
            if (cranes is < 1 or > Limits.Cranes)
                return $"must be for 1 to {Limits.Cranes} cranes, not {cranes}";
            if (ValueRules.Handling(handling) is { } fault)
                return $"{fault}, also for {cranes}";
        }

        var least = ship.MinCranes ?? 1;
        var most = ship.MaxCranes ?? Limits.Cranes;
        return least > most || ship.CraneTimes.Keys.Any(cranes => least <= cranes && cranes <= most)
            ? null
            : "must have a time for a number of cranes that min_cranes and max_cranes allow, "
                + $"but are only for {string.Join(", ", ship.CraneTimes.Keys.Order())}";
    }

    private static (string Field, string? Message)[] ActualTimes(Ship ship) => ship switch
    {
        { ActualStart: null } and ({ ActualBerthId: not null } or { ActualEnd: not null }) =>
            [("actual_start", "is required with an actual berth or end")],
        { ActualStart: null, ActualPosition: null, ActualCranes: null, ActualFirstCrane: null } => [],
        { ActualStart: null } => [("actual_start", "is required with an actual position or cranes")],
        { ActualBerthId: null } => [("actual_berth", "is required with an actual start")],

        // With neither a handling time nor an actual end, nothing says when it leaves.
        { UsualHandling: null } => [("actual_end", "is required, because the ship has no handling time")],
        _ =>
        [
            ("actual_start", ValueRules.Moment(ship.ActualStart)),
            ("actual_end", ValueRules.Moment(ship.ActualEnd) ?? EndAfterStart(ship)),
        ],
    };

    private static string? EndAfterStart(Ship ship) =>
        ship.ActualEnd <= ship.ActualStart ? "must be after the actual start" : null;

    private static string? ForecastAfterStart(Ship ship) =>
        ship is { HasSailed: false } && ship.ForecastEnd <= ship.ActualStart ? "must be after the actual start" : null;

    private string? KnownBerth(string? berthId) =>
        berthId is null || berthsById.ContainsKey(berthId) ? null : "names a berth that the instance does not have";

    private Berth? ActualBerth(Ship ship) => ship.ActualBerthId is { } id ? berthsById.GetValueOrDefault(id) : null;

    private string? LacksLength(Ship ship) =>
        ship is { Length: null, Status: not ShipStatus.Cancelled } && ActualBerth(ship) is { IsContinuous: true } berth
            ? $"is required, because the ship has berthed along berth {berth.Name}, which is continuous"
            : null;

    // Actual cranes at a berth that has none are ignored, so that the berths can be replaced.
    private string? TooManyCranes(Ship ship) =>
        ActualBerth(ship) is { Cranes: > 0 } berth && ship.ActualCranes > berth.Cranes
            ? $"must be at most the {berth.Cranes} of berth {berth.Name}, not {ship.ActualCranes}"
            : null;

    private string? LastCrane(Ship ship)
    {
        if (ship.ActualFirstCrane is not { } first || ActualBerth(ship) is not { Cranes: > 0 } berth)
            return null;

        var count = TooManyCranes(ship) is null ? Math.Max(1, ship.ActualCranes ?? 1) : 1;
        return BerthRules.MissingCrane(first + count - 1, berth) is { } missing ? $"gives the ship {missing}" : null;
    }
}
