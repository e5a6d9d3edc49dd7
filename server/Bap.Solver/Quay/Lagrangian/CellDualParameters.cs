namespace Bap.Solver.Quay.Lagrangian;

/// <summary>The tuning of <see cref="CellDual"/>.</summary>
internal sealed record CellDualParameters
{
    public int Levels { get; init; } = 9;

    /// <summary>The first grid's steps in a usual stay.</summary>
    public double FirstStepsPerStay { get; init; } = 3;

    /// <summary>Each level asks for so many times the steps of the one before.</summary>
    public double Refinement { get; init; } = 1.6;

    /// <summary>At the first level. It grows by the square root of <see cref="Refinement"/>.</summary>
    public int FirstCellsPerQuay { get; init; } = 256;

    /// <summary>On one grid. One takes about 40 bytes while the bound is certified.</summary>
    public long MostMultipliers { get; init; } = 3_000_000;

    /// <summary>That are kept for all ships together. One takes about 60 bytes.</summary>
    public int MostColumns { get; init; } = 1_000_000;

    public int FirstIterations { get; init; } = 60;

    /// <summary>Each level multiplies the iterations by this.</summary>
    public double IterationsGrowth { get; init; } = 1.7;

    /// <summary>As a share of what a ship costs above its least in the known solution.</summary>
    public double FirstTemperature { get; init; } = 0.2;

    /// <summary>Where the first level ends, as a share of what multipliers add to a ship's cost.</summary>
    public double Temperature { get; init; } = 0.01;

    /// <summary>Each level multiplies that share by this.</summary>
    public double Cooling { get; init; } = 0.5;

    /// <summary>
    /// In temperatures: how much a ship's price rises in an iteration if all its cells are used twice. This part is
    /// shared evenly among the cells.
    /// </summary>
    public float EvenStep { get; init; } = 0.3f;

    /// <summary>And this part in proportion to their multipliers, since good ones gather in few cells.</summary>
    public float RelativeStep { get; init; } = 0.8f;

    /// <summary>The steps of a rail are sized for a ship with so many cranes. Larger steps oscillate.</summary>
    public double CranesPerShip { get; init; } = 6;

    /// <summary>The momentum of an iteration fades so many times in a level.</summary>
    public float Damping { get; init; } = 5;

    /// <summary>In temperatures: how much dearer than its ship's cheapest a column may be to be kept.</summary>
    public float Margin { get; init; } = 16;

    /// <summary>All columns of a ship are priced at least once in so many iterations.</summary>
    public int RenewalInterval { get; init; } = 16;

    /// <summary>Within a level, the bound is certified after so many times the work of the last certificate.</summary>
    public int WorkPerCertificate { get; init; } = 20;
}
