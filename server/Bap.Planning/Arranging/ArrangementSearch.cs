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
internal sealed class ArrangementSearch(int visitCount)
{
    private const int StepsForAll = 300_000;
    private const int StepsForEachVisit = 30;
    private const int StepsForOneRepair = 150_000;
    private const int StepsForOneTry = 2_000;
    private const int StepsOnceSpent = 20;
    private const int MostRearranged = 48;

    private long stepsLeft = StepsForAll + ((long)StepsForEachVisit * visitCount);
    private long stepsOfTry;
    private Random? shuffler;

    private enum Outcome
    {
        Found,
        Exhausted,
        GaveUp,
    }

    public List<Misplaced> Misplaced { get; } = [];

    /// <param name="group">Visits to one berth, by start.</param>
    /// <returns>Those that found a place. The others are added to <see cref="Misplaced"/>.</returns>
    public List<(OpenVisit Open, Visit Visit)> Arrange(IReadOnlyList<OpenVisit> group)
    {
        var arrangement = new PartialArrangement();
        foreach (var visit in group)
        {
            if (arrangement.ChoicesFor(visit) is [var best, ..])
                arrangement.Add(visit, best);
            else if (Repair(arrangement, visit) is { } misplaced)
                Misplaced.Add(misplaced);
        }

        return arrangement.Complete();
    }

    /// <summary>Adds the visit by changing earlier choices, or leaves those as they are and says why not.</summary>
    private Misplaced? Repair(PartialArrangement arrangement, OpenVisit visit)
    {
        var recent = Last(arrangement, 2 * MostRearranged).ConvertAll(earlier => earlier.Visit);
        var neighbours = recent.FindAll(earlier => earlier.LatestRelease > visit.Start);
        var stepsAtEnd = Math.Max(0, stepsLeft - StepsForOneRepair);
        if (stepsLeft <= 0)
        {
            var isPlaced = Rearrange(arrangement, visit, count: 2, StepsOnceSpent) == Outcome.Found;
            return isPlaced ? null : new(visit, neighbours, IsProven: false);
        }

        if (CannotFit([.. neighbours, visit], StepsForOneTry))
            return new(visit, neighbours, IsProven: true);

        // Windows that are small enough are searched in full.
        var count = 1;
        for (; count <= MostRearranged && stepsLeft > stepsAtEnd; count++)
        {
            var outcome = Rearrange(arrangement, visit, count, StepsForOneTry);
            if (outcome == Outcome.Found)
                return null;
            if (outcome == Outcome.GaveUp)
                break;
            if (count >= arrangement.Count)
                return new(visit, recent, IsProven: true);
        }

        // In larger ones a wrong early choice is never undone in time, so there are many short tries in random orders.
        var random = new Random(arrangement.Count);
        while (stepsLeft > stepsAtEnd)
        {
            var size = Math.Min(MostRearranged, count + random.Next(1 + random.Next(MostRearranged)));
            shuffler = random;
            var outcome = Rearrange(arrangement, visit, size, StepsForOneTry);
            shuffler = null;
            if (outcome == Outcome.Found)
                return null;
        }

        return new(visit, neighbours, IsProven: false);
    }

    private static List<(OpenVisit Visit, Choice Choice)> Last(PartialArrangement arrangement, int count)
    {
        var first = Math.Max(0, arrangement.Count - count);
        return [.. Enumerable.Range(first, arrangement.Count - first).Select(index => arrangement[index])];
    }

    private bool CannotFit(List<OpenVisit> visits, long steps)
    {
        stepsOfTry = steps;
        return Backtrack(new PartialArrangement(), visits, next: 0) == Outcome.Exhausted;
    }

    private Outcome Rearrange(PartialArrangement arrangement, OpenVisit visit, int count, long steps)
    {
        var before = Last(arrangement, count);
        foreach (var _ in before)
            arrangement.RemoveLast();

        stepsOfTry = steps;
        var outcome = Backtrack(arrangement, [.. before.Select(earlier => earlier.Visit), visit], next: 0);
        if (outcome != Outcome.Found)
        {
            foreach (var (earlier, choice) in before)
                arrangement.Add(earlier, choice);
        }

        return outcome;
    }

    private Outcome Backtrack(PartialArrangement arrangement, List<OpenVisit> visits, int next)
    {
        if (next == visits.Count)
            return Outcome.Found;
        if (stepsOfTry <= 0)
            return Outcome.GaveUp;

        stepsOfTry--;
        stepsLeft--;
        var choices = arrangement.ChoicesFor(visits[next]);
        shuffler?.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(choices));
        foreach (var choice in choices)
        {
            arrangement.Add(visits[next], choice);
            var outcome = Backtrack(arrangement, visits, next + 1);
            if (outcome == Outcome.Found)
                return outcome;

            arrangement.RemoveLast();
            if (outcome == Outcome.GaveUp)
                return outcome;
        }

        return Outcome.Exhausted;
    }
}
