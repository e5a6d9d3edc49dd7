using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// The Lagrangian relaxation of "no two ships share a piece of quay or a crane". With a multiplier for each step of
/// time of each of these cells, every ship chooses its visit alone. The multipliers are improved level by level, each
/// with a finer grid, a lower smoothing temperature and more iterations, and <see cref="CellCertificate"/> turns them
/// into a bound.
/// </summary>
internal sealed class CellDual
{
    private const int WorkPerOption = 700;
    private const int WorkPerNewMultiplier = 5;

    // In units of cost. It keeps the temperature above 0 where no ship is in another's way.
    private const double LeastTemperature = 1e-3;

    private readonly QuayProblem problem;
    private readonly CellDualParameters parameters;
    private readonly IEnumerator<long> pieces;
    private long knownCost;
    private long costQuantum;
    private long leastOverrun;
    private long certificateWork;
    private double temperature;

    /// <param name="known">Any solution. It shows when the port is busy, and how much that may cost.</param>
    public CellDual(QuayProblem problem, QuaySolution known, CellDualParameters? parameters = null)
    {
        this.problem = problem;
        this.parameters = parameters ?? new CellDualParameters();
        knownCost = known.Cost;
        pieces = Run(known).GetEnumerator();
        IsDone = problem.Ships.Length == 0;
    }

    /// <summary>No solution costs less.</summary>
    public long Bound { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>Tells of a cheaper solution. The ascent ends once the bound reaches its cost.</summary>
    public void OfferCost(long cost) => knownCost = Math.Min(knownCost, cost);

    /// <param name="work">About so many nanoseconds.</param>
    public void Advance(SearchThread thread, long work)
    {
        var before = thread.Work;
        while (!IsDone && thread.Work - before < work && !thread.MustStop)
        {
            IsDone = Bound >= knownCost || !pieces.MoveNext();
            thread.Work += IsDone ? 0 : pieces.Current;
        }
    }

    /// <summary>Yields the work of each short piece.</summary>
    private IEnumerable<long> Run(QuaySolution known)
    {
        var quanta = new Quanta(problem);
        var ships = new ShipColumns[problem.Ships.Length];
        for (var index = 0; index < ships.Length; index++)
        {
            ships[index] = new ShipColumns(problem.Ships[index]);
            quanta.Add(problem.Ships[index]);
            leastOverrun = Math.Max(leastOverrun, LeastOverrun(problem.Ships[index]));
            yield return WorkPerOption * problem.Ships[index].Options.Length;
        }

        costQuantum = quanta.Cost;
        var builder = new GridBuilder(known, quanta.Time);
        TrackPrices[] prices = [];
        for (var number = 0; number < parameters.Levels; number++)
        {
            var fineness = Math.Pow(parameters.Refinement, number);
            var cellsPerQuay = (int)(parameters.FirstCellsPerQuay * Math.Sqrt(fineness));
            var grid = builder.Build(parameters.FirstStepsPerStay * fineness, cellsPerQuay, parameters.MostMultipliers);
            Array.Resize(ref prices, grid.Tracks.Length);
            for (var track = 0; track < prices.Length; track++)
            {
                var width = builder.UsualWidth(grid, track) ?? parameters.CranesPerShip;
                var stepsPerStay = builder.UsualStay / (double)grid.Step;
                prices[track] = new TrackPrices(grid, grid.Tracks[track], stepsPerStay, width, prices[track]);
                yield return WorkPerNewMultiplier * prices[track].Multipliers.Length;
            }

            foreach (var work in RunLevel(new AscentLevel(problem, grid, prices, ships, parameters), number, ships))
                yield return work;
        }
    }

    private IEnumerable<long> RunLevel(AscentLevel level, int number, ShipColumns[] ships)
    {
        if (number == 0)
        {
            foreach (var work in Certify(level))
                yield return work;
            temperature = LeastTemperature + (parameters.FirstTemperature * (knownCost - Bound) / ships.Length);
        }

        var iterations = (int)(parameters.FirstIterations * Math.Pow(parameters.IterationsGrowth, number));
        var momentum = Math.Max(0, 1 - (parameters.Damping / iterations));
        var share = parameters.Temperature * Math.Pow(parameters.Cooling, number);
        var uncertifiedWork = 0L;
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            foreach (var work in level.Iterate(iteration, (float)temperature, momentum))
            {
                uncertifiedWork += work;
                yield return work;
            }

            // The temperature falls by equal factors, towards a last one that follows the ships' prices.
            var left = iterations - iteration;
            var last = Math.Max(LeastTemperature, share * ships.Average(ship => (double)ship.Value));
            temperature *= Math.Pow(last / temperature, 1.0 / left);
            if (left > 1 && uncertifiedWork < parameters.WorkPerCertificate * certificateWork)
                continue;

            uncertifiedWork = 0;
            foreach (var work in Certify(level))
                yield return work;
        }
    }

    private IEnumerable<long> Certify(AscentLevel level)
    {
        var largest = Math.Max(knownCost, level.Prices.Sum(track => track.Total));
        var certificate = new CellCertificate(level.Grid, level.Walk, largest);
        for (var track = 0; track < level.Prices.Length; track++)
            yield return certificate.AddTrack(track, level.Prices[track].Multipliers);
        foreach (var ship in problem.Ships)
            yield return certificate.AddShip(ship);

        certificateWork = certificate.Work;
        var visits = (certificate.Bound + costQuantum - 1) / costQuantum * costQuantum;
        Bound = Math.Max(Bound, visits + leastOverrun);
    }

    /// <summary>What time past "until" costs even if the ship is served first, and ends its work soonest.</summary>
    private long LeastOverrun(QuayShip ship) => ship.Options.SelectMany(option => option.Modes).Min(mode =>
        problem.OverrunCost(mode.Option.Berth, mode.StayAt(mode.Option.FirstStart(ship.EarliestStart)).WorkEnd));
}
