using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Guidance;
using Bap.Solver.Quay.Layouts;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Beam;

/// <summary>
/// Builds many solutions side by side. Each level adds one more ship to each partial solution in every sensible way,
/// and keeps those with the lowest estimates. It goes step by step, so that it can be put aside at any time.
/// </summary>
internal sealed class BeamSearch
{
    // So many extensions are kept for each node of a level, since about half turn out to be dominated.
    private const int ExtensionsPerNode = 2;

    // The most promising extensions may all take a pinned ship's room.
    private const int SpareExtensionsForPins = 200;

    // In about nanoseconds.
    private const long WorkPerExpansion = 1_500;
    private const long WorkPerPlacement = 120;
    private const long WorkPerNode = 1_000;

    private readonly QuayProblem problem;
    private readonly Guide guide;
    private readonly int width;
    private readonly ExtensionPool pool;
    private readonly NodeExpander expander;
    private readonly DominanceFilter level;
    private readonly LayoutEntry[] buffer;
    private int shipsPlaced;
    private int nodesExpanded;

    // Placements that were priced after the thread's moves had run out. They count in its next task.
    private long uncountedMoves;

    public BeamSearch(QuayProblem problem, Guide guide, BeamParameters parameters)
    {
        this.problem = problem;
        this.guide = guide;
        width = parameters.Width;
        var spare = problem.Ships.Any(ship => ship.PinnedStart is not null) ? SpareExtensionsForPins : 0;
        pool = new ExtensionPool((ExtensionsPerNode * width) + spare);
        expander = new NodeExpander(problem, guide, parameters.Candidates, pool);
        buffer = new LayoutEntry[problem.Ships.Length];
        level = new DominanceFilter(parameters.ComparesRoom);
        level.Add(BeamNode.Empty(problem, guide));
    }

    public bool IsDone => shipsPlaced == problem.Ships.Length || level.Nodes.Count == 0;

    /// <summary>Those of the latest level. None if pins or obstacles left some ship no room in any.</summary>
    public IReadOnlyList<BeamNode> Nodes => level.Nodes;

    /// <summary>
    /// About the memory for one unit of width: a node of two levels, with its layouts and extensions.
    /// </summary>
    public static long BytesPerWidth(QuayProblem problem) => 4_000 + (2L * IntPtr.Size * problem.Berths.Length);

    /// <summary>Expands one node, or if all are expanded, makes the next level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(SearchThread thread)
    {
        if (uncountedMoves == 0 && nodesExpanded < level.Nodes.Count)
            ExpandNext(thread);
        else if (uncountedMoves == 0)
            MakeNextLevel(thread);

        var counted = Math.Min(uncountedMoves, thread.MovesLeft);
        thread.Tally.Count(MoveKind.Place, tried: counted);
        uncountedMoves -= counted;
    }

    private void ExpandNext(SearchThread thread)
    {
        uncountedMoves = expander.Expand(level.Nodes[nodesExpanded]);
        nodesExpanded++;
        thread.Work += WorkPerExpansion + (WorkPerPlacement * uncountedMoves);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeNextLevel(SearchThread thread)
    {
        const int NodesBetweenChecks = 1024;
        pool.Sort();
        level.Clear();
        for (var rank = 0; rank < pool.Count && level.Nodes.Count < width; rank++)
        {
            if (rank % NodesBetweenChecks == 0)
                thread.ThrowIfStopped();

            var extension = pool.At(rank);
            var node = extension.Parent.With(extension, problem, guide, buffer);
            if (expander.LeavesRoomForPins(node))
                level.Add(node);
            thread.Work += WorkPerNode;
        }

        thread.Tally.Count(MoveKind.Place, accepted: level.Nodes.Count);
        pool.Clear();
        nodesExpanded = 0;
        shipsPlaced++;
    }
}
