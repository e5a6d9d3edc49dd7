using Bap.Planning.Advice;
using Bap.Planning.Costs;
using Bap.Planning.Model;

namespace Bap.Solver;

/// <summary>A search at one moment.</summary>
/// <param name="Temperature">In the instance's currency.</param>
/// <param name="LowerBound">No plan costs less. Zero if the method proves nothing.</param>
public sealed record SearchProgress(
    TimeSpan Elapsed,
    Phase Phase,
    double Temperature,
    Cost Current,
    CandidatePlan Best,
    Money LowerBound,
    IReadOnlyList<MoveCount> Moves)
{
    /// <summary>In a search that goes day by day: those that are done.</summary>
    public IReadOnlyList<DayResult> Days { get; init; } = [];
}

/// <summary>
/// A plan that the solver proposes, with the cost that it claims. The verifier must still check both.
/// </summary>
public sealed class CandidatePlan(int version, Cost cost, Func<IReadOnlyList<Visit>> listVisits)
{
    /// <summary>1 for the first plan, and higher for each that takes its place.</summary>
    public int Version => version;

    public Cost Cost => cost;

    /// <summary>Built on request, since most candidates are beaten before anyone looks at them.</summary>
    public IReadOnlyList<Visit> ListVisits() => listVisits();
}

public readonly record struct MoveCount(MoveKind Kind, long Tried, long Accepted, long Improving)
{
    internal static IEnumerable<MoveCount> Sum(IEnumerable<MoveCount> all) =>
        all.GroupBy(count => count.Kind).Select(ofKind => new MoveCount(
            ofKind.Key,
            ofKind.Sum(count => count.Tried),
            ofKind.Sum(count => count.Accepted),
            ofKind.Sum(count => count.Improving)));
}

public enum MoveKind
{
    Reorder,
    Relocate,
    Swap,
    Exchange,

    /// <summary>Two berths exchange the ends of their queues.</summary>
    Tails,

    /// <summary>A ship waits for another opening of its berth.</summary>
    Opening,

    /// <summary>The Lagrangian heuristic solves one berth's path again.</summary>
    Replan,
    Crossover,

    /// <summary>A beam search prices one more ship for a partial plan.</summary>
    Place,
}

public enum Phase
{
    Starting,
    Calibrating,
    Cooling,
    Reheating,

    /// <summary>Branch and bound.</summary>
    Proving,

    /// <summary>Finding Lagrangian multipliers.</summary>
    Pricing,

    /// <summary>The Lagrangian heuristic.</summary>
    Negotiating,
    Evolving,

    /// <summary>Beam search.</summary>
    Placing,
    Done,
}

public enum StopReason
{
    Optimal,
    TimeLimit,
    MoveLimit,
    NoProgress,
    Completed,
    Stopped,
    Within,
}
