using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Bounds;

/// <summary>Finds where the solutions of a partition's groups do not fit together.</summary>
internal static class BusyPeriods
{
    private const int MostCompared = 100;

    /// <summary>
    /// The longest sequences of groups that conflicts tie together, in order. With none, the visits are a solution that
    /// costs what the groups do.
    /// </summary>
    /// <param name="visits">By ship. Those of one group keep the rules.</param>
    public static List<Group> Find(QuayProblem problem, List<Group> partition, QuayVisit[] visits)
    {
        // By ship: the last one that it conflicts with.
        var lastTied = Enumerable.Range(0, visits.Length).ToArray();
        TieClashes(problem, visits, lastTied);
        TieOverruns(problem, visits, partition[^1], lastTied);

        List<Group> periods = [];
        var first = 0;
        var last = 0;
        foreach (var group in partition)
        {
            last = Math.Max(last, lastTied[group.First..group.End].Max());
            if (last >= group.End)
                continue;
            if (first < group.First)
                periods.Add(new Group(first, group.End));
            first = group.End;
        }

        return periods;
    }

    private static void TieClashes(QuayProblem problem, QuayVisit[] visits, int[] lastTied)
    {
        var alongside = Array.ConvertAll(problem.Berths, _ => new List<int>());
        foreach (var ship in Enumerable.Range(0, visits.Length).OrderBy(ship => visits[ship].Stay.Start))
        {
            var here = alongside[visits[ship].Berth.Number];
            here.RemoveAll(other => visits[other].Release <= visits[ship].Stay.Start);
            foreach (var other in here.Where(other => visits[ship].ConflictsWith(visits[other])))
                lastTied[Math.Min(ship, other)] = Math.Max(lastTied[Math.Min(ship, other)], Math.Max(ship, other));

            // If all ships arrive at once, comparing each pair would take too long. Needless ties do no harm.
            if (here.Count == MostCompared)
            {
                lastTied[0] = visits.Length - 1;
                return;
            }

            here.Add(ship);
        }
    }

    /// <summary>Only the last group has paid for time past "until".</summary>
    private static void TieOverruns(QuayProblem problem, QuayVisit[] visits, Group last, int[] lastTied)
    {
        long[] paidUntil = [.. problem.Until];
        foreach (var visit in visits[last.First..])
            paidUntil[visit.Berth.Number] = Math.Max(paidUntil[visit.Berth.Number], visit.Stay.Departure);
        foreach (var (ship, visit) in visits.Index())
        {
            if (visit.Stay.Departure > paidUntil[visit.Berth.Number] && visit.Berth.OvertimeRate > 0)
                lastTied[ship] = visits.Length - 1;
        }
    }
}
