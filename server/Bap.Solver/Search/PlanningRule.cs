namespace Bap.Solver.Search;

/// <summary>
/// An optional part of the model, which an engine may or may not support. Every engine supports the core: ships with
/// arrivals, handling times and costs per minute, at berths that hold one ship at a time.
/// </summary>
internal enum PlanningRule
{
    HandlingByBerth,
    SizeLimits,
    Deadlines,
    PinnedBerths,
    PinnedStarts,
    ActualVisits,
    RejectedShips,
    CancelledShips,
    OvertimeHours,
    PausingHours,
    Closures,
    BerthAvailability,
    GapBetweenShips,
    Replanning,
    ChangeCost,
    ContinuousQuays,
    Cranes,
    Tides,
    StoppedMovements,
    ManoeuvreHours,
    PreferredBerths,
    WaitingCosts,

    /// <summary>A value of an enum that <see cref="RuleUsage"/> does not know. No engine may declare this.</summary>
    Unrecognised,
}
