using System.Runtime.InteropServices;

namespace Bap.Planning.Arranging;

internal enum Outcome
{
    Found,
    Exhausted,
    GaveUp,
}

/// <summary>One depth-first search for choices that add some visits to an arrangement.</summary>
/// <param name="visits">By start.</param>
internal sealed class Backtracking(PartialArrangement arrangement, IReadOnlyList<OpenVisit> visits, long mostSteps)
{
    // In a random order, one list of choices in so many ignores the hint of the starts.
    private const int OneInWithoutHint = 12;

    public long Steps { get; private set; }

    /// <summary>
    /// The fingerprints of arrangements that could not be completed, to pass over and add to. A fingerprint leaves a
    /// little out, so a search that has these proves nothing.
    /// </summary>
    public HashSet<long>? DeadEnds { get; init; }

    /// <summary>Null to try the cheapest choices first.</summary>
    public Random? Shuffler { get; init; }

    /// <summary>The starts of all visits, if they are to serve as a hint: see <see cref="Hinted"/>.</summary>
    public IReadOnlySet<long>? Starts { get; init; }

    /// <summary>
    /// In a busy plan a ship berths just when another frees its place or cranes. So a number of cranes whose times
    /// meet a start is probably the one that the plan was made with, and comes first.
    /// </summary>
    public static List<Choice> Hinted(List<Choice> choices, IReadOnlySet<long>? starts) =>
        starts is null || choices.Count < 2
            ? choices
            : [.. choices.OrderByDescending(
                choice => starts.Contains(choice.Option.Release) || starts.Contains(choice.Option.WorkEnd))];

    /// <summary>Unless it finds choices for all, it leaves the arrangement as it was.</summary>
    public Outcome Run() => AddFrom(next: 0);

    private Outcome AddFrom(int next)
    {
        if (next == visits.Count)
            return Outcome.Found;
        if (Steps >= mostSteps)
            return Outcome.GaveUp;

        Steps++;
        var visit = visits[next];
        var fingerprint = arrangement.Fingerprint(visit.Start);
        if (DeadEnds?.Contains(fingerprint) == true)
            return Outcome.Exhausted;

        var choices = arrangement.ChoicesFor(visit);
        Shuffler?.Shuffle(CollectionsMarshal.AsSpan(choices));
        var isHinted = Shuffler?.Next(OneInWithoutHint) != 0;
        foreach (var choice in isHinted ? Hinted(choices, Starts) : choices)
        {
            arrangement.Add(visit, choice);
            var outcome = AddFrom(next + 1);
            if (outcome == Outcome.Found)
                return outcome;

            arrangement.RemoveLast();
            if (outcome == Outcome.GaveUp)
                return outcome;
        }

        DeadEnds?.Add(fingerprint);
        return Outcome.Exhausted;
    }
}
