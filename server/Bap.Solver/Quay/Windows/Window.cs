using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Windows;

/// <summary>Some visits of a solution, to be planned again.</summary>
/// <param name="From">No new visit starts before this. In a long queue, that spares trying its whole length.</param>
internal sealed record Window(QuaySolution Whole, QuayVisit[] Visits, long From)
{
    // In about nanoseconds.
    private const long WorkPerDelayedShip = 20_000;

    /// <summary>Whether the later ships make way for the window's new visits, and are no obstacles to them.</summary>
    public bool IsOpenEnded { get; init; }

    /// <summary>Those ships, by start.</summary>
    public QuayVisit[] Followers { get; init; } = [];

    /// <summary>
    /// The same visits, as a solution of the problem in which all others but followers are obstacles.
    /// </summary>
    public QuaySolution ToSubproblem()
    {
        QuayVisit[] own = [.. Visits.OrderBy(visit => visit.Ship.Number)];
        return new QuaySolution(Whole.Problem.Only(own.Select(visit => visit.Ship), FixedVisits()), own);
    }

    /// <summary>The whole solution with new visits for the window. It may cost more than before.</summary>
    public QuaySolution With(QuayVisit[] replanned, SearchThread thread)
    {
        var visits = Whole.Visits.AsSpan().ToArray();
        foreach (var visit in replanned)
            visits[visit.Ship.Number] = visit;
        if (Followers.Length == 0)
            return new QuaySolution(Whole.Problem, visits);

        var ships = Followers.Select(visit => visit.Ship).OrderBy(ship => ship.Number);
        var scheduler = new ListScheduler(Whole.Problem.Only(ships, FixedVisits().Concat(replanned)));
        foreach (var visit in Followers)
        {
            thread.ThrowIfStopped();
            if (scheduler.TryAdd(visit))
                continue;

            visits[visit.Ship.Number] = scheduler.AddFirstToLeave(visit.Ship.Options, visit.Stay.Start);
            thread.Work += WorkPerDelayedShip;
        }

        return new QuaySolution(Whole.Problem, visits);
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

    private IEnumerable<QuayVisit> FixedVisits() =>
        Whole.Visits.ExceptBy(Visits.Concat(Followers).Select(visit => visit.Ship), visit => visit.Ship);
}
