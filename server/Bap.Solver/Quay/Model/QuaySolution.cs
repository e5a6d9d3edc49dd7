using System.Runtime.CompilerServices;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>A visit for each ship of a problem, which together keep every rule. It never changes.</summary>
internal sealed class QuaySolution
{
    /// <param name="visits">In the order of the problem's ships.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public QuaySolution(QuayProblem problem, QuayVisit[] visits)
    {
        Problem = problem;
        Visits = visits;
        var lastDepartures = Array.ConvertAll(problem.Berths, _ => -SolverTime.Never);
        foreach (var visit in visits)
        {
            Cost += visit.Cost;
            lastDepartures[visit.Berth.Number] = Math.Max(lastDepartures[visit.Berth.Number], visit.Stay.Departure);
        }

        OverrunCost = problem.Berths.Sum(berth => problem.OverrunCost(berth, lastDepartures[berth.Number]));
        Cost += OverrunCost;
    }

    public QuayProblem Problem { get; }

    public QuayVisit[] Visits { get; }

    /// <summary>What the search minimises. It includes the cost of changes.</summary>
    public long Cost { get; }

    /// <summary>The part of the cost that is for time past "until".</summary>
    public long OverrunCost { get; }

    /// <param name="other">A solution of the same problem.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<QuayVisit> VisitsNotIn(QuaySolution other)
    {
        List<QuayVisit> different = [];
        for (var index = 0; index < Visits.Length; index++)
        {
            if (Visits[index] != other.Visits[index])
                different.Add(Visits[index]);
        }

        return different;
    }
}
