using Bap.Planning.Model;

namespace Bap.Planning.Rules;

/// <summary>
/// Who must wait for whom in a plan. Of two visits that would conflict if their times met, the one that berths first
/// precedes the other.
/// </summary>
public sealed class Precedence
{
    private readonly IReadOnlyList<Visit> visits;
    private readonly Dictionary<string, int> indexByShip;
    private readonly List<int>[] predecessors;
    private readonly List<int>[] successors;

    /// <param name="byStart">At most one visit for each ship, in the order of their starts.</param>
    public Precedence(IReadOnlyList<Visit> byStart, Space space)
    {
        visits = byStart;
        indexByShip = byStart.Index().ToDictionary(visit => visit.Item.ShipId, visit => visit.Index);
        predecessors = new List<int>[byStart.Count];
        successors = new List<int>[byStart.Count];

        // For each berth, the visits whose space no later one has wholly taken over.
        Dictionary<string, List<int>> frontiers = [];
        foreach (var (index, visit) in byStart.Index())
        {
            frontiers.TryAdd(visit.BerthId, []);
            var frontier = frontiers[visit.BerthId];
            successors[index] = [];
            predecessors[index] = frontier.FindAll(other => space.IsShared(byStart[other], visit));
            foreach (var predecessor in predecessors[index])
                successors[predecessor].Add(index);
            frontier.RemoveAll(other => space.Contains(visit, byStart[other]));
            frontier.Add(index);
        }
    }

    /// <summary>The indexes of the visits that this one waits for directly. All are lower than its own.</summary>
    public IReadOnlyList<int> PredecessorsOf(int index) => predecessors[index];

    /// <summary>The indexes of the visits that wait directly for this one. All are higher than its own.</summary>
    public IReadOnlyList<int> SuccessorsOf(int index) => successors[index];

    /// <summary>All that the visit waits for, directly or through others. The last to berth comes first.</summary>
    public IEnumerable<Visit> AheadOf(Visit visit)
    {
        var pending = new SortedSet<int>(predecessors[indexByShip[visit.ShipId]]);
        while (pending.Count > 0)
        {
            var latest = pending.Max;
            pending.Remove(latest);
            pending.UnionWith(predecessors[latest]);
            yield return visits[latest];
        }
    }
}
