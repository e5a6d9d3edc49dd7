using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Guidance;

/// <summary>
/// Finds Lagrangian multipliers for a relaxation that forgets positions: in each cell of time, the ships at a berth
/// must not add up to more bollards or cranes than it has. They only guide the search, and prove nothing.
/// It uses the volume algorithm of Barahona and Anbil (2000).
/// </summary>
internal sealed class CumulativeDual
{
    private const double CellsPerHandling = 12;

    // The cells grow if there would be more than the greater of these allows.
    private const int CellsPerShip = 4;
    private const int CellsAlwaysAllowed = 400;

    // For all ships together. Where ships wait long, or have many berths and modes, this makes the cells grow too.
    private const int MostChoices = 2_000_000;

    // The share of the latest subgradient in the direction.
    private const float Smoothing = 0.07f;

    // The step's factor grows after each improvement, and shrinks after so many iterations without one.
    private const double FirstFactor = 0.1;
    private const double LargestFactor = 2;
    private const double Growth = 1.1;
    private const double Shrinkage = 0.66;
    private const int FailuresBeforeShrinking = 6;

    // The step aims at the known cost, but at least this far above the best value.
    private const double LeastAmbition = 1.05;

    private readonly QuaySolution known;
    private readonly PriceGrid grid;
    private readonly ShipChoices[] ships;

    // These have a row for each berth's bollards and one for its cranes. A row has an entry for each grid line.
    private readonly float[] capacity;
    private readonly float[] runningPrices;
    private readonly float[] excess;

    // By row: all of the resource. Multipliers and excesses are for this much, so that all rows weigh alike.
    private readonly float[] sizes;

    private readonly float[] direction;
    private float[] best;
    private float[] trial;
    private double bestValue = double.NegativeInfinity;
    private double factor = FirstFactor;
    private int failures;

    /// <param name="known">Any solution. It gives the horizon, and a cost to aim the steps at.</param>
    /// <param name="from">No visit is to start before this.</param>
    /// <param name="spaceShare">
    /// The share of the bollards that counts as usable, since ships never fill a quay exactly.
    /// </param>
    /// <param name="craneShare">The same for cranes.</param>
    public CumulativeDual(QuaySolution known, long from, double spaceShare, double craneShare)
    {
        this.known = known;
        var problem = known.Problem;
        grid = GridFor(known, Math.Max(from, problem.Ships[0].EarliestStart));
        var places = new FreePlaces();
        var mostChoices = 2 * MostChoices / problem.Ships.Length;
        ships = Array.ConvertAll(problem.Ships, ship => new ShipChoices(ship, problem, grid, places, mostChoices));
        sizes = [.. problem.Berths.SelectMany(berth => new float[] { berth.Bollards, Math.Max(1, berth.Cranes) })];
        capacity = new float[sizes.Length * RowLength];
        runningPrices = new float[capacity.Length];
        excess = new float[capacity.Length];
        direction = new float[capacity.Length];
        best = new float[capacity.Length];
        trial = new float[capacity.Length];
        foreach (var berth in problem.Berths)
            SetCapacity(berth, berth.Bollards == 1 ? 1 : spaceShare, craneShare);
    }

    public int Iterations { get; private set; }

    private int RowLength => grid.Cells + 1;

    /// <summary>Takes a step from the best multipliers, along an average of the subgradients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Iterate(SearchThread thread)
    {
        var step = Iterations == 0 ? 0 : StepLength();
        for (var index = 0; index < best.Length; index++)
            trial[index] = Math.Max(0, best[index] + (step * direction[index]));

        var value = Evaluate(trial, thread);
        var weight = Iterations == 0 ? 1 : Smoothing;
        for (var index = 0; index < best.Length; index++)
            direction[index] += weight * (excess[index] - direction[index]);

        Iterations++;
        failures++;
        if (value > bestValue)
        {
            bestValue = value;
            (best, trial) = (trial, best);
            factor = Math.Min(LargestFactor, factor * Growth);
            failures = 0;
        }
        else if (failures % FailuresBeforeShrinking == 0)
        {
            factor *= Shrinkage;
        }
    }

    public Guide ToGuide(Surcharges surcharges, SearchThread thread)
    {
        Evaluate(best, thread);
        return new Guide(known.Problem, grid, runningPrices, capacity, ships, surcharges);
    }

    private static PriceGrid GridFor(QuaySolution known, long origin)
    {
        var handlings = known.Visits.Select(visit => visit.Stay.WorkEnd - visit.Stay.Start).Order().ToList();
        var length = known.Visits.Max(visit => visit.Release) - origin + handlings[^1];
        var mostCells = Math.Max(CellsAlwaysAllowed, CellsPerShip * handlings.Count);
        var step = Math.Max(handlings[handlings.Count / 2] / CellsPerHandling, (double)length / mostCells);
        var modes = known.Problem.Ships.Sum(ship => ship.Options.Sum(option => (double)option.Modes.Length));
        var longestInPort =
            known.Visits.Max(visit => visit.Stay.Departure - Math.Max(origin, visit.Ship.EarliestStart));
        step = Math.Max(step, modes * longestInPort / MostChoices);
        var wholeMinutes = 60 * (long)Math.Ceiling(step / 60);
        return new PriceGrid(origin, wholeMinutes, (int)(length / wholeMinutes) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float StepLength()
    {
        var norm = 0.0;
        for (var index = 0; index < best.Length; index++)
            norm += best[index] > 0 || direction[index] > 0 ? direction[index] * direction[index] : 0;

        var target = Math.Max(known.Cost, LeastAmbition * bestValue);
        return norm < float.Epsilon ? 0 : (float)(factor * (target - bestValue) / norm);
    }

    private void SetCapacity(QuayBerth berth, double spaceShare, double craneShare)
    {
        var space = capacity.AsSpan(2 * berth.Number * RowLength, grid.Cells);
        var cranes = capacity.AsSpan(((2 * berth.Number) + 1) * RowLength, grid.Cells);
        space.Fill(berth.Bollards);
        cranes.Fill(berth.Cranes);
        foreach (var obstacle in known.Problem.Obstacles[berth.Number].All.TakeWhile(one => one.Start < grid.End))
        {
            var width = (obstacle.To - obstacle.From - berth.Clearance) / (float)berth.Spacing;
            var isVisit = obstacle.WorkEnd > obstacle.WorkStart && !obstacle.IsOutage;
            var from = grid.NearestLine(isVisit ? obstacle.WorkStart : obstacle.Start);
            foreach (ref var left in space[from..grid.NearestLine(obstacle.End)])
                left -= Math.Max(0, width);
            foreach (ref var left in cranes[grid.NearestLine(obstacle.WorkStart)..grid.NearestLine(obstacle.WorkEnd)])
                left -= obstacle.Cranes;
        }

        foreach (ref var left in space)
            left = (float)(spaceShare * Math.Max(0, left));
        foreach (ref var left in cranes)
            left = (float)(craneShare * Math.Max(0, left));
    }

    /// <summary>The dual's value at these multipliers. It leaves the subgradient in <see cref="excess"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(float[] multipliers, SearchThread thread)
    {
        var value = 0.0;
        for (var row = 0; row < sizes.Length; row++)
        {
            var total = 0.0;
            for (var index = row * RowLength; index < (row + 1) * RowLength; index++)
            {
                runningPrices[index] = (float)total;
                total += multipliers[index] / sizes[row];
                value -= multipliers[index] / sizes[row] * capacity[index];
            }
        }

        Array.Clear(excess);
        foreach (var ship in ships)
        {
            var (index, least) = ship.Cheapest(runningPrices);
            thread.Work += 2 * ship.All.Length;
            if (index < 0)
                continue;

            var choice = ship.All[index];
            value += least;
            excess[choice.Start] += choice.Width;
            excess[choice.Release] -= choice.Width;
            excess[choice.WorkStart] += choice.Cranes;
            excess[choice.WorkEnd] -= choice.Cranes;
        }

        for (var row = 0; row < sizes.Length; row++)
        {
            var used = 0f;
            for (var index = row * RowLength; index < (row + 1) * RowLength; index++)
            {
                used += excess[index];
                excess[index] = (used - capacity[index]) / sizes[row];
            }
        }

        thread.Work += 8 * capacity.Length;
        return value;
    }
}
