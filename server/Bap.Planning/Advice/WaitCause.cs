using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>One reason why a ship waits: a code and its arguments for programs, and a phrase for people.</summary>
public sealed record WaitCause(WaitKind Kind, string Description)
{
    /// <summary>The part of the wait that it accounts for.</summary>
    public Duration Time { get; init; }

    /// <summary>The ship that is in the way, if one is.</summary>
    public string? ShipId { get; init; }

    /// <summary>The berth that it is about, if any.</summary>
    public string? BerthId { get; init; }

    public Misfit? Misfit { get; init; }

    /// <summary>When it holds, in order. Empty on an instance with plain discrete berths.</summary>
    public IReadOnlyList<Interval> Periods { get; init; } = [];

    /// <summary>For the tide and the depth: the metres that the ship needs.</summary>
    public decimal? Draft { get; init; }

    /// <summary>For the tide: the end of the last low water that the ship waits for.</summary>
    public Instant? FloatsFrom { get; init; }
}

public enum WaitKind
{
    /// <summary>Another ship is at the berth, or along a quay holds its metres or its clearance.</summary>
    Ship,

    /// <summary>The gap after another ship.</summary>
    Gap,

    /// <summary>The berth is outside its opening hours.</summary>
    ClosedHours,

    /// <summary>The berth has a closure.</summary>
    Closure,

    /// <summary>The berth is not available yet.</summary>
    NotYetAvailable,

    /// <summary>It is before the moment of a re-plan.</summary>
    Past,

    /// <summary>The ship has a pinned or an actual start.</summary>
    Fixed,

    /// <summary>The berth is free, but not for long enough before another ship or a closure.</summary>
    KeptFree,

    /// <summary>The berth is free, but the plan has the ship start later.</summary>
    Choice,

    /// <summary>The time before the ships that are named, which is not told apart.</summary>
    Queue,

    /// <summary>Another berth stands empty, but cannot take the ship. It accounts for no time.</summary>
    Misfit,

    /// <summary>The water in the approach is too low.</summary>
    Tide,

    /// <summary>The port is stopped, as in fog.</summary>
    NoMovements,

    /// <summary>It is outside the ship's own hours for moving, such as daylight.</summary>
    ManoeuvreHours,

    /// <summary>Its place is free, but other ships have the cranes.</summary>
    Cranes,

    /// <summary>Its place is free, and it would have cranes if none were out.</summary>
    CraneOutage,

    /// <summary>Its place is not free, and the quay has room only where it is too shallow.</summary>
    Depth,
}
