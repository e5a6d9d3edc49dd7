using System.Collections.Immutable;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>One call of a ship at the terminal.</summary>
public sealed record Ship
{
    public const decimal DefaultCostElsewhere = 60;

    /// <summary>No call, with every value at its default.</summary>
    public static Ship Blank { get; } = new() { Id = "", Name = "", Arrival = default, Handling = null };

    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>The terminal's own key for this call, such as a voyage number.</summary>
    public string? Reference { get; init; }

    /// <summary>The shipping line that operates it.</summary>
    public string? Line { get; init; }

    /// <summary>The line's service that it sails in.</summary>
    public string? Service { get; init; }

    /// <summary>Which of its values are its service's. Null if that has given it none, and no window.</summary>
    public ServiceTerms? Terms { get; init; }

    public string? Agent { get; init; }

    public string? Imo { get; init; }

    public string? Remarks { get; init; }

    /// <summary>When it is expected, or with <see cref="HasArrived"/> when it came.</summary>
    public required Instant Arrival { get; init; }

    public bool HasArrived { get; init; }

    /// <summary>The last estimate of a ship that has arrived. Plans do not use it.</summary>
    public Instant? EstimatedArrival { get; init; }

    /// <summary>Working time alongside any berth that <see cref="BerthHandlings"/> does not name.</summary>
    public required Duration? Handling { get; init; }

    /// <summary>Working time by berth id. A null bars that berth.</summary>
    public IReadOnlyDictionary<string, Duration?> BerthHandlings { get; init; } =
        ImmutableDictionary<string, Duration?>.Empty;

    /// <summary>The boxes to load and discharge. At a berth with cranes they give the handling.</summary>
    public int? Moves { get; init; }

    /// <summary>The cranes that its contract promises.</summary>
    public int? MinCranes { get; init; }

    /// <summary>The cranes that it has room for.</summary>
    public int? MaxCranes { get; init; }

    /// <summary>Its handling by number of cranes. At a berth with cranes this comes before its moves.</summary>
    public IReadOnlyDictionary<int, Duration> CraneTimes { get; init; } = ImmutableDictionary<int, Duration>.Empty;

    public Instant? Deadline { get; init; }

    /// <summary>In metres.</summary>
    public decimal? Length { get; init; }

    /// <summary>In metres.</summary>
    public decimal? Draft { get; init; }

    /// <summary>Its draft when it sails, if that is not <see cref="Draft"/>.</summary>
    public decimal? DepartureDraft { get; init; }

    /// <summary>When it may berth or sail, such as in daylight only.</summary>
    public OpeningHours ManoeuvreHours { get; init; } = OpeningHours.Always;

    public decimal CostPerMinute { get; init; } = 1;

    /// <summary>Added to <see cref="CostPerMinute"/> until it berths.</summary>
    public decimal CostPerWaitingMinute { get; init; }

    /// <summary>At any continuous berth that <see cref="BerthPreferredPositions"/> does not name.</summary>
    public decimal? PreferredPosition { get; init; }

    /// <summary>By berth id.</summary>
    public IReadOnlyDictionary<string, decimal> BerthPreferredPositions { get; init; } =
        ImmutableDictionary<string, decimal>.Empty;

    /// <summary>For each metre between its position and the preferred one.</summary>
    public decimal CostPerMetre { get; init; } = 1;

    public string? PreferredBerthId { get; init; }

    /// <summary>For any berth but the preferred one.</summary>
    public decimal CostElsewhere { get; init; } = DefaultCostElsewhere;

    public string? PinnedBerthId { get; init; }

    /// <summary>The name of a mark of the pinned berth. The ship's middle lies within it.</summary>
    public string? PinnedMark { get; init; }

    public decimal? PinnedPosition { get; init; }

    public Instant? PinnedStart { get; init; }

    public ShipStatus Status { get; init; }

    /// <summary>Where it has berthed. This and the other actual values are facts, which no rule overrides.</summary>
    public string? ActualBerthId { get; init; }

    public Instant? ActualStart { get; init; }

    public Instant? ActualEnd { get; init; }

    public decimal? ActualPosition { get; init; }

    public int? ActualCranes { get; init; }

    public int? ActualFirstCrane { get; init; }

    /// <summary>When it is expected to be ready to sail. It counts only while the ship is alongside.</summary>
    public Instant? ForecastEnd { get; init; }

    public bool HasBerthed => ActualStart is not null;

    public bool HasSailed => ActualEnd is not null;

    /// <summary>Its draft when it sails.</summary>
    public decimal? SailingDraft => DepartureDraft ?? Draft;

    /// <summary>The greater of its two drafts. A berth must be deep enough for both.</summary>
    public decimal? DeepestDraft => Draft is null || DepartureDraft > Draft ? DepartureDraft : Draft;

    /// <summary>The start that every plan must give it, if there is one.</summary>
    public Instant? FixedStart => ActualStart ?? PinnedStart;

    public string? FixedBerthId => ActualBerthId ?? PinnedBerthId;

    /// <summary>Null unless both its berth and its start are fixed. Its position and cranes may be left open.</summary>
    public Placement? FixedPlacement
    {
        get
        {
            if (FixedBerthId is not { } berthId || FixedStart is not { } start)
                return null;

            return new Placement(berthId, start)
            {
                Position = HasBerthed ? ActualPosition : PinnedPosition,
                Cranes = ActualCranes ?? 0,
                FirstCrane = ActualFirstCrane ?? 0,
            };
        }
    }

    internal bool IsPinnedAlongQuay => PinnedPosition is not null || PinnedMark is not null;

    /// <summary>The same ship, free to lie anywhere along a quay.</summary>
    internal Ship Unpinned => IsPinnedAlongQuay ? this with { PinnedPosition = null, PinnedMark = null } : this;

    /// <summary>How long to take it to stay at a berth that is barred to it, should it be there all the same.</summary>
    public Duration? UsualHandling =>
        Handling ?? BerthHandlings.Values.Min() ?? (ActualEnd - ActualStart) ?? HandlingModes.Typical(this);

    /// <summary>The deadline that plans are held to: a rejected ship has lost its own.</summary>
    public Instant? EffectiveDeadline => Status == ShipStatus.Rejected ? null : Deadline;

    /// <summary>How messages name the ship. The id tells two calls of one ship apart.</summary>
    public string Label => $"{Name} (ship {Id})";

    /// <summary>
    /// The arrival that plans count from: a rejected ship moves to the start of the next local day, and one that has
    /// berthed had arrived by then.
    /// </summary>
    public Instant EffectiveArrival(DateTimeZone zone)
    {
        var expected = Status == ShipStatus.Rejected
            ? Arrival.InZone(zone).Date.PlusDays(1).AtMidnight().InZoneLeniently(zone).ToInstant()
            : Arrival;
        return Instant.Min(expected, ActualStart ?? Instant.MaxValue);
    }

    /// <summary>
    /// Its fixed handling, which <see cref="HandlingModes"/> may overrule at a berth with cranes. Null if it has none
    /// there, but a ship that has berthed there has a time all the same.
    /// </summary>
    public Duration? HandlingAt(Berth berth)
    {
        var isNamed = BerthHandlings.TryGetValue(berth.Id, out var own);
        if (own is not null)
            return own;
        if (berth.Id == ActualBerthId)
            return UsualHandling;
        return isNamed ? null : Handling;
    }

    /// <summary>Null if it has no wish, or the berth is discrete.</summary>
    public decimal? PreferredPositionAt(Berth berth)
    {
        if (!berth.IsContinuous)
            return null;
        return BerthPreferredPositions.TryGetValue(berth.Id, out var own) ? own : PreferredPosition;
    }

    /// <summary>
    /// A placement at its fixed berth, with as much of its facts or its pin as that berth has a use for.
    /// </summary>
    public Placement FixedPlacementAt(Berth berth, Instant start)
    {
        var position = HasBerthed ? ActualPosition : PinnedPosition;
        return new(berth.Id, start)
        {
            Position = berth.IsContinuous ? position : null,
            Cranes = berth.Cranes > 0 ? ActualCranes ?? 0 : 0,
            FirstCrane = berth.Cranes > 0 ? ActualFirstCrane ?? 0 : 0,
        };
    }

    /// <summary>
    /// Whether a placement is that of its facts. A position or cranes that they leave open may be any.
    /// </summary>
    public bool HasBerthedAs(Placement placement, Berth berth) =>
        placement.BerthId == ActualBerthId
        && placement.Start == ActualStart
        && (!berth.IsContinuous || placement.Position == (ActualPosition ?? placement.Position))
        && (berth.Cranes == 0 || placement.Cranes == (ActualCranes ?? placement.Cranes))
        && (berth.Cranes == 0 || placement.FirstCrane == (ActualFirstCrane ?? placement.FirstCrane));

    /// <summary>The metres that it covers at a position.</summary>
    public Stretch StretchAt(decimal position) => new(position, position + (Length ?? 0));

    /// <summary>The same ship, with that placement as its facts, and the times that follow from it.</summary>
    public Ship BerthedAt(Placement placement) => this with
    {
        ForecastEnd = HasBerthed ? ForecastEnd : null,
        ActualBerthId = placement.BerthId,
        ActualStart = placement.Start,
        ActualPosition = placement.Position,
        ActualCranes = placement.Cranes > 0 ? placement.Cranes : null,
        ActualFirstCrane = placement.FirstCrane > 0 ? placement.FirstCrane : null,
    };

    /// <summary>The same for a ship that is taken to be there by now, so that its forecast counts.</summary>
    public Ship PresumedAt(Placement placement) =>
        BerthedAt(placement) with { ForecastEnd = ForecastEnd > placement.Start ? ForecastEnd : null };
}

public enum ShipStatus
{
    Expected,
    Rejected,
    Cancelled,
}
