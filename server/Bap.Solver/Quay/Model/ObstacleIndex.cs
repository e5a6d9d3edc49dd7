using System.Runtime.CompilerServices;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Quay.Model;

/// <summary>The obstacles of one berth, sorted so that those in a period are found quickly.</summary>
internal sealed class ObstacleIndex
{
    // Longer ones are kept apart, since each would make every search in its time start from it.
    private const long LongestIndexed = 14L * NodaConstants.SecondsPerDay;

    private readonly Obstacle[] byStart;
    private readonly Obstacle[] lasting;

    // For each of byStart, the latest end up to it. One more entry ends every search.
    private readonly long[] latestEnds;

    public ObstacleIndex(IEnumerable<Obstacle> obstacles)
    {
        All = [.. obstacles.OrderBy(obstacle => obstacle.Start)];
        byStart = Array.FindAll(All, obstacle => obstacle.End - obstacle.Start <= LongestIndexed);
        lasting = Array.FindAll(All, obstacle => obstacle.End - obstacle.Start > LongestIndexed);
        latestEnds = new long[byStart.Length + 1];
        var latest = -SolverTime.Never;
        for (var index = 0; index < byStart.Length; index++)
        {
            latest = Math.Max(latest, byStart[index].End);
            latestEnds[index] = latest;
        }

        latestEnds[^1] = long.MaxValue / 2;
    }

    /// <summary>By start.</summary>
    public Obstacle[] All { get; }

    /// <summary>To be checked beside <see cref="Near"/>, whatever the period.</summary>
    public ReadOnlySpan<Obstacle> Lasting => lasting;

    /// <summary>The other obstacles that overlap a period, and maybe a few that end before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Obstacle> Near(long start, long end)
    {
        var first = Sorted.FirstAbove(latestEnds, start);
        var last = first;
        while (last < byStart.Length && byStart[last].Start < end)
            last++;
        return byStart.AsSpan(first, last - first);
    }
}
