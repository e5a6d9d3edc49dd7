using Bap.Solver.Control;
using Bap.Solver.Model;

namespace Bap.Solver.Tests;

internal static class Lanes
{
    /// <summary>One that nothing stops, for a part of the search on its own.</summary>
    public static Lane For(Translation translation)
    {
        var board = new Scoreboard(translation, FirstComeFirstServed.Plan(translation.Problem), () => TimeSpan.Zero);
        return board.AddLane(new Budget(new SearchOptions(), board, brake: null, CancellationToken.None), []);
    }
}
