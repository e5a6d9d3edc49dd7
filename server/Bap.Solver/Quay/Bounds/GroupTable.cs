using Bap.Solver.Quay.Exact;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Bounds;

/// <summary>The ships from <paramref name="First"/> up to <paramref name="End"/>, in the order of the problem.</summary>
internal readonly record struct Group(int First, int End)
{
    public int Count => End - First;
}

/// <summary>
/// What is known about groups of consecutive ships, each on its own. Removing ships never makes the others dearer, so
/// the bounds of any partition add up. Time past "until" is charged once, so only a group with the last ship pays it.
/// </summary>
internal sealed class GroupTable(QuayProblem problem)
{
    private readonly long[] noUntil = Array.ConvertAll(problem.Until, _ => SolverTime.Never);
    private readonly long[] aloneBounds = Array.ConvertAll(problem.Ships, ship => Domain.ChoicesOf(ship)[0].Cost);

    // By first ship, and then by count less 1. Only the last of a ship's entries can be unsolved.
    private readonly List<Entry>[] entries = Array.ConvertAll(problem.Ships, _ => new List<Entry>());

    public int Ships => problem.Ships.Length;

    /// <summary>How many the solved groups have in all.</summary>
    public long StoredVisits { get; private set; }

    /// <summary>A solution's visits of some ships, as a solution of their own problem.</summary>
    public QuaySolution Restrict(QuaySolution solution, Group group)
    {
        var until = group.End == Ships ? problem.Until : noUntil;
        var part = problem with { Ships = problem.Ships[group.First..group.End], Until = until };
        return new QuaySolution(part, solution.Visits[group.First..group.End]);
    }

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

    /// <summary>For each ship of a group, and then for its end: the best bound on the rest of the group from there.</summary>
    public long[] SuffixBounds(Group group)
    {
        var bounds = new long[group.Count + 1];
        for (var index = group.Count - 1; index >= 0; index--)
        {
            var list = entries[group.First + index];
            bounds[index] = aloneBounds[group.First + index] + bounds[index + 1];
            for (var count = 1; count <= Math.Min(list.Count, group.Count - index); count++)
                bounds[index] = Math.Max(bounds[index], list[count - 1].Bound + bounds[index + count]);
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
