using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>What is closed for a time, or opened again: all movements, a berth, a stretch or a crane.</summary>
public sealed record Closure(Interval Period)
{
    public bool StopsMovements { get; init; }

    /// <summary>A berth's id or name, or a mark's name. Null if only one berth can be meant.</summary>
    public string? Berth { get; init; }

    public Stretch? Stretch { get; init; }

    public int? Crane { get; init; }

    public bool IsReopened { get; init; }
}
