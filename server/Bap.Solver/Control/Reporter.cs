using Bap.Solver.Queues;

namespace Bap.Solver.Control;

/// <summary>Copies one thread's chain to the scoreboard: often enough for the stream, and too seldom to slow the search.</summary>
internal sealed class Reporter(Scoreboard board, int thread, Chain chain, IEnumerable<MoveKind> kinds)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(40);

    private TimeSpan due = board.Elapsed + Interval;

    public void ReportIfDue(double temperature)
    {
        if (board.Elapsed >= due)
            Report(temperature);
    }

    public void Report(double temperature)
    {
        if (board.WouldTake(chain.BestCost, thread))
            board.Offer(chain.Best(), thread);
        board.Post(thread, new ThreadState(temperature, chain.Schedule.ToLayout().Terms, chain.Tally.ToCounts(kinds)));
        due = board.Elapsed + Interval;
    }
}
