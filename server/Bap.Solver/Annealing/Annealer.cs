using System.Runtime.CompilerServices;
using Bap.Solver.Control;
using Bap.Solver.Model;
using Bap.Solver.Queues;

namespace Bap.Solver.Annealing;

/// <summary>The Metropolis loop of one thread. It allocates nothing.</summary>
internal sealed class Annealer
{
    private const int MovesPerStep = 512;
    private const int WorkPerMove = 150;

    // -ln(u) for evenly spread u. A move passes if it adds at most T times one of these, which is a chance of exp(-price / T).
    private static readonly float[] Tolerances = [.. Enumerable.Range(0, 4096).Select(i => (float)-Math.Log((i + 0.5) / 4096))];

    private readonly Dice dice;
    private readonly AlignedMoves moves;
    private readonly MoveKind[] mix;

    public Annealer(Layout start, Dice dice, MoveTally tally)
    {
        Chain = new Chain(start, tally);
        (this.dice, moves, mix) = (dice, new AlignedMoves(Chain.Schedule, dice), AlignedMoves.Mix(start.Problem));
    }

    public Chain Chain { get; }

    /// <summary>Makes so many moves, or fewer if the search must end, and gives the best plan that it has seen.</summary>
    /// <param name="temperatureAt">By the share of the moves that are made.</param>
    public Layout Cool(long moves, Func<double, double> temperatureAt, Lane lane)
    {
        moves = Math.Min(moves, lane.MovesLeft);
        for (long made = 0; made < moves && !lane.MustStop; made += MovesPerStep)
            Walk((int)Math.Min(MovesPerStep, moves - made), lane.Temperature = temperatureAt((double)made / moves));
        lane.Work += WorkPerMove * moves;
        return Chain.Best();
    }

    /// <param name="temperature">In the problem's unit of cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Walk(int count, double temperature)
    {
        var (chain, tolerances) = (Chain, Tolerances);
        for (var move = 0; move < count; move++)
        {
            var kind = dice.Pick<MoveKind>(mix);
            chain.Tally.CountTried(kind);
            if (moves.Draw(kind))
                chain.Consider(kind, (long)(temperature * dice.Pick<float>(tolerances)));
        }
    }

    /// <summary>What some random moves would add to the cost, for those that would add anything. It makes none of them.</summary>
    public List<long> SampleRises(int count)
    {
        var rises = new List<long>(count);
        for (var move = 0; move < count; move++)
        {
            if (moves.Draw(dice.Pick<MoveKind>(mix))
                && Chain.Schedule.Price() is > 0 and < BerthQueue.Impossible / 2 and var rise)
            {
                rises.Add(rise);
            }
        }

        return rises;
    }
}
