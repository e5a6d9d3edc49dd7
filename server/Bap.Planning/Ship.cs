using System.Collections.Immutable;
using NodaTime;

namespace Bap.Planning;

/// <summary>One call of a ship at the terminal.</summary>
public sealed record Ship
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>The terminal's own key for this call, such as a voyage number.</summary>
    public string? Reference { get; init; }

    public required Instant Arrival { get; init; }

    /// <summary>Working time alongside any berth that <see cref="BerthHandlings"/> does not name.</summary>
    public required Duration? Handling { get; init; }

    /// <summary>Working time by berth id. A null bars that berth.</summary>
    public IReadOnlyDictionary<string, Duration?> BerthHandlings { get; init; } = ImmutableDictionary<string, Duration?>.Empty;

    public Instant? Deadline { get; init; }

    /// <summary>In metres.</summary>
    public decimal? Length { get; init; }

    /// <summary>In metres.</summary>
    public decimal? Draft { get; init; }

    public decimal CostPerMinute { get; init; } = 1;

    public string? PinnedBerthId { get; init; }

    public Instant? PinnedStart { get; init; }

    public ShipStatus Status { get; init; }

    /// <summary>Where it has berthed. This and the next two are facts, which no rule overrides.</summary>
    public string? ActualBerthId { get; init; }

    public Instant? ActualStart { get; init; }

    public Instant? ActualEnd { get; init; }

    public bool HasBerthed => ActualStart is not null;

    /// <summary>The start that every plan must give it, if there is one.</summary>
    public Instant? FixedStart => ActualStart ?? PinnedStart;

    public string? FixedBerthId => ActualBerthId ?? PinnedBerthId;

    /// <summary>How long to take it to stay at a berth that is barred to it, should it be there all the same.</summary>
    public Duration? UsualHandling => Handling ?? BerthHandlings.Values.Min() ?? (ActualEnd - ActualStart);

    /// <summary>The deadline that plans are held to: a rejected ship has lost its own.</summary>
    public Instant? EffectiveDeadline => Status == ShipStatus.Rejected ? null : Deadline;

    /// <summary>How messages name the ship. The id tells two calls of one ship apart.</summary>
    public string Label => $"{Name} (ship {Id})";

    /// <summary>
    /// The arrival that plans count from: a rejected ship moves to the start of the next local day, and one that has berthed
    /// had arrived by then.
    /// </summary>
    public Instant EffectiveArrival(DateTimeZone zone) => Instant.Min(
        ActualStart ?? Instant.MaxValue,
        Status == ShipStatus.Rejected
            ? Arrival.InZone(zone).Date.PlusDays(1).AtMidnight().InZoneLeniently(zone).ToInstant()
            : Arrival);

    public Duration? HandlingAt(Berth berth) =>
        BerthHandlings.TryGetValue(berth.Id, out var own) && own is not null ? own
        : berth.Id == ActualBerthId ? UsualHandling
        : BerthHandlings.ContainsKey(berth.Id) ? null
        : Handling;
}

public enum ShipStatus
{
    Expected,
    Rejected,
    Cancelled,
}
