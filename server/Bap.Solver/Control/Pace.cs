namespace Bap.Solver.Control;

/// <summary>Tells how far along a cycle is: by its moves or by its time, whichever runs out first.</summary>
/// <param name="MovesLead">Whether the clock must keep out of it until half of the time has gone.</param>
internal sealed record Pace(Budget Budget, long Moves, int Threads, TimeSpan Start, TimeSpan? Window, bool MovesLead)
{
    public long MovesFor(int thread) => (Moves / Threads) + (thread < Moves % Threads ? 1 : 0);

    /// <summary>From 0 to 1. It is 1 as soon as a stop rule holds.</summary>
    public double Share(long made, long of)
    {
        var now = Budget.Elapsed;
        if (Budget.Interrupted(now) is not null)
            return 1;

        var byTime = (now - Start) / Window ?? 0;
        return Math.Max((double)made / of, MovesLead ? (2 * byTime) - 1 : byTime);
    }
}
