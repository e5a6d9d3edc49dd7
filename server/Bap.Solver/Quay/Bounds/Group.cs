using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Bounds;

/// <summary>
/// The ships from <paramref name="First"/> up to <paramref name="End"/>, in the order of the problem. Removing ships
/// never makes the others dearer, so the bounds of the groups of any partition add up.
/// </summary>
internal readonly record struct Group(int First, int End)
{
    public int Count => End - First;

    /// <summary>
    /// Its visits in a solution, as a solution of its own problem. Time past "until" is charged once, so only a group
    /// with the last ship pays for it.
    /// </summary>
    public QuaySolution PartOf(QuaySolution solution)
    {
        var whole = solution.Problem;
        var until = End == whole.Ships.Length ? whole.Until : Array.ConvertAll(whole.Until, _ => SolverTime.Never);
        var part = whole with { Ships = whole.Ships[First..End], Until = until };
        return new QuaySolution(part, solution.Visits[First..End]);
    }
}
