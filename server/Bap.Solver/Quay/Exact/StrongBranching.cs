using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bap.Solver.Quay.Exact;

/// <param name="Cost">Of its relaxation.</param>
/// <param name="Bound">At least its cost, and at least its parent's bound.</param>
internal readonly record struct Branch(Constraint Constraint, long Cost, long Bound);

/// <summary>
/// Tries the branches of a node's conflicts, and chooses the conflict that promises the smallest tree.
/// </summary>
/// <param name="node">It must be at the root now. It is read anew at each <see cref="Choose"/>.</param>
/// <param name="child">For its own use.</param>
internal sealed class StrongBranching(Relaxation node, Relaxation child, long[] suffixBounds)
{
    // After about a millisecond no further conflict is tried, which keeps a node of many ships short.
    private const long MostWorkPerNode = 1_000_000;

    // A tree is taken to shrink by a factor of e each time its bound rises by this share of the gap that is left.
    private const double GapShare = 1.0 / 15;

    // Keeps the size of a tree above 0, which stands for no tree at all.
    private const double MostShrinkings = 500;

    private readonly long rootCost = node.Evaluate(suffixBounds).Cost;
    private List<Branch> tried = [];
    private List<Branch> chosen = [];

    public long Work => child.Work;

    /// <summary>
    /// The branches that have a solution, dearest first: the cheapest has the most to search, and so gains most from
    /// excluding the others.
    /// </summary>
    /// <param name="cost">With <paramref name="bound"/>, the node's own.</param>
    /// <param name="bestCost">Of the best solution. It is above the bound.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Branch> Choose(Disjunctions disjunctions, long cost, long bound, long bestCost)
    {
        // The best solution may be far from optimal. The bound has then risen by less than the gap seems to be.
        var scale = Math.Max(1, GapShare * Math.Min(bestCost - bound, bound - rootCost));
        var smallestSize = double.MaxValue;
        var workLimit = Work + MostWorkPerNode;
        for (var index = 0; index < disjunctions.Count && Work < workLimit; index++)
        {
            tried.Clear();
            var size = 0.0;
            foreach (var constraint in disjunctions[index])
            {
                if (size >= smallestSize || Try(constraint, bound) is not { } branch)
                    continue;

                tried.Add(branch);
                var meanRise = (branch.Cost - cost + (branch.Bound - bound)) / 2.0;
                size += branch.Bound < bestCost ? Math.Exp(-Math.Min(MostShrinkings, meanRise / scale)) : 0;
            }

            if (size < smallestSize)
            {
                smallestSize = size;
                (chosen, tried) = (tried, chosen);
            }
        }

        chosen.Sort((one, other) => (other.Bound, other.Cost).CompareTo((one.Bound, one.Cost)));
        return CollectionsMarshal.AsSpan(chosen);
    }

    /// <summary>Null if the constraint leaves no solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Branch? Try(Constraint constraint, long parentBound)
    {
        if (constraint.IsRelation && node.Relations.Forbids(constraint.Kind, constraint.Ship, (int)constraint.Value))
            return null;

        child.CopyFrom(node);
        if (!child.Add(constraint) || !child.Solve())
            return null;

        var (cost, bound) = child.Evaluate(suffixBounds);
        return new Branch(constraint, cost, Math.Max(bound, parentBound));
    }
}
