using NodaTime;

namespace Bap.Planning.Rules;

/// <summary>
/// A rule of the model that a plan breaks: a code and its arguments for programs, and a sentence for people.
/// </summary>
/// <param name="ShipIds">Of two ships, the one that berths first comes first.</param>
public sealed record BrokenRule(RuleKind Kind, IReadOnlyList<string> ShipIds, string Description)
{
    public string? BerthId { get; init; }

    /// <summary>The moment that the visit is measured against, where its <see cref="RuleKind"/> names one.</summary>
    public Instant? Moment { get; init; }

    public Misfit? Misfit { get; init; }
}

public enum RuleKind
{
    /// <summary>The plan has a ship that the instance does not have.</summary>
    UnknownShip,

    /// <summary>The plan has a ship that is cancelled.</summary>
    CancelledShip,

    /// <summary>The ship is at a berth that the instance does not have.</summary>
    UnknownBerth,

    /// <summary>The ship has more than one visit.</summary>
    SeveralVisits,

    /// <summary>A berth could serve the ship, but it has no visit.</summary>
    NoVisit,

    /// <summary>The ship has berthed, but at another berth or time. The moment is its actual start.</summary>
    ContradictsFact,

    /// <summary>The ship berths before the moment of a re-plan.</summary>
    InThePast,

    /// <summary>The berth cannot take the ship. The misfit says why.</summary>
    Misfit,

    /// <summary>The ship berths before the moment at which it counts as arriving.</summary>
    BeforeArrival,

    /// <summary>The ship does not berth at the moment to which it is pinned.</summary>
    NotAtPinnedStart,

    /// <summary>The ship has a pinned start or position, but no pinned berth.</summary>
    PinWithoutBerth,

    /// <summary>The ship berths before the moment from which the berth is available.</summary>
    BeforeAvailable,

    /// <summary>The ship berths while the berth is closed.</summary>
    OutsideHours,

    /// <summary>The ship does not leave at the first moment at which it may after its handling.</summary>
    WrongDeparture,

    /// <summary>The ship is alongside during a closure. The moment is its end.</summary>
    Closure,

    /// <summary>Two ships are in one place at once. The moment is when the second could berth.</summary>
    Overlap,

    /// <summary>Two ships are less than the gap apart. The moment is when the second could berth.</summary>
    Gap,

    /// <summary>The ship has no position on a quay, one at which it may not lie, or one at a discrete berth.</summary>
    WrongPosition,

    /// <summary>The ship has a number of cranes that it does not accept, or cranes that do not exist.</summary>
    WrongCranes,

    /// <summary>One of the ship's cranes is out. The moment is the end of the outage.</summary>
    CraneOutage,

    /// <summary>Two ships' cranes are shared or cross. The moment is when the first one's work ends.</summary>
    CranesCross,

    /// <summary>The ship berths when the water is too low for it.</summary>
    Tide,

    /// <summary>The ship berths while the port is stopped.</summary>
    NoMovements,

    /// <summary>The ship berths outside its own manoeuvre hours.</summary>
    OutsideManoeuvreHours,

    /// <summary>Only a warning: a ship that depends on the tide moves at a moment that the table lacks.</summary>
    OutsideTideTable,

    /// <summary>The ships' pinned starts leave them no positions or cranes that fit together.</summary>
    PinsDoNotFit,
}
