using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>A ship that the search places. Times are seconds from the origin, and rates are units a second.</summary>
internal sealed class QuayShip
{
    /// <summary>Its index among the ships of the whole problem.</summary>
    public required int Number { get; init; }

    public required long Arrival { get; init; }

    /// <summary><see cref="SolverTime.Never"/> if it has none.</summary>
    public required long Deadline { get; init; }

    public required long? PinnedStart { get; init; }

    public required long ServiceRate { get; init; }

    public required long WaitingRate { get; init; }

    public required long LatenessRate { get; init; }

    /// <summary>For a visit other than the one that an earlier plan gave it. Otherwise 0.</summary>
    public required long ChangeCost { get; init; }

    /// <summary>Null if it may berth at any time.</summary>
    public required MovementWindows? Berthing { get; init; }

    /// <summary>Null if it may sail at any time.</summary>
    public required MovementWindows? Sailing { get; init; }

    /// <summary>One for each berth that can serve it, and so at least one.</summary>
    public BerthOption[] Options { get; set; } = [];

    /// <summary>No visit of it starts before this.</summary>
    public long EarliestStart { get; set; }

    public long ServiceCost(in Stay stay) =>
        (ServiceRate * (stay.Departure - Arrival)) + (WaitingRate * (stay.Start - Arrival));

    public long LatenessCost(in Stay stay) => LatenessRate * Math.Max(0, stay.Departure - Deadline);
}
