using Bap.Planning.Model;
using NodaTime;

namespace Bap.Server.Mapping;

internal static class ShipMapping
{
    public static string Label(this V1.Ship ship) =>
        string.IsNullOrWhiteSpace(ship.Name) ? $"ship {ship.Id}" : $"{ship.Name} (ship {ship.Id})";

    /// <summary>For a ship that was checked before it was stored.</summary>
    public static Ship ToDomain(this V1.Ship ship) => ship.ToDomain(new FieldReader([], ""));

    public static Ship ToDomain(this V1.Ship ship, FieldReader read) =>
        ToDomain(ship, ServiceMapping.ReadTerms(ship, read), read);

    public static V1.Ship ToMessage(this Ship ship)
    {
        var message = new V1.Ship
        {
            Id = ship.Id,
            Name = ship.Name,
            Reference = ship.Reference ?? "",
            Arrival = ship.Arrival.ToMessage(),
            Handling = ship.Handling?.ToMessage(),
            BerthHandlings = { HandlingMessages(ship) },
            Deadline = ship.Deadline?.ToMessage(),
            CostPerMinute = (double)ship.CostPerMinute,
            PinnedBerthId = ship.PinnedBerthId ?? "",
            PinnedStart = ship.PinnedStart?.ToMessage(),
            ActualBerthId = ship.ActualBerthId ?? "",
            ActualStart = ship.ActualStart?.ToMessage(),
            ActualEnd = ship.ActualEnd?.ToMessage(),
            Status = ship.Status switch
            {
                ShipStatus.Rejected => V1.ShipStatus.Rejected,
                ShipStatus.Cancelled => V1.ShipStatus.Cancelled,
                _ => V1.ShipStatus.Expected,
            },
            Line = ship.Line ?? "",
            Service = ship.Service ?? "",
            Agent = ship.Agent ?? "",
            Imo = ship.Imo ?? "",
            Remarks = ship.Remarks ?? "",
            HasArrived = ship.HasArrived,
            EstimatedArrival = ship.EstimatedArrival?.ToMessage(),
            ForecastEnd = ship.ForecastEnd?.ToMessage(),
            Terms = ship.Terms?.ToMessage(),
        };
        if (ship.Length is { } length)
            message.Length = (double)length;
        if (ship.Draft is { } draft)
            message.Draft = (double)draft;
        WriteMovements(ship, message);
        WritePlace(ship, message);
        WriteCranes(ship, message);
        return message;
    }

    /// <param name="terms">A cost that the message lacks is the one that they gave, or else its default.</param>
    private static Ship ToDomain(V1.Ship ship, ServiceTerms? terms, FieldReader read) => new()
    {
        Id = read.Id(ship.Id),
        Name = ship.Name,
        Reference = ship.Reference is "" ? null : ship.Reference,
        Arrival = ship.Arrival is null
            ? read.Refuse("arrival", "is required", default(Instant))
            : read.Moment("arrival", ship.Arrival) ?? default,
        Handling = read.Time("handling", ship.Handling),
        BerthHandlings = ReadHandlings(ship, read),
        Deadline = read.Moment("deadline", ship.Deadline),
        Length = read.Number("length", ship.HasLength, ship.Length),
        Draft = read.Number("draft", ship.HasDraft, ship.Draft),
        CostPerMinute =
            read.Number("cost_per_minute", ship.HasCostPerMinute, ship.CostPerMinute) ?? Usual(terms).CostPerMinute,
        PinnedBerthId = ship.PinnedBerthId is "" ? null : ship.PinnedBerthId,
        PinnedStart = read.Moment("pinned_start", ship.PinnedStart),
        ActualBerthId = ship.ActualBerthId is "" ? null : ship.ActualBerthId,
        ActualStart = read.Moment("actual_start", ship.ActualStart),
        ActualEnd = read.Moment("actual_end", ship.ActualEnd),
        Status = ship.Status switch
        {
            V1.ShipStatus.Unspecified or V1.ShipStatus.Expected => ShipStatus.Expected,
            V1.ShipStatus.Rejected => ShipStatus.Rejected,
            V1.ShipStatus.Cancelled => ShipStatus.Cancelled,
            _ => read.Unknown<ShipStatus>("status", ship.Status),
        },
        DepartureDraft = read.Number("departure_draft", ship.HasDepartureDraft, ship.DepartureDraft),
        ManoeuvreHours = ship.ManoeuvreHours.ToDomain("manoeuvre_hours", read),
        CostPerWaitingMinute =
            read.Number("cost_per_waiting_minute", ship.HasCostPerWaitingMinute, ship.CostPerWaitingMinute)
            ?? Usual(terms).CostPerWaitingMinute,
        PreferredPosition = read.Number("preferred_position", ship.HasPreferredPosition, ship.PreferredPosition),
        BerthPreferredPositions = ReadPreferredPositions(ship, read),
        CostPerMetre =
            read.Number("cost_per_metre", ship.HasCostPerMetre, ship.CostPerMetre) ?? Usual(terms).CostPerMetre,
        PreferredBerthId = ship.PreferredBerthId is "" ? null : ship.PreferredBerthId,
        CostElsewhere =
            read.Number("cost_elsewhere", ship.HasCostElsewhere, ship.CostElsewhere) ?? Usual(terms).CostElsewhere,
        PinnedPosition = read.Number("pinned_position", ship.HasPinnedPosition, ship.PinnedPosition),
        PinnedMark = ship.PinnedMark is "" ? null : ship.PinnedMark,
        Moves = ship.HasMoves ? ship.Moves : null,
        MinCranes = ship.HasMinCranes ? ship.MinCranes : null,
        MaxCranes = ship.HasMaxCranes ? ship.MaxCranes : null,
        CraneTimes = ReadCraneTimes(ship, read),
        ActualPosition = read.Number("actual_position", ship.HasActualPosition, ship.ActualPosition),
        ActualCranes = ship.HasActualCranes ? ship.ActualCranes : null,
        ActualFirstCrane = ship.HasActualFirstCrane ? ship.ActualFirstCrane : null,
        Line = ship.Line is "" ? null : ship.Line,
        Service = ship.Service is "" ? null : ship.Service,
        Agent = ship.Agent is "" ? null : ship.Agent,
        Imo = ship.Imo is "" ? null : ship.Imo,
        Remarks = ship.Remarks is "" ? null : ship.Remarks,
        HasArrived = ship.HasArrived,
        EstimatedArrival = read.Moment("estimated_arrival", ship.EstimatedArrival),
        Terms = terms,
        ForecastEnd = read.Moment("forecast_end", ship.ForecastEnd),
    };

    private static Ship Usual(ServiceTerms? terms) => terms?.Inherited ?? Ship.Blank;

    private static bool IsOwnDefault(Ship ship, string column) => ship.Terms?.OwnDefaults.Contains(column) == true;

    private static void WriteMovements(Ship ship, V1.Ship message)
    {
        message.ManoeuvreHours.AddRange(ship.ManoeuvreHours.Rules.Select(HoursMapping.ToMessage));
        if (ship.DepartureDraft is { } draft)
            message.DepartureDraft = (double)draft;
        if (ship.CostPerWaitingMinute != Ship.Blank.CostPerWaitingMinute
            || IsOwnDefault(ship, "cost_per_waiting_minute"))
        {
            message.CostPerWaitingMinute = (double)ship.CostPerWaitingMinute;
        }
    }

    private static void WritePlace(Ship ship, V1.Ship message)
    {
        message.PreferredBerthId = ship.PreferredBerthId ?? "";
        message.PinnedMark = ship.PinnedMark ?? "";
        foreach (var (id, position) in ByBerthId(ship.BerthPreferredPositions))
            message.BerthPreferredPositions.Add(new V1.BerthPosition { BerthId = id, Position = (double)position });
        if (ship.PreferredPosition is { } preferred)
            message.PreferredPosition = (double)preferred;
        if (ship.CostPerMetre != Ship.Blank.CostPerMetre || IsOwnDefault(ship, "cost_per_metre"))
            message.CostPerMetre = (double)ship.CostPerMetre;
        if (ship.CostElsewhere != Ship.Blank.CostElsewhere || IsOwnDefault(ship, "cost_elsewhere"))
            message.CostElsewhere = (double)ship.CostElsewhere;
        if (ship.PinnedPosition is { } pinned)
            message.PinnedPosition = (double)pinned;
        if (ship.ActualPosition is { } actual)
            message.ActualPosition = (double)actual;
    }

    private static void WriteCranes(Ship ship, V1.Ship message)
    {
        foreach (var (cranes, handling) in ship.CraneTimes.OrderBy(time => time.Key))
            message.CraneTimes.Add(new V1.CraneTime { Cranes = cranes, Handling = handling.ToMessage() });
        if (ship.Moves is { } moves)
            message.Moves = moves;
        if (ship.MinCranes is { } fewest)
            message.MinCranes = fewest;
        if (ship.MaxCranes is { } most)
            message.MaxCranes = most;
        if (ship.ActualCranes is { } actual)
            message.ActualCranes = actual;
        if (ship.ActualFirstCrane is { } first)
            message.ActualFirstCrane = first;
    }

    private static IEnumerable<V1.BerthHandling> HandlingMessages(Ship ship) => ByBerthId(ship.BerthHandlings)
        .Select(own => new V1.BerthHandling { BerthId = own.Key, Handling = own.Value?.ToMessage() });

    // In a fixed order, numbers by size, so that equal ships have equal bytes.
    private static IEnumerable<KeyValuePair<string, T>> ByBerthId<T>(IReadOnlyDictionary<string, T> values) =>
        values.OrderBy(own => own.Key.Length).ThenBy(own => own.Key, StringComparer.Ordinal);

    private static Dictionary<string, Duration?> ReadHandlings(V1.Ship ship, FieldReader read)
    {
        var handlings = new Dictionary<string, Duration?>(ship.BerthHandlings.Count);
        foreach (var own in ship.BerthHandlings)
        {
            if (!handlings.TryAdd(own.BerthId, read.Time("berth_handlings", own.Handling)))
                read.Refuse("berth_handlings", $"names berth {own.BerthId} twice");
        }

        return handlings;
    }

    private static Dictionary<string, decimal> ReadPreferredPositions(V1.Ship ship, FieldReader read)
    {
        const string Field = "berth_preferred_positions";
        Dictionary<string, decimal> positions = [];
        foreach (var own in ship.BerthPreferredPositions)
        {
            if (!positions.TryAdd(own.BerthId, read.Number(Field, own.Position) ?? 0))
                read.Refuse(Field, $"names berth {own.BerthId} twice");
        }

        return positions;
    }

    private static Dictionary<int, Duration> ReadCraneTimes(V1.Ship ship, FieldReader read)
    {
        const string Field = "crane_times";
        Dictionary<int, Duration> times = [];
        foreach (var time in ship.CraneTimes)
        {
            if (time.Handling is null)
                read.Refuse(Field, "must each have a handling");
            if (!times.TryAdd(time.Cranes, read.Time(Field, time.Handling) ?? Duration.Zero))
                read.Refuse(Field, $"has two times for {time.Cranes} cranes");
        }

        return times;
    }
}
