using Bap.Planning.Arranging;
using Bap.Solver.Quay.Layouts;

namespace Bap.Solver.Arranging;

/// <summary>
/// A beam search that places ships in the order of their fixed starts. When no node has room for a ship, it goes back
/// and comes again with a wider beam. A ship that still finds no place is left out. All limits count nodes.
/// </summary>
internal sealed class PlaceBeam
{
    // The usual width is this over the ships of the plan, but within the limits.
    private const int NodesOfPlan = 24_000;
    private const int Narrowest = 8;
    private const int WidestUsual = 500;

    // Each try at a dead end is so much wider than the one before it, and goes back so many more ships.
    private const int Widening = 4;
    private const int ShipsBackPerTry = 10;
    private const int Widest = 10_000;
    private const int MostShipsBack = 64;

    // The nodes that all tries of a plan may build.
    private const int NodesForTries = 600_000;

    // A node takes longer with the square of the ships alongside, so above this many the beam gets fewer.
    private const double UsualAlongside = 8;

    private readonly PlaceProblem problem;
    private readonly PlaceLevels maker;
    private readonly int usualWidth;

    // By number of ships placed or left out. Those too far back to return to are forgotten.
    private readonly PlaceLevel?[] levels;
    private readonly HashSet<int> leftOut = [];
    private long nodesLeft;

    /// <param name="mostAlongside">At any one time.</param>
    /// <param name="shipsOfPlan">The problem's share of these is its share of the work.</param>
    public PlaceBeam(PlaceProblem problem, int mostAlongside, int shipsOfPlan)
    {
        this.problem = problem;
        maker = new PlaceLevels(problem);
        levels = new PlaceLevel?[problem.Visits.Count + 1];

        var costOfNode = Math.Max(1, Math.Pow(mostAlongside / UsualAlongside, 2));
        usualWidth = (int)Math.Max(Narrowest, Math.Min(NodesOfPlan / shipsOfPlan, WidestUsual) / costOfNode);
        nodesLeft = (long)(NodesForTries / costOfNode * problem.Visits.Count / shipsOfPlan);
    }

    /// <summary>The visits, narrowed to their places unless they are left out.</summary>
    public OpenVisit[] Run()
    {
        levels[0] = new PlaceLevel([new PlaceNode(new BerthLayout(), cost: 0, nextStart: 0)], IsCut: false);
        List<OpenVisit> alongside = [];
        foreach (var (ship, visit) in problem.Visits.Index())
        {
            alongside.RemoveAll(earlier => earlier.LatestRelease <= visit.Start);
            alongside.Add(visit);
            var level = maker.Add(ship, levels[ship]!, usualWidth);
            if (level.Nodes.Count > 0)
            {
                levels[ship + 1] = level;
            }
            else if (Capacity.IsExceeded(alongside) || !TryWider(ship))
            {
                leftOut.Add(ship);
                alongside.RemoveAt(alongside.Count - 1);
                levels[ship + 1] = maker.Skip(ship, levels[ship]!);
            }

            if (ship >= MostShipsBack)
                levels[ship - MostShipsBack] = null;
        }

        return problem.Narrowed(levels[^1]!.Nodes.MinBy(node => node.Cost)!.Layout);
    }

    /// <summary>If a try places the ship, its levels replace the earlier ones.</summary>
    private bool TryWider(int ship)
    {
        var earliest = Math.Max(0, ship + 1 - MostShipsBack);
        var from = ship;
        for (var width = Widening * usualWidth; width <= Widest && nodesLeft > 0; width *= Widening)
        {
            // A wider beam finds nothing new where none was cut.
            var lastCut = Array.FindLastIndex(levels, ship, ship + 1 - earliest, level => level!.IsCut);
            if (lastCut < 0)
                return false;

            from = Math.Max(earliest, Math.Min(from, lastCut) - ShipsBackPerTry);
            if (LevelsFrom(from, ship, width) is { } wider)
            {
                wider.CopyTo(levels!, from + 1);
                return true;
            }
        }

        return false;
    }

    /// <summary>The levels after each ship from the first to the last. Null at a dead end.</summary>
    private List<PlaceLevel>? LevelsFrom(int first, int last, int width)
    {
        List<PlaceLevel> made = [];
        var level = levels[first]!;
        for (var ship = first; ship <= last; ship++)
        {
            var workBefore = maker.Work;
            level = leftOut.Contains(ship) ? maker.Skip(ship, level) : maker.Add(ship, level, width);
            nodesLeft -= maker.Work - workBefore;
            if (level.Nodes.Count == 0 || nodesLeft < 0)
                return null;

            // Only the best nodes are kept to return to, since a wide level takes much memory.
            var count = Math.Min(level.Nodes.Count, ship == last ? width : Widening * usualWidth);
            made.Add(new PlaceLevel(level.Nodes[..count], level.IsCut || count < level.Nodes.Count));
        }

        return made;
    }
}
