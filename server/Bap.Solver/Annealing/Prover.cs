using Bap.Solver.Control;
using Bap.Solver.Model;
using Bap.Solver.Prices;
using Bap.Solver.Proving;

namespace Bap.Solver.Annealing;

/// <summary>
/// The errands that raise the lower bound: one of each kind at a time, and each kind within its share of the work.
/// </summary>
/// <param name="offer">Takes a plan that the exact search has improved.</param>
internal sealed class Prover(Problem problem, Scoreboard board, Action<Layout> offer)
{
    private const long WorkInErrand = 100_000_000;

    private readonly BusyPeriods periods = new(problem);
    private readonly Climb climb = new(problem);
    private Proof proof = new(board.Best, Cost: 0, new bool[problem.Ships.Length]);
    private (bool IsBusy, long Work) exact;
    private (bool IsBusy, long Work) priced;
    private long workForPeriod = 30_000_000;

    /// <summary>The whole problem's prices, once they have settled.</summary>
    public double[]? Prices { get; private set; }

    public long PlainBound => proof.PlainBound;

    /// <summary>Null if it is not the bound's turn.</summary>
    /// <param name="work">All that the search has done.</param>
    public Errand? Next(Layout best, Lane lane, long work)
    {
        // The first rung of prices matters most. Later ones only sharpen the bound.
        return !exact.IsBusy && (exact.Work == 0 || exact.Work + workForPeriod <= 0.15 * work) ? SolvePeriods(best, lane)
            : !priced.IsBusy && !climb.IsDone && priced.Work <= (Prices is null ? 0.4 : 0.25) * work ? ClimbOn(best, lane)
            : null;
    }

    private Errand SolvePeriods(Layout best, Lane lane)
    {
        var (before, allowed) = (lane.Work, workForPeriod);
        (exact.IsBusy, workForPeriod) = (true, 2 * allowed);
        return new Errand(Moves: 0, () =>
        {
            lane.Phase = Phase.Proving;
            var found = periods.Prove(best, allowed, totalWork: 3 * allowed, lane);
            return () =>
            {
                (proof, exact) = (found, (false, exact.Work + lane.Work - before));
                offer(found.Plan);
                board.Prove(PlainBound);
            };
        });
    }

    private Errand ClimbOn(Layout best, Lane lane)
    {
        var (before, known, solved) = (lane.Work, board.Bound, proof);
        priced.IsBusy = true;
        return new Errand(Moves: 0, () =>
        {
            lane.Phase = Phase.Pricing;
            do
                climb.Advance(best, lane);
            while (!climb.IsRungOver && lane.Work - before < WorkInErrand && climb.Market!.Value <= best.Cost - problem.Beat);

            // A certificate takes as long as some stages do, so it waits until there is something to show.
            var isDue = climb.IsRungOver || climb.Market!.Value - known > 0.3 * (best.Cost - known);
            var bound = isDue && climb.Market is { } market ? Certify(market, solved, lane) : 0;
            return () =>
            {
                (priced, Prices) = ((false, priced.Work + lane.Work - before), climb.Settled);
                board.Prove(bound);
            };
        });
    }

    /// <summary>
    /// The better of two bounds: from all the prices, and from the solved periods with the other ships' prices.
    /// </summary>
    private long Certify(Market market, Proof solved, Lane lane)
    {
        var bound = Certificate.Bound(problem, market.Grid, market.Prices, withOverruns: true, lane);
        return solved.Cost == 0 ? bound : Math.Max(bound, solved.With(market.Grid, market.Prices, lane));
    }
}
