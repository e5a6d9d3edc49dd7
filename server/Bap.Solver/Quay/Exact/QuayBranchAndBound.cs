using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Exact;

/// <summary>
/// Solves a problem of a few ships exactly, by a best-first search that branches on the conflicts of a
/// <see cref="Relaxation"/>. It works in slices, and has a valid bound after each.
/// </summary>
internal sealed class QuayBranchAndBound
{
    public const int MostShips = Relations.MostShips;

    // About 40 MB of open nodes.
    private const int DefaultMostQueued = 200_000;

    // About the nanoseconds that each takes.
    private const int WorkPerSetUp = 10_000;
    private const int WorkPerChoice = 1_500;
    private const int WorkPerShipOfNode = 300;
    private const int WorkPerAncestor = 60;

    private readonly QuayProblem problem;
    private readonly long[] suffixBounds;
    private readonly int mostQueued;
    private readonly Relaxation root;
    private readonly Relaxation current;
    private readonly ConflictFinder conflicts;
    private readonly StrongBranching branching;

    // Of nodes with the same bound the newest comes first, so that the search reaches solutions.
    private readonly PriorityQueue<Node, (long Bound, long Age)> queue = new();
    private readonly Stack<Node> depthFirst = new();
    private readonly Stack<Node> ancestors = new();
    private long lastDequeuedBound;
    private long age;
    private long work;

    // The least bound of a node whose ships could have waited for more openings than were tried.
    private long unprovenBound = long.MaxValue;

    /// <param name="known">A solution of the problem to solve.</param>
    /// <param name="suffixBounds">By ship: a bound on it and the later ones together. Zeros will do.</param>
    /// <param name="mostQueued">With more open nodes the search goes depth first, which takes no memory.</param>
    public QuayBranchAndBound(QuaySolution known, long[] suffixBounds, int mostQueued = DefaultMostQueued)
    {
        Best = known;
        problem = known.Problem;
        this.suffixBounds = suffixBounds;
        this.mostQueued = mostQueued;
        var choices = Array.ConvertAll(problem.Ships, Domain.ChoicesOf);
        work = WorkPerSetUp + choices.SelectMany(ofShip => ofShip)
            .Sum(choice => (long)WorkPerChoice + (Relaxation.WorkPerStay * choice.StaysTried));
        root = new Relaxation(problem, choices);
        current = new Relaxation(problem, choices);
        conflicts = new ConflictFinder(problem, current, new Disjunctions(problem, choices, current));
        branching = new StrongBranching(current, new Relaxation(problem, choices), suffixBounds);
        Open(new Node(Parent: null, [], Index: 0, root.Evaluate(suffixBounds).Bound));
    }

    public QuaySolution Best { get; private set; }

    /// <summary>
    /// No solution costs less. In the end it is the cost of <see cref="Best"/>, unless a ship can wait for months at
    /// next to no cost.
    /// </summary>
    public long Bound => Math.Min(Math.Min(Best.Cost, unprovenBound), OpenBound);

    public bool IsDone => OpenBound >= Best.Cost;

    /// <summary>All that it has done, in the units of a thread's work.</summary>
    public long Work => work + current.Work + branching.Work;

    private long OpenBound
    {
        get
        {
            if (depthFirst.Count > 0)
                return lastDequeuedBound;
            return queue.TryPeek(out var node, out _) ? node.Bound : long.MaxValue;
        }
    }

    /// <summary>Keeps a solution if it is better than the best.</summary>
    public void Offer(QuaySolution solution)
    {
        if (solution.Cost < Best.Cost)
            Best = solution;
    }

    /// <summary>Searches until it is done or has done about this much more work.</summary>
    public void Advance(long moreWork)
    {
        var before = Work;
        while (!IsDone && Work - before < moreWork)
        {
            if (!depthFirst.TryPop(out var node))
            {
                node = queue.Dequeue();
                lastDequeuedBound = node.Bound;
            }

            if (node.Bound < Best.Cost && Restore(node))
                Expand(node);
        }
    }

    /// <summary>Makes the node the current one. False if it has no solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Restore(Node node)
    {
        ancestors.Clear();
        for (var step = node; step.Parent is not null; step = step.Parent)
            ancestors.Push(step);
        work += (WorkPerShipOfNode * problem.Ships.Length) + (WorkPerAncestor * ancestors.Count);

        current.CopyFrom(root);
        foreach (var (_, disjunction, index, _) in ancestors)
        {
            foreach (var earlier in disjunction.AsSpan(0, index))
            {
                if (!current.Exclude(earlier))
                    return false;
            }

            if (!current.Add(disjunction[index]))
                return false;
        }

        return current.Solve();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(Node node)
    {
        var (cost, ownBound) = current.Evaluate(suffixBounds);
        var bound = Math.Max(ownBound, node.Bound);
        if (bound >= Best.Cost)
            return;

        var disjunctions = conflicts.Find();
        if (disjunctions.Count == 0)
        {
            Offer(new QuaySolution(problem, conflicts.Visits.ToArray()));
            if (Best.Cost > bound)
                unprovenBound = Math.Min(unprovenBound, bound);
            return;
        }

        var branches = branching.Choose(disjunctions, cost, bound, Best.Cost);
        var disjunction = new Constraint[branches.Length];
        for (var index = 0; index < branches.Length; index++)
        {
            disjunction[index] = branches[index].Constraint;
            if (branches[index].Bound < Best.Cost)
                Open(new Node(node, disjunction, index, branches[index].Bound));
        }
    }

    private void Open(Node node)
    {
        age--;
        if (depthFirst.Count > 0 || queue.Count >= mostQueued)
            depthFirst.Push(node);
        else
            queue.Enqueue(node, (node.Bound, age));
    }

    /// <summary>The solutions of its parent that keep one constraint of a disjunction, and none before it.</summary>
    private sealed record Node(Node? Parent, Constraint[] Disjunction, int Index, long Bound);
}
