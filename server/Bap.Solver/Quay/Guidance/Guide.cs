using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Guidance;

/// <summary>
/// Prices of quay and crane time, from which a beam search estimates what a partial solution will cost.
/// </summary>
internal sealed class Guide
{
    // A ship's values are listed for so many cells past the last start that the dual has needed.
    private const int ExtraCells = 12;

    /// <param name="runningPrices">In the rows of <see cref="CumulativeDual"/>, as is the capacity.</param>
    public Guide(
        QuayProblem problem,
        PriceGrid grid,
        float[] runningPrices,
        float[] capacity,
        ShipChoices[] choices,
        Surcharges surcharges)
    {
        Grid = grid;
        var lines = grid.Cells + 1;
        var rows = runningPrices.Chunk(lines).Select(row => Array.ConvertAll(row, price => (double)price)).ToList();
        Space = Array.ConvertAll(problem.Berths, berth => rows[2 * berth.Number]);
        Cranes = Array.ConvertAll(problem.Berths, berth => rows[(2 * berth.Number) + 1]);
        Capacity = new double[lines];
        for (var cell = 0; cell < grid.Cells; cell++)
        {
            Capacity[cell + 1] = Capacity[cell];
            for (var row = 0; row < rows.Count; row++)
                Capacity[cell + 1] += (rows[row][cell + 1] - rows[row][cell]) * capacity[(row * lines) + cell];
        }

        var values = problem.Ships.Zip(choices, (ship, itsChoices) => ValueOf(ship, itsChoices, surcharges));
        Ships = [.. values.OrderBy(ship => ship.BestStart)];
    }

    public PriceGrid Grid { get; }

    /// <summary>By berth, then by grid line: the price of one bollard up to then.</summary>
    public double[][] Space { get; }

    /// <summary>The same for one crane.</summary>
    public double[][] Cranes { get; }

    /// <summary>By grid line: the price of all free bollards and cranes up to then.</summary>
    public double[] Capacity { get; }

    /// <summary>By the start that each would choose at these prices.</summary>
    public ShipValue[] Ships { get; }

    /// <summary>The running prices of a bollard and of a crane, at the moments when a visit frees them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Space, double Crane) PricesAtEnd(QuayBerth berth, in Stay stay) => (
        Grid.Locate(stay.Departure + berth.Gap).In(Space[berth.Number]),
        berth.Cranes == 0 ? 0 : Grid.Locate(stay.WorkEnd).In(Cranes[berth.Number]));

    /// <summary>The price of a visit's bollards and cranes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOf(Mode mode, in Stay stay, GridPoint start)
    {
        var berth = mode.Option.Berth;
        var (space, crane) = PricesAtEnd(berth, stay);
        return (mode.Option.Width * (space - start.In(Space[berth.Number])))
            + (mode.Cranes * (crane - start.In(Cranes[berth.Number])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ShipValue ValueOf(QuayShip ship, ShipChoices choices, Surcharges surcharges)
    {
        for (var cell = 0; cell < ExtraCells; cell++)
            choices.ListMore();

        var firstCell = Grid.Locate(ship.EarliestStart).Cell;
        var best = (Value: double.MaxValue, Cost: 0.0, Start: ship.EarliestStart);
        List<double> least = [];
        for (var index = 0; index < choices.All.Length; index++)
        {
            var (mode, start) = choices.VisitOf(index);
            var point = Grid.Locate(start);
            var cost = choices.All[index].Cost;
            var value = cost + PriceOf(mode, mode.StayAt(start), point);
            while (least.Count <= point.Cell - firstCell)
                least.Add(double.MaxValue);
            least[point.Cell - firstCell] = Math.Min(least[point.Cell - firstCell], value);
            if (value < best.Value)
                best = (value, cost, start);
        }

        // One more cell gives the slope past the table: that of a ship that is late.
        var waitingRate = (double)ship.ServiceRate + ship.WaitingRate;
        if (least.Count == 0)
            least.Add(0);
        least.Add(least[^1] + (Grid.Step * (waitingRate + ship.LatenessRate)));
        for (var cell = least.Count - 2; cell >= 0; cell--)
            least[cell] = Math.Min(least[cell], least[cell + 1]);

        return new ShipValue(ship, best.Start, firstCell, [.. least])
        {
            FixedSurcharge = surcharges.OnCost * best.Cost,
            SurchargePerSecond = surcharges.OnWaiting * waitingRate,
        };
    }
}
