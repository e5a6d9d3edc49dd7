using Bap.Solver.Model;

namespace Bap.Solver;

internal static class FirstComeFirstServed
{
    /// <summary>Takes the ships by arrival, each to the berth that finishes it first.</summary>
    public static Layout Plan(Problem problem)
    {
        var free = problem.Berths.Select(quay => quay.From).ToArray();
        return Layout.ByArrival(problem, ship =>
        {
            var (end, berth) =
                problem.BerthsFor[ship].Min(berth => (problem.Berths[berth].Place(new Job(ship), free[berth]).End, berth));
            free[berth] = end + problem.Berths[berth].Gap;
            return berth;
        });
    }
}
