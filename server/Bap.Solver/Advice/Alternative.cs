using Bap.Planning.Costs;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>Another placement for one ship.</summary>
/// <param name="ExtraCost">What it adds to the whole plan, with what the other ships gain and lose.</param>
public sealed record Alternative(Berth Berth, Placement Placement, Money ExtraCost)
{
    public Instant Start => Placement.Start;

    /// <summary>
    /// The visits that differ from the plan's, the ship's own first. Empty on an instance with plain discrete berths.
    /// </summary>
    public IReadOnlyList<Visit> Changes { get; init; } = [];

    /// <summary>How many of the other ships among the <see cref="Changes"/> sail later.</summary>
    public int DelayedShips { get; init; }

    /// <summary>How many of them sail earlier.</summary>
    public int AdvancedShips { get; init; }

    /// <summary>How many of them lie elsewhere along their quay.</summary>
    public int ShiftedShips { get; init; }
}
