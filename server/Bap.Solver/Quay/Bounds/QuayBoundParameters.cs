namespace Bap.Solver.Quay.Bounds;

/// <summary>How the work on a quay's lower bound is shared out. Work is in about nanoseconds.</summary>
internal sealed record QuayBoundParameters
{
    public long WorkPerTask { get; init; } = 8_000_000;

    /// <summary>With this much for each ship, the dual of the whole problem has most of what it will gain.</summary>
    public long EarlyDualWorkPerShip { get; init; } = 10_000_000;

    /// <summary>Until then the duals do so many times the work of the exact search.</summary>
    public double EarlyDualRatio { get; init; } = 3;

    /// <summary>The same for later.</summary>
    public double LateDualRatio { get; init; } = 0.5;

    /// <summary>The exact search soon solves fewer ships, so they get no early work, and no dual as a period.</summary>
    public int FewestShipsForDual { get; init; } = 10;

    /// <summary>Only the longest busy periods get duals of their own.</summary>
    public int MostPeriodDuals { get; init; } = 8;

    /// <summary>For all those together, of the most memory that the dual of the whole problem may take.</summary>
    public double PeriodMemoryShare { get; init; } = 0.3;
}
