using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Layouts;
using Bap.Solver.Time;

namespace Bap.Solver.Arranging;

/// <summary>
/// Lagrangian multipliers for the number of cranes in use at each start, by the subgradient method. Without them a beam
/// gives each ship all the cranes that it can use, and leaves too few for the later ones.
/// </summary>
internal sealed class CranePrices
{
    private const int Iterations = 300;

    // The first step, as a share of the usual price of a crane.
    private const double FirstStep = 0.3;

    // By ship, then by number of cranes: the first ship that starts after its work.
    private readonly int[][] firstAfterWork;

    // By ship: the sum of the prices at the starts before its own.
    private readonly double[] running;

    public CranePrices(PlaceProblem problem)
    {
        long[] starts = [.. problem.Visits.Select(visit => visit.Start), SolverTime.Never];
        running = new double[starts.Length];
        firstAfterWork = Array.ConvertAll(problem.Options, options =>
        {
            var byCranes = new int[options.Max(option => option.Ship.Cranes) + 1];
            foreach (var option in options)
                byCranes[option.Ship.Cranes] = Sorted.FirstAbove(starts, option.Ship.Stay.WorkEnd - 1);
            return byCranes;
        });

        var choosers = Array.FindAll(problem.Options, options => options.Length > 1);
        if (choosers.Length > 0)
            Ascend(problem, choosers.Average(UsualPrice));
    }

    /// <summary>The price of a ship's cranes at the starts from that of another ship on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(TimedShip ship, int from) =>
        ship.Cranes * Math.Max(0, running[FirstAfterWork(ship)] - running[from]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstAfterWork(TimedShip ship) => firstAfterWork[ship.Option.Ship.Number][ship.Cranes];

    /// <summary>What a crane at one start is worth to a ship. Its options come cheapest first.</summary>
    private double UsualPrice(PlaceOption[] options)
    {
        var ship = options[0].Ship;
        return options[1].Cost / Math.Max(1, FirstAfterWork(ship) - ship.Option.Ship.Number);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ascend(PlaceProblem problem, double usualPrice)
    {
        var prices = new double[problem.Options.Length];
        var changes = new int[running.Length];
        for (var iteration = 1; iteration <= Iterations; iteration++)
        {
            Array.Clear(changes);
            for (var ship = 0; ship < prices.Length; ship++)
            {
                var cheapest = Cheapest(problem.Options[ship], ship);
                changes[ship] += cheapest.Cranes;
                changes[FirstAfterWork(cheapest)] -= cheapest.Cranes;
            }

            var step = FirstStep * usualPrice / Math.Sqrt(iteration) * (1 - ((double)iteration / Iterations));
            var inUse = 0;
            for (var ship = 0; ship < prices.Length; ship++)
            {
                inUse += changes[ship];
                prices[ship] = Math.Max(0, prices[ship] + (step * (inUse - problem.Berth.Cranes)));
                running[ship + 1] = running[ship] + prices[ship];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TimedShip Cheapest(PlaceOption[] options, int ship)
    {
        var best = options[0];
        foreach (var option in options)
        {
            if (option.Cost + Of(option.Ship, ship) < best.Cost + Of(best.Ship, ship))
                best = option;
        }

        return best.Ship;
    }
}
