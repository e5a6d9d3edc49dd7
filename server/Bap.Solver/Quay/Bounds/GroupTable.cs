using Bap.Solver.Quay.Exact;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Bounds;

/// <summary>What is known about groups of ships, each on its own, and the best bounds that add up from that.</summary>
internal sealed class GroupTable(QuayProblem problem)
{
    private readonly long[] aloneBounds = Array.ConvertAll(problem.Ships, ship => Domain.ChoicesOf(ship)[0].Cost);

    // By first ship, and then by count less 1. Only the last of a ship's entries can be unsolved.
    private readonly List<Entry>[] entries = Array.ConvertAll(problem.Ships, _ => new List<Entry>());

    // By first ship, and then by end: bounds from elsewhere, on groups of any length.
    private readonly Dictionary<int, Dictionary<int, long>> otherBounds = [];

    public int Ships => problem.Ships.Length;

    /// <summary>How many the solved groups have in all.</summary>
    public long StoredVisits { get; private set; }

    /// <summary>The end of the longest solved group from a ship on. The ship itself if there is none.</summary>
    public int SolvedEnd(int first)
    {
        if (first == Ships)
            return first;
        return first + entries[first].Count - (entries[first] is [.., { Visits: null }] ? 1 : 0);
    }

    /// <summary>For a group that is solved, or one ship longer than one.</summary>
    public Entry? Find(Group group) => entries[group.First].ElementAtOrDefault(group.Count - 1);

    /// <param name="group">One ship longer than the longest solved one from its first ship on.</param>
    public void Record(Group group, Entry entry)
    {
        var list = entries[group.First];
        if (list.Count < group.Count)
            list.Add(entry);
        else
            list[^1] = entry with { Bound = Math.Max(entry.Bound, list[^1].Bound) };
        StoredVisits += entry.Visits?.Length ?? 0;
    }

    public void AddBound(Group group, long bound)
    {
        otherBounds.TryAdd(group.First, []);
        var byEnd = otherBounds[group.First];
        byEnd[group.End] = Math.Max(bound, byEnd.GetValueOrDefault(group.End));
    }

    /// <summary>
    /// For each ship of a group, and then for its end: the best bound on the rest of the group from there.
    /// </summary>
    public long[] SuffixBounds(Group group)
    {
        var bounds = new long[group.Count + 1];
        for (var index = group.Count - 1; index >= 0; index--)
        {
            var list = entries[group.First + index];
            bounds[index] = aloneBounds[group.First + index] + bounds[index + 1];
            for (var count = 1; count <= Math.Min(list.Count, group.Count - index); count++)
                bounds[index] = Math.Max(bounds[index], list[count - 1].Bound + bounds[index + count]);
            if (!otherBounds.TryGetValue(group.First + index, out var byEnd))
                continue;
            foreach (var (end, bound) in byEnd.Where(other => other.Key <= group.End))
                bounds[index] = Math.Max(bounds[index], bound + bounds[end - group.First]);
        }

        return bounds;
    }

    /// <summary>The solved groups with the highest sum of bounds. Every ship must be solved alone.</summary>
    public List<Group> BestPartition()
    {
        var bounds = new long[Ships + 1];
        var ends = new int[Ships];
        for (var first = Ships - 1; first >= 0; first--)
        {
            // On a tie the longer group wins, since its visits are known to fit together.
            for (var end = first + 1; end <= SolvedEnd(first); end++)
            {
                var bound = entries[first][end - first - 1].Bound + bounds[end];
                if (bound < bounds[first])
                    continue;
                bounds[first] = bound;
                ends[first] = end;
            }
        }

        List<Group> partition = [];
        for (var first = 0; first < Ships; first = ends[first])
            partition.Add(new Group(first, ends[first]));
        return partition;
    }

    /// <param name="Visits">The best that the search found. Null unless it has finished.</param>
    /// <param name="Work">What the search has taken.</param>
    public sealed record Entry(long Bound, QuayVisit[]? Visits, long Work);
}
