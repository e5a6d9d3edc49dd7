using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>
/// Ships to place as rectangles of time and quay, among obstacles. Costs are whole units of the compiler's choosing.
/// It never changes, so threads share it.
/// </summary>
/// <param name="Ships">By earliest start. A solution's visits are in the same order.</param>
/// <param name="Obstacles">By berth.</param>
/// <param name="Until">By berth: a last departure after this is overtime.</param>
internal sealed record QuayProblem(QuayShip[] Ships, QuayBerth[] Berths, ObstacleIndex[] Obstacles, long[] Until)
{
    /// <summary>What a berth's last departure costs.</summary>
    public long OverrunCost(QuayBerth berth, long lastDeparture) =>
        berth.OvertimeRate * Math.Max(0, lastDeparture - Until[berth.Number]);

    /// <summary>The problem of some of the ships, with the given visits of others as obstacles.</summary>
    /// <param name="ships">In the order of <see cref="Ships"/>.</param>
    public QuayProblem Only(IEnumerable<QuayShip> ships, IEnumerable<QuayVisit> fixedVisits)
    {
        QuayShip[] chosen = [.. ships];
        var from = chosen.FirstOrDefault()?.EarliestStart ?? SolverTime.Never;
        var byBerth = fixedVisits
            .Where(visit => visit.Release > from || visit.Stay.Departure > Until[visit.Berth.Number])
            .ToLookup(visit => visit.Berth.Number);
        return new(chosen, Berths, Array.ConvertAll(Berths, ObstaclesAt), Array.ConvertAll(Berths, UntilAt));

        ObstacleIndex ObstaclesAt(QuayBerth berth)
        {
            var added = byBerth[berth.Number].Select(visit => visit.ToObstacle());
            return new(Obstacles[berth.Number].All.Concat(added).Where(obstacle => obstacle.End > from));
        }

        // The fixed visits have paid for the time past "until" up to their own last departure.
        long UntilAt(QuayBerth berth) =>
            byBerth[berth.Number].Select(visit => visit.Stay.Departure).Append(Until[berth.Number]).Max();
    }
}
