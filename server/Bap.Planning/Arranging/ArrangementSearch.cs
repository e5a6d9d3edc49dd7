using Bap.Planning.Model;

namespace Bap.Planning.Arranging;

/// <summary>A visit for which no place was found among others.</summary>
/// <param name="Others">Earlier visits that leave it none.</param>
/// <param name="IsProven">False if the search gave up.</param>
internal sealed record Misplaced(OpenVisit Visit, IReadOnlyList<OpenVisit> Others, bool IsProven);

/// <summary>
/// Arranges visits in order of start. When one finds no place, the last few are arranged again by backtracking, and
/// more of them each time. All limits count steps, so the result never depends on the machine.
/// </summary>
/// <param name="stepsLeft">For all that it arranges. With none, it makes only the smallest repairs.</param>
internal sealed class ArrangementSearch(long stepsLeft)
{
    private const int StepsForAll = 400_000;
    private const int StepsForEachVisit = 40;
    private const int StepsForOneTry = 1_000;
    private const int StepsForOneProof = 10_000;
    private const int MostRearranged = 100;

    // One repair may use this share of the steps that are left, so that a failure does not doom the later ones.
    private const double ShareOfOneRepair = 0.5;

    // Once all steps are spent, a repair is this small.
    private const int FewestSteps = 20;
    private const int FewestRearranged = 2;

    private readonly HashSet<long> deadEnds = [];
    private PartialArrangement arrangement = new();

    // The starts become a hint once the cheapest choices have led far astray.
    private HashSet<long> starts = [];
    private bool isHinted;

    public List<Misplaced> Misplaced { get; } = [];

    private HashSet<long>? Hint => isHinted ? starts : null;

    public static ArrangementSearch Thorough(int visitCount) =>
        new(StepsForAll + ((long)StepsForEachVisit * visitCount));

    /// <param name="byStart">Visits to one berth.</param>
    /// <returns>Those that found a place. The others are added to <see cref="Misplaced"/>.</returns>
    public List<(OpenVisit Open, Visit Visit)> Arrange(IReadOnlyList<OpenVisit> byStart)
    {
        arrangement = new();
        starts = [.. byStart.Select(visit => visit.Start)];
        isHinted = false;
        deadEnds.Clear();

        // The visits with a place that may still hold it.
        List<OpenVisit> neighbours = [];
        foreach (var visit in byStart)
        {
            neighbours.RemoveAll(earlier => earlier.LatestRelease <= visit.Start);
            if (Backtracking.Hinted(arrangement.ChoicesFor(visit), Hint) is [var best, ..])
            {
                arrangement.Add(visit, best);
            }
            else if (Repair(visit, neighbours) is { } misplaced)
            {
                Misplaced.Add(misplaced);
                deadEnds.Clear();
                continue;
            }

            neighbours.Add(visit);
        }

        return arrangement.Complete();
    }

    /// <summary>Adds the visit by changing earlier choices, or leaves those as they are and says why not.</summary>
    private Misplaced? Repair(OpenVisit visit, List<OpenVisit> neighbours)
    {
        List<OpenVisit> together = [.. neighbours, visit];
        if (Capacity.IsExceeded(together) || SearchAlone(together, StepsForOneTry) == Outcome.Exhausted)
            return new(visit, [.. neighbours], IsProven: true);
        if (TryRearranging(visit))
            return null;

        for (var count = neighbours.Count + 1; count <= MostRearranged && stepsLeft > StepsForOneProof; count *= 2)
        {
            var recent = arrangement.Last(count).ConvertAll(earlier => earlier.Visit);
            var outcome = SearchAlone([.. recent, visit], StepsForOneProof);
            if (outcome == Outcome.Exhausted)
                return new(visit, recent, IsProven: true);
            if (outcome == Outcome.GaveUp || count >= arrangement.Count)
                break;
        }

        return new(visit, [.. neighbours], IsProven: false);
    }

    private bool TryRearranging(OpenVisit visit)
    {
        if (stepsLeft <= 0)
            return Rearrange(visit, FewestRearranged, FewestSteps) == Outcome.Found;

        // Every smaller count has been searched in full.
        var count = 1;
        var most = Math.Min(MostRearranged, arrangement.Count);
        var stepsAtEnd = stepsLeft * (1 - ShareOfOneRepair);
        Random? random = null;
        while (count <= most && stepsLeft > stepsAtEnd)
        {
            var tried = random is null ? count : Math.Min(most, count + random.Next(1 + random.Next(MostRearranged)));
            switch (Rearrange(visit, tried, StepsForOneTry, random))
            {
                case Outcome.Found:
                    return true;
                case Outcome.Exhausted:
                    count = tried + 1;
                    break;
                default:
                    // A long search never undoes a wrong early choice, so many short ones follow, in random orders.
                    random ??= new Random(arrangement.Count);
                    isHinted = true;
                    break;
            }
        }

        return false;
    }

    /// <summary>Chooses again for so many of the last visits, and for the new one.</summary>
    private Outcome Rearrange(OpenVisit visit, int count, int steps, Random? random = null)
    {
        var before = arrangement.Last(count);
        foreach (var _ in before)
            arrangement.RemoveLast();

        var search = new Backtracking(arrangement, [.. before.Select(earlier => earlier.Visit), visit], steps)
        {
            DeadEnds = deadEnds,
            Shuffler = random,
            Starts = Hint,
        };
        var outcome = search.Run();
        stepsLeft -= search.Steps + before.Count;
        if (outcome != Outcome.Found)
        {
            foreach (var (earlier, choice) in before)
                arrangement.Add(earlier, choice);
        }

        return outcome;
    }

    /// <summary>If this is exhausted, the visits are proven not to fit even without all others.</summary>
    private Outcome SearchAlone(List<OpenVisit> visits, int steps)
    {
        var search = new Backtracking(new PartialArrangement(), visits, Math.Min(steps, stepsLeft));
        var outcome = search.Run();
        stepsLeft -= search.Steps;
        return outcome;
    }
}
