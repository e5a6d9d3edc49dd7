using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// The common divisors of a problem's times and costs. If all times are multiples of one quantum, rounding every start
/// down to a multiple keeps the rules and costs nothing. Too small a quantum only weakens the bound; too large a one
/// would make it false.
/// </summary>
internal sealed class Quanta
{
    private readonly long origin;

    // The divisors of the times, of the costs for a second, and of all other costs.
    private long times;
    private long rates;
    private long others;

    /// <summary>Every ship must then be added. That is apart, so that a caller can stop between two.</summary>
    public Quanta(QuayProblem problem)
    {
        origin = problem.Ships[0].EarliestStart;
        foreach (var berth in problem.Berths)
        {
            times = Gcd(times, berth.Hours is null ? berth.Gap : 1);
            rates = Gcd(rates, berth.Hours is null ? 0 : berth.OvertimeRate);
        }

        foreach (var obstacle in problem.Obstacles.SelectMany(index => index.All))
        {
            AddMoment(obstacle.Start);
            AddMoment(obstacle.End);
            AddMoment(obstacle.Cranes > 0 ? obstacle.WorkStart : null);
            AddMoment(obstacle.Cranes > 0 ? obstacle.WorkEnd : null);
        }
    }

    /// <summary>In seconds, counted from the first ship's earliest start. 1 wherever hours or tides count.</summary>
    public long Time => Math.Max(1, times);

    /// <summary>It divides the least cost that all visits together can have.</summary>
    public long Cost => Math.Max(1, Gcd(others, DivisorOfProduct(rates, Time)));

    public void Add(QuayShip ship)
    {
        if (ship.Berthing is not null || ship.Sailing is not null)
            times = 1;
        AddMoment(ship.Arrival);
        AddMoment(ship.PinnedStart);
        rates = Gcd(Gcd(rates, ship.ServiceRate), ship.WaitingRate);
        others = Gcd(others, ship.ChangeCost);
        if (ship.Deadline != SolverTime.Never)
        {
            AddMoment(ship.Deadline);
            rates = Gcd(rates, ship.LatenessRate);
        }

        foreach (var option in ship.Options)
        {
            AddMoment(option.Ready);
            var distance = Gcd(option.Berth.Spacing, option.PreferredPosition);
            others = Gcd(Gcd(others, option.ElsewhereCost), DivisorOfProduct(option.DistanceRate, distance));
            foreach (var mode in option.Modes)
            {
                AddMoment(mode.Unchanged?.Start);
                times = Gcd(times, mode.Handling);
                others = Gcd(others, mode.CraneCost);
            }
        }
    }

    /// <summary>The product, or one of its factors if it would overflow.</summary>
    private static long DivisorOfProduct(long a, long b) => (Int128)a * b <= long.MaxValue ? a * b : a;

    private static long Gcd(long a, long b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);

    private void AddMoment(long? moment) => times = Gcd(times, (moment - origin) ?? 0);
}
