using Bap.Planning;
using Bap.Planning.Plans;

namespace Bap.Formats;

/// <summary>A file that was written.</summary>
/// <param name="Warnings">What it could not hold faithfully.</param>
public sealed record Export(byte[] Content, IReadOnlyList<string> Warnings);

/// <summary>A plan with all that a report says about it.</summary>
/// <param name="Name">The instance's.</param>
public sealed record PlanRecord(string Name, Instance Instance, Plan Plan, DateTimeOffset Written)
{
    /// <summary>No plan costs less. 0 if nothing is proven.</summary>
    public double LowerBound { get; init; }

    /// <summary>How the plan was made: the run, its method and its options.</summary>
    public IReadOnlyList<(string Label, string Value)> Origin { get; init; } = [];

    public IReadOnlyList<MoveTally> Moves { get; init; } = [];

    // The optimality gap is rounded up, so that it stays true.
    internal string Verdict => Plan.Cost.Total.ToDouble() is var cost && LowerBound >= cost ? "optimal"
        : LowerBound <= 0 ? "no lower bound"
        : $"at most {Math.Max(1, Math.Ceiling(Math.Round(1e4 * (cost - LowerBound) / LowerBound, 6))) / 100:0.00}% above optimal";
}

public sealed record MoveTally(string Kind, long Tried, long Accepted, long Improving);
