using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay;

/// <summary>
/// The best solution and lower bound so far, in the problem's units. It passes each on to the <see cref="Scoreboard"/>
/// as visits and money. Only one thread at a time may offer.
/// </summary>
internal sealed class QuayIncumbent
{
    private readonly QuayCompiler compiler;

    public QuayIncumbent(QuayCompiler compiler, QuaySolution first, Scoreboard board)
    {
        this.compiler = compiler;
        Board = board;
        Best = first;
        board.Begin(compiler.ToOfferedPlan(first), fixedCost: compiler.ToTotal(0));
    }

    public Scoreboard Board { get; }

    public QuayProblem Problem => compiler.Problem;

    public QuaySolution Best { get; private set; }

    /// <summary>No solution costs less.</summary>
    public long Bound { get; private set; }

    /// <summary>One that costs the same takes the best one's place, so that the search can drift.</summary>
    public void Offer(QuaySolution solution)
    {
        if (solution.Cost < Best.Cost)
            Board.OfferPlan(compiler.ToOfferedPlan(solution));
        if (solution.Cost <= Best.Cost)
            Best = solution;
    }

    public void OfferBound(long bound)
    {
        Bound = Math.Max(Bound, bound);
        Board.OfferBound(compiler.ToTotal(Bound));
    }

    /// <summary>Shows a solution in progress reports as the thread's current one. Any thread may call this.</summary>
    public void ShowCurrent(SearchThread thread, QuaySolution solution) =>
        thread.Current = compiler.ToOfferedPlan(solution);
}
