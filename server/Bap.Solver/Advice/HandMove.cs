using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>Where a planner puts a ship. What is left open stays as it is, as far as the berth allows.</summary>
public sealed record HandMove(string ShipId)
{
    public string? BerthId { get; init; }

    public Instant? Start { get; init; }

    public decimal? Position { get; init; }

    public int? Cranes { get; init; }

    public int? FirstCrane { get; init; }

    /// <summary>Taken from the place that the other properties give.</summary>
    public MoveStep? Step { get; init; }
}

public enum MoveStep
{
    /// <summary>Back to the last moment at which room for it opened at its berth.</summary>
    Earlier,

    /// <summary>On to the next such moment.</summary>
    Later,

    /// <summary>To the next end of a free stretch towards metre 0, or else to a berth before its own.</summary>
    Left,

    /// <summary>The same the other way.</summary>
    Right,
    FewerCranes,
    MoreCranes,
}

/// <summary>A move by hand that cannot be made. The message says why, for people.</summary>
public sealed class ImpossibleMoveException(string message) : Exception(message);
