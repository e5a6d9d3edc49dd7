using Bap.Solver.Quay.Guidance;

namespace Bap.Solver.Quay;

/// <summary>The tuning of <see cref="QuaySearch"/>. Work is counted in about nanoseconds.</summary>
internal sealed record QuayParameters
{
    /// <summary>The width of the beam in each thread's first sweep.</summary>
    public double FirstWidth { get; init; } = 8;

    /// <summary>The factor on the width from one sweep to the next.</summary>
    public double WidthGrowth { get; init; } = 2.5;

    public int WidestBeam { get; init; } = 20_000;

    /// <summary>For the beams of all threads together. With many threads or berths, this limits the width.</summary>
    public long BytesForBeams { get; init; } = 200_000_000;

    /// <summary>Each sweep draws the number of ships in its windows from one of these two ranges.</summary>
    public (int Least, int Most) LargeWindows { get; init; } = (250, 600);

    public (int Least, int Most) SmallWindows { get; init; } = (16, 60);

    /// <summary>Cutting and merging a window takes time for every ship, so in a long plan the windows grow.</summary>
    public int MostWindowsInSweep { get; init; } = 100;

    /// <summary>The guide counts a random share of the bollards and cranes as unusable, up to this.</summary>
    public double MostUnusableShare { get; init; } = 0.12;

    /// <summary>Each search draws its own surcharges, up to these.</summary>
    public Surcharges MostSurcharges { get; init; } = new(OnCost: 0.1, OnWaiting: 0.4);

    /// <summary>The share of the windows in which the ships with a pinned start keep their places.</summary>
    public double ShareKeepingPins { get; init; } = 0.2;

    /// <summary>The fewest ships that may come next, unless more lie alongside at once.</summary>
    public int FewestCandidates { get; init; } = 10;

    /// <summary>A random factor of up to this raises their number.</summary>
    public double CandidateRange { get; init; } = 2.2;

    /// <summary>The share of the beam searches whose dominance compares room.</summary>
    public double ShareComparingRoom { get; init; } = 0.5;

    public long WorkPerSlice { get; init; } = 10_000_000;

    public long MovesPerSlice { get; init; } = 100_000;

    /// <summary>For cutting a window out of a solution, and for merging it back.</summary>
    public long WorkPerShipOfWhole { get; init; } = 1_000;

    /// <summary>The share of all work that goes to the lower bound.</summary>
    public double ShareOfBounds { get; init; } = 0.35;

    /// <summary>The same once the work has grown <see cref="StallFactor"/> times since the last improvement.</summary>
    public double ShareOfBoundsWhenStalled { get; init; } = 0.6;

    public double StallFactor { get; init; } = 4;

    /// <summary>The work without improvement after which a run with no stop rule gives up.</summary>
    public long BasePatience { get; init; } = 1_000_000_000;

    /// <summary>For each ship, this adds to <see cref="BasePatience"/>.</summary>
    public long PatiencePerShip { get; init; } = 100_000_000;

    public int FewestIterations { get; init; } = 100;

    public int MostIterations { get; init; } = 300;

    public int IterationsPerWidth { get; init; } = 10;

    /// <summary>The iterations of the guide's dual. A narrow beam is too quick to be worth many.</summary>
    public int IterationsFor(int width) => Math.Clamp(IterationsPerWidth * width, FewestIterations, MostIterations);
}
