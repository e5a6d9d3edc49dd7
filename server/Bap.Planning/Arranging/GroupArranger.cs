using Bap.Planning.Model;
using Bap.Planning.Rules;

namespace Bap.Planning.Arranging;

/// <summary>
/// A search for cheap positions and numbers of cranes. It gives the same visits, <see cref="OpenVisit.Narrowed"/>
/// wherever it has found a place.
/// </summary>
/// <param name="byStart">Visits to one berth.</param>
public delegate IReadOnlyList<OpenVisit> PlaceSearch(IReadOnlyList<OpenVisit> byStart);

/// <summary>Completes groups of visits to one berth, each by the best of the searches that it needs.</summary>
internal sealed class GroupArranger(Instance instance, int visitCount, PlaceSearch? placeSearch)
{
    // A visit that finds no place is compared with so many others, of those that berth nearest to it in time.
    private const int MostNeighbours = 16;
    private const int FarthestNeighbour = 64;

    private readonly ArrangementSearch thorough = ArrangementSearch.Thorough(visitCount);
    private readonly Lazy<Space> space = new(() => new Space(instance));

    /// <summary>Complete only if there is no place search.</summary>
    public List<Misplaced> Misplaced => thorough.Misplaced;

    public Visit[] Arrange(IReadOnlyList<OpenVisit> byStart)
    {
        var open = byStart.Where(visit => !visit.IsSpaceFixed || visit.Options.Length > 1).ToList();
        if (placeSearch is null || open.Count == 0 || open.Exists(visit => visit.HasWish))
            return Arrange(byStart, thorough);

        var quick = Judged(Arrange(byStart, new ArrangementSearch(stepsLeft: 0)));
        if (quick.Conflicts == 0 && quick.Cost <= byStart.Sum(LeastCost))
            return quick.Visits;

        List<Result> results = [quick, Judged(Arrange(placeSearch(byStart), new ArrangementSearch(stepsLeft: 0)))];
        if (results.TrueForAll(result => result.Conflicts > 0))
            results.Add(Judged(Arrange(byStart, thorough)));
        return results.MinBy(result => (result.Conflicts, result.Cost))!.Visits;

        Result Judged(Visit[] visits) => new(
            visits,
            ConflictsOf(byStart, visits),
            byStart.Zip(visits, (visit, completed) => visit.CostOf(completed)).Sum());
    }

    /// <summary>With the berth to itself.</summary>
    private static double LeastCost(OpenVisit visit) => visit.Options.Min(option =>
    {
        var nearest = option.Positions.Nearest(visit.Target, option.Positions.Lowest, option.Positions.Highest)!;
        return option.Cost + (visit.DistanceRate * Math.Abs(nearest.Value - visit.Target));
    });

    private int ConflictsOf(IReadOnlyList<OpenVisit> byStart, Visit[] visits)
    {
        var facts = byStart.Where(visit => visit.Ship.HasBerthed).Select(visit => visit.Ship.Id).ToHashSet();
        return Conflicts.Find(visits, instance.Settings.Gap, space.Value, facts).Count()
            + Conflicts.OfCranes(visits, space.Value, facts).Count();
    }

    private Visit[] Arrange(IReadOnlyList<OpenVisit> byStart, ArrangementSearch search)
    {
        var placed = search.Arrange(byStart).ToDictionary(
            member => (object)member.Open, member => member.Visit, ReferenceEqualityComparer.Instance);
        var visits = byStart.Select(member => placed.GetValueOrDefault(member)).ToArray();
        var gap = instance.Settings.Gap;
        foreach (var (index, member) in byStart.Index().Where(member => visits[member.Index] is null))
        {
            var neighbours =
                from distance in Enumerable.Range(1, FarthestNeighbour)
                from other in (int[])[index - distance, index + distance]
                where other >= 0 && other < visits.Length && visits[other] is not null
                where byStart[other].Start < member.LatestRelease && member.Given.Start < visits[other]!.Departure + gap
                select (byStart[other], visits[other]!);
            visits[index] = FewestConflicts.Place(member, [.. neighbours.Take(MostNeighbours)], (long)gap.TotalSeconds);
        }

        return visits!;
    }

    private sealed record Result(Visit[] Visits, int Conflicts, double Cost);
}
