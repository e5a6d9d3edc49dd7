using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Performance;

/// <summary>How a call counts in the figures of a period.</summary>
public enum CallOutcome
{
    /// <summary>It came in its window, and left by its close.</summary>
    WindowKept,

    /// <summary>It came in its window, and left after its close.</summary>
    WindowMissed,
    OutOfWindow,
    NoWindow,

    /// <summary>It was due to sail in the period, and no sailing is on record.</summary>
    Unrecorded,
    Omitted,

    /// <summary>It was alongside in the period, and did not sail in it. It counts only in the occupancy.</summary>
    StayedOn,
}

/// <summary>When a version had a ship berth or sail.</summary>
/// <param name="Deviation">The real time minus the planned one.</param>
public sealed record PlannedMovement(int Version, Instant Time, Duration Deviation);

/// <summary>One call, and what it gives to the figures of a period.</summary>
/// <param name="Time">What puts it into the period.</param>
public sealed record ReportedCall(Ship Ship, CallOutcome Outcome, Instant Time)
{
    /// <summary>Where it lay, or was planned.</summary>
    public Berth? Berth { get; init; }

    public decimal? Position { get; init; }

    /// <summary>When it is known to have been alongside. Null for a call that is counted apart.</summary>
    public Interval? Stay { get; init; }

    public PlannedMovement? PlannedBerthing { get; init; }

    public PlannedMovement? PlannedSailing { get; init; }

    public bool SailedInPeriod => IsInWindow || Outcome is CallOutcome.OutOfWindow or CallOutcome.NoWindow;

    public bool IsInWindow => Outcome is CallOutcome.WindowKept or CallOutcome.WindowMissed;

    public Interval? Window => Ship.Terms?.Window?.Period;

    /// <summary>A ship that has berthed had arrived by then.</summary>
    public Instant Arrival => Instant.Min(Ship.Arrival, Ship.ActualStart ?? Instant.MaxValue);

    public Duration? Wait => SailedInPeriod ? Ship.ActualStart - Arrival : null;

    /// <summary>The terminal owes an early ship no berth before its window opens.</summary>
    public Duration? WaitInWindow => IsInWindow
        ? Duration.Max(Duration.Zero, Ship.ActualStart!.Value - Instant.Max(Arrival, Window!.Value.Start))
        : null;

    public Duration? Alongside => SailedInPeriod ? Stay?.Duration : null;

    public int? Moves => SailedInPeriod ? Ship.Moves : null;

    public string? Place => Berth?.PlaceOf(Ship, Position);

    public Mark? Mark => Berth is { IsContinuous: true } quay && Position is { } position
        ? quay.MarkAt(Ship.StretchAt(position).Middle)
        : null;
}
