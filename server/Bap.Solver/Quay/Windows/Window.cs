using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Windows;

/// <summary>Some visits of a solution, to be planned again.</summary>
internal sealed record Window(QuaySolution Whole, QuayVisit[] Visits)
{
    /// <summary>The same visits, as a solution of the problem in which all others are obstacles.</summary>
    public QuaySolution ToSubproblem()
    {
        QuayVisit[] own = [.. Visits.OrderBy(visit => visit.Ship.Number)];
        var ships = Array.ConvertAll(own, visit => visit.Ship);
        var others = Whole.Visits.ExceptBy(ships, visit => visit.Ship);
        return new QuaySolution(Whole.Problem.Only(ships, others), own);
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
}
