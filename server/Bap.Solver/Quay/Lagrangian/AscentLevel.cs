using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Lagrangian;

/// <summary>
/// Improves the multipliers of one grid by accelerated gradient ascent on the smoothed dual. It counts in floats, and
/// proves nothing. Its methods yield the work of each short piece, so that the caller can stop between any two.
/// </summary>
internal sealed class AscentLevel
{
    private const int FewestColumnsPerShip = 16;
    private const int MostColumnsPerShip = 4096;

    private readonly ShipColumns[] ships;
    private readonly CellDualParameters parameters;
    private readonly ColumnPricer pricer;
    private readonly SmoothedChoice choice;

    /// <param name="prices">By track.</param>
    public AscentLevel(
        QuayProblem problem, CellGrid grid, TrackPrices[] prices, ShipColumns[] ships, CellDualParameters parameters)
    {
        this.ships = ships;
        this.parameters = parameters;
        Grid = grid;
        Prices = prices;
        Walk = new StartWalk(problem, grid);
        var mostColumns = Math.Clamp(parameters.MostColumns / ships.Length, FewestColumnsPerShip, MostColumnsPerShip);
        pricer = new ColumnPricer(grid, Walk, prices, mostColumns);
        choice = new SmoothedChoice(prices);
    }

    public CellGrid Grid { get; }

    public TrackPrices[] Prices { get; }

    public StartWalk Walk { get; }

    /// <param name="iteration">From 0, at which the ships drop the columns of the last level.</param>
    public IEnumerable<long> Iterate(int iteration, float temperature, float momentum)
    {
        for (var index = 0; index < ships.Length; index++)
        {
            var ship = ships[index];
            var before = pricer.Work + choice.Work;
            var isDue = iteration == 0 || (iteration + index) % parameters.RenewalInterval == 0;
            if (isDue || ship.Value > ship.StaleAbove)
                pricer.Renew(ship, parameters.Margin * temperature);
            choice.AddUse(ship, temperature);
            yield return pricer.Work + choice.Work - before;
        }

        foreach (var track in Prices)
        {
            track.Update(parameters.EvenStep * temperature, parameters.RelativeStep * temperature, momentum);
            yield return track.UpdateWork;
        }
    }
}
