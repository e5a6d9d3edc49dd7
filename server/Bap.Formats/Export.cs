using Bap.Planning;
using Bap.Planning.Advice;
using Bap.Planning.Plans;
using NodaTime;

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

    /// <summary>For each late ship.</summary>
    public IReadOnlyList<WindowAdvice> Advice { get; init; } = [];

    /// <summary>Of a re-plan: each ship that moved, with its berth and start before and after.</summary>
    public IReadOnlyList<(string Ship, (string Berth, Instant Start)? Before,
        (string Berth, Instant Start)? After)> Changes
    { get; init; } = [];

    public IReadOnlyList<DayResult> Days { get; init; } = [];

    public IReadOnlyList<MoveTally> Moves { get; init; } = [];

    // The optimality gap is rounded up, so that it stays true.
    internal string Verdict => Plan.Cost.Total.ToDouble() is var cost && LowerBound >= cost ? "optimal"
        : LowerBound <= 0 ? "no lower bound"
        : $"at most {Math.Max(1, Math.Ceiling(Math.Round(1e4 * (cost - LowerBound) / LowerBound, 6))) / 100:0.00}% above optimal";
}

public sealed record MoveTally(string Kind, long Tried, long Accepted, long Improving);
