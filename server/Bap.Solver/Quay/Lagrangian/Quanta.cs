using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// The common divisors of a problem's times and costs. If all times are multiples of one quantum, rounding every start
/// down to a multiple keeps the rules and costs nothing. Too small a quantum only weakens the bound; too large a one
/// would make it false.
/// </summary>
/// <param name="Time">In seconds, counted from the first ship's earliest start. 1 wherever hours or tides count.</param>
/// <param name="Cost">It divides the least cost that all visits together can have.</param>
internal readonly record struct Quanta(long Time, long Cost)
{
    public static Quanta Of(QuayProblem problem)
    {
        var hasWindows = problem.Berths.Any(berth => berth.Hours is not null)
            || problem.Ships.Any(ship => ship.Berthing is not null || ship.Sailing is not null);
        var time = hasWindows ? 1 : Math.Max(1, TimeQuantumOf(problem));

        // A rate times a time is divided by the divisor of all rates times the quantum.
        var rates = problem.Berths.Aggregate(0L, (divisor, berth) =>
            berth.Hours is null ? divisor : Gcd(divisor, berth.OvertimeRate));
        var others = 0L;
        foreach (var ship in problem.Ships)
        {
            rates = Gcd(Gcd(rates, ship.ServiceRate), ship.WaitingRate);
            rates = ship.Deadline == SolverTime.Never ? rates : Gcd(rates, ship.LatenessRate);
            others = Gcd(others, ship.ChangeCost);
            foreach (var option in ship.Options)
            {
                others = Gcd(others, option.ElsewhereCost);
                var distance = Gcd(option.Berth.Spacing, option.PreferredPosition);
                others = Gcd(others, DivisorOfProduct(option.DistanceRate, distance));
                foreach (var mode in option.Modes)
                    others = Gcd(others, mode.CraneCost);
            }
        }

        return new Quanta(time, Math.Max(1, Gcd(others, DivisorOfProduct(rates, time))));
    }

    private static long TimeQuantumOf(QuayProblem problem)
    {
        var origin = problem.Ships[0].EarliestStart;
        var quantum = problem.Berths.Aggregate(0L, (divisor, berth) => Gcd(divisor, berth.Gap));
        foreach (var obstacle in problem.Obstacles.SelectMany(index => index.All))
        {
            AddMoment(obstacle.Start);
            AddMoment(obstacle.End);
            AddMoment(obstacle.Cranes > 0 ? obstacle.WorkStart : null);
            AddMoment(obstacle.Cranes > 0 ? obstacle.WorkEnd : null);
        }

        foreach (var ship in problem.Ships)
        {
            AddMoment(ship.Arrival);
            AddMoment(ship.PinnedStart);
            AddMoment(ship.Deadline == SolverTime.Never ? null : ship.Deadline);
            foreach (var option in ship.Options)
            {
                AddMoment(option.Ready);
                foreach (var mode in option.Modes)
                {
                    quantum = Gcd(quantum, mode.Handling);
                    AddMoment(mode.Unchanged?.Start);
                }
            }
        }

        return quantum;

        void AddMoment(long? moment) => quantum = Gcd(quantum, (moment - origin) ?? 0);
    }

    /// <summary>The product, or one of its factors if it would overflow.</summary>
    private static long DivisorOfProduct(long a, long b) => (Int128)a * b <= long.MaxValue ? a * b : a;

    private static long Gcd(long a, long b) => b == 0 ? Math.Abs(a) : Gcd(b, a % b);
}
