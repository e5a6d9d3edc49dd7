using System.Runtime.CompilerServices;
using Bap.Solver.Model;
using Bap.Solver.Queues;

namespace Bap.Solver.Annealing;

/// <summary>The Metropolis loop of one thread. It allocates nothing.</summary>
internal sealed class Annealer
{
    // -ln(u) for evenly spread u. A move passes if it adds at most T times one of these, which is a chance of exp(-price / T).
    private static readonly float[] Tolerances = [.. Enumerable.Range(0, 4096).Select(i => (float)-Math.Log((i + 0.5) / 4096))];

    private readonly Dice dice;
    private readonly AlignedMoves moves;
    private readonly MoveKind[] mix;

    public Annealer(Problem problem, Layout start, Dice dice)
    {
        Chain = new Chain(problem, start);
        (this.dice, moves, mix) = (dice, new AlignedMoves(Chain.Schedule, dice), AlignedMoves.Mix(problem));
    }

    public Chain Chain { get; }

    public IEnumerable<MoveKind> Kinds => mix.Distinct();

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
            if (moves.Draw(dice.Pick<MoveKind>(mix)) && Chain.Schedule.Price() is > 0 and < BerthQueue.Impossible / 2 and var rise)
                rises.Add(rise);
        }

        return rises;
    }
}
