using System.Runtime.CompilerServices;

namespace Bap.Solver.Search;

/// <summary>One thread's counts of moves, by kind. Other threads may read them at any time.</summary>
internal sealed class MoveTally
{
    private readonly (long Tried, long Accepted, long Improving)[] counts =
        new (long, long, long)[Enum.GetValues<MoveKind>().Length];

    public long Tried
    {
        get
        {
            var sum = 0L;
            foreach (var count in counts)
                sum += count.Tried;
            return sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountTried(MoveKind kind) => counts[(int)kind].Tried++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountAccepted(MoveKind kind, bool improving)
    {
        counts[(int)kind].Accepted++;
        counts[(int)kind].Improving += improving ? 1 : 0;
    }

    public void Count(MoveKind kind, long tried = 0, long accepted = 0, long improving = 0)
    {
        counts[(int)kind].Tried += tried;
        counts[(int)kind].Accepted += accepted;
        counts[(int)kind].Improving += improving;
    }

    public MoveCount[] ToCounts(IEnumerable<MoveKind> kinds) => [.. kinds.Select(CountOf)];

    private MoveCount CountOf(MoveKind kind)
    {
        var (tried, accepted, improving) = counts[(int)kind];
        return new MoveCount(kind, tried, accepted, improving);
    }
}
