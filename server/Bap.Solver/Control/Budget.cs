namespace Bap.Solver.Control;

/// <summary>The stop rules of one search, and how much they leave for the next stretch of it.</summary>
internal sealed class Budget(SearchOptions options, Scoreboard board, CancellationToken stop)
{
    /// <summary>Whether nothing that the user gave ends the search.</summary>
    public bool IsDefault => options is { Method: Method.Anneal, TimeLimit: null, MoveLimit: null, StallLimit: null };

    public TimeSpan Elapsed => board.Elapsed;

    private TimeSpan? TimeLimit => IsDefault ? SearchOptions.DefaultTime : options.TimeLimit;

    /// <summary>The rule that ends the search now, if one does.</summary>
    public StopReason? Exhausted(long movesMade) => movesMade >= options.MoveLimit ? StopReason.MoveLimit : Interrupted(Elapsed);

    /// <summary>Like <see cref="Exhausted"/>, for a thread that counts its own moves.</summary>
    public StopReason? Interrupted(TimeSpan now) =>
        stop.IsCancellationRequested ? StopReason.Stopped
        : now >= TimeLimit ? StopReason.TimeLimit
        : now - board.ImprovedAt >= options.StallLimit ? StopReason.NoProgress
        : null;

    /// <summary>
    /// Paces a cycle of so many moves a thread. If all that is left of the budget is no more than
    /// <paramref name="mayStretchTo"/> moves a thread, the cycle takes it all.
    /// </summary>
    public Pace PaceFor(long moves, long movesMade, long mayStretchTo)
    {
        var now = Elapsed;
        var timeLeft = TimeLimit - now;
        var movesLeft = options.MoveLimit - movesMade;

        // Only the moves decide where there is a limit on them, so that the seed fixes the plan.
        var affordable = movesLeft ?? (movesMade * timeLeft?.TotalSeconds / now.TotalSeconds);
        var isLast = affordable <= (double)mayStretchTo * options.Threads && mayStretchTo > 0;
        var total = isLast ? movesLeft ?? long.MaxValue : Math.Min(moves * options.Threads, movesLeft ?? long.MaxValue);

        // A cycle improves the best plan only near its end, so it must be over well before the stall limit.
        var window = new[] { timeLeft, options.StallLimit / 2 }.Min();
        return new Pace(this, total, options.Threads, now, window, MovesLead: movesLeft is not null);
    }
}
