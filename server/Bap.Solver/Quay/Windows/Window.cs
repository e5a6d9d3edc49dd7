using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Windows;

/// <summary>Some visits of a solution, to be planned again.</summary>
/// <param name="From">No new visit starts before this. In a long queue, that spares trying its whole length.</param>
internal sealed record Window(QuaySolution Whole, QuayVisit[] Visits, long From)
{
    /// <summary>The best solution that <see cref="Whole"/> is, or was made from by earlier windows.</summary>
    public QuaySolution Source { get; init; } = Whole;

    /// <summary>The later visits that make way for the window's new ones, and are no obstacles.</summary>
    public QuayVisit[] Followers { get; init; } = [];

    /// <summary>The window in which ships with a pinned start stay as they are, unless it has no others.</summary>
    public Window WithoutPins()
    {
        var unpinned = Array.FindAll(Visits, visit => visit.Ship.PinnedStart is null);
        return unpinned.Length == 0 || unpinned.Length == Visits.Length ? this : this with { Visits = unpinned };
    }

    /// <summary>
    /// The same visits, as a solution of the problem in which all others but followers are obstacles.
    /// </summary>
    public QuaySolution ToSubproblem()
    {
        QuayVisit[] own = [.. Visits.OrderBy(visit => visit.Ship.Number)];
        return new QuaySolution(Whole.Problem.Only(own.Select(visit => visit.Ship), FixedVisits()), own);
    }

    /// <summary>
    /// The whole solution with new visits for the window. Followers that are in their way go to the first free places,
    /// so it may cost more than before.
    /// </summary>
    public QuaySolution With(QuayVisit[] replanned)
    {
        var index = new ConflictIndex(replanned);
        var staying = Followers.Where(visit => index.ConflictsOf(visit).Count == 0);
        var visits = FixedVisits().Concat(replanned).Concat(staying);
        return FirstSolution.Around(Whole.Problem, visits, ship => ship.Options);
    }

    /// <summary>The most ships that are alongside at once.</summary>
    public int MostAlongside()
    {
        var starts = Visits.Select(visit => (Time: visit.Stay.Start, Change: 1));
        var ends = Visits.Select(visit => (Time: visit.Stay.Departure, Change: -1));
        var alongside = 0;
        var most = 0;
        foreach (var (_, change) in starts.Concat(ends).Order())
        {
            alongside += change;
            most = Math.Max(most, alongside);
        }

        return most;
    }

    private IEnumerable<QuayVisit> FixedVisits()
    {
        var isFree = new bool[Whole.Visits.Length];
        foreach (var visit in Visits.Concat(Followers))
            isFree[visit.Ship.Number] = true;
        return Whole.Visits.Where(visit => !isFree[visit.Ship.Number]);
    }
}
