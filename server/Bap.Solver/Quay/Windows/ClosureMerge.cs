using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Windows;

/// <summary>
/// Takes the good parts of new visits into a solution. A ship can take its new visit only if all ships whose old visits
/// are in its way take theirs too. Such a closed set of ships is taken if it costs no more.
/// </summary>
internal sealed class ClosureMerge
{
    // Only so many changes are followed to their closures, since each closure may hold all.
    private const int MostClosures = 100;

    private readonly QuaySolution current;
    private readonly QuayVisit[] changed;

    // By change: the changes that it needs. Null if a ship that has no new visit is in its way.
    private readonly List<int>?[] needs;
    private readonly bool[] isTaken;

    private ClosureMerge(QuaySolution current, IEnumerable<QuayVisit> visits)
    {
        this.current = current;
        changed = [.. visits.Where(visit => visit != OldOf(visit))];
        isTaken = new bool[changed.Length];
        var changeByShip = changed.Index().ToDictionary(change => change.Item.Ship, change => change.Index);
        var from = changed.Select(visit => visit.Stay.Start).DefaultIfEmpty().Min();
        var until = changed.Select(visit => visit.Release).DefaultIfEmpty().Max();
        var near = new ConflictIndex(current.Visits.Where(old => old.Release > from && old.Stay.Start < until));
        needs = Array.ConvertAll(changed, NeedsOf);

        List<int>? NeedsOf(QuayVisit visit)
        {
            var inTheWay = near.ConflictsOf(visit);
            return inTheWay.TrueForAll(old => changeByShip.ContainsKey(old.Ship))
                ? inTheWay.ConvertAll(old => changeByShip[old.Ship])
                : null;
        }
    }

    /// <summary>A solution that costs no more than the current one.</summary>
    /// <param name="current">A solution of the whole problem.</param>
    /// <param name="visits">For some ships. They keep the rules among themselves, but may clash with others.</param>
    public static QuaySolution Of(QuaySolution current, IEnumerable<QuayVisit> visits) =>
        new ClosureMerge(current, visits).Merge();

    private QuayVisit OldOf(QuayVisit visit) => current.Visits[visit.Ship.Number];

    private QuaySolution Merge()
    {
        var stride = 1 + (changed.Length / MostClosures);
        var seeds = Enumerable.Range(0, changed.Length).Where(change => change % stride == 0);
        var closures = seeds.Select(ClosureOf).OfType<List<int>>().ToList();
        foreach (var closure in closures.OrderBy(closure => closure.Count))
        {
            var added = closure.FindAll(change => !isTaken[change]);
            if (added.Sum(change => changed[change].Cost - OldOf(changed[change]).Cost) <= 0)
                added.ForEach(change => isTaken[change] = true);
        }

        // Taking all may be better: two sets can share a dear part, and visits' own costs leave out "until".
        var chosen = With(Enumerable.Range(0, changed.Length).Where(change => isTaken[change]));
        var canTakeAll = !needs.Contains(null);
        var all = With(canTakeAll ? Enumerable.Range(0, needs.Length) : closures.SelectMany(one => one).Distinct());
        return new[] { chosen, all, current }.MinBy(solution => solution.Cost)!;
    }

    /// <summary>The change itself, then all that it needs, directly or not. Null if it cannot be taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int>? ClosureOf(int change)
    {
        List<int> closure = [change];
        var isIncluded = new bool[changed.Length];
        isIncluded[change] = true;
        for (var index = 0; index < closure.Count; index++)
        {
            if (needs[closure[index]] is not { } needed)
                return null;
            foreach (var other in needed)
            {
                if (!isIncluded[other])
                    closure.Add(other);
                isIncluded[other] = true;
            }
        }

        return closure;
    }

    private QuaySolution With(IEnumerable<int> changes)
    {
        var visits = current.Visits.AsSpan().ToArray();
        foreach (var change in changes)
            visits[changed[change].Ship.Number] = changed[change];
        return new QuaySolution(current.Problem, visits);
    }
}
