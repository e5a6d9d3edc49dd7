using System.Runtime.CompilerServices;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Model;

/// <summary>The positions from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct BollardRange(int First, int Last);

/// <summary>A ship at one berth that can serve it.</summary>
internal sealed class BerthOption
{
    public required QuayShip Ship { get; init; }

    public required QuayBerth Berth { get; init; }

    /// <summary>In centimetres.</summary>
    public required long Length { get; init; }

    /// <summary>
    /// Its length and the clearance, in bollards and rounded up. Two ships that the search places are far enough apart
    /// exactly if one's position plus its width is at most the other's position.
    /// </summary>
    public required int Width { get; init; }

    /// <summary>Where the depth and its pins let it lie, from left to right. There is at least one.</summary>
    public required BollardRange[] Ranges { get; init; }

    /// <summary>In centimetres. It need not be at a bollard, or on the quay.</summary>
    public required long PreferredPosition { get; init; }

    /// <summary>For each centimetre from there. 0 if it has no wish.</summary>
    public required long DistanceRate { get; init; }

    /// <summary>Charged because it prefers another berth.</summary>
    public required long ElsewhereCost { get; init; }

    /// <summary>The latest of its arrival, the berth's "from" and the moment of a re-plan.</summary>
    public required long Ready { get; init; }

    /// <summary>By number of cranes. There is at least one.</summary>
    public Mode[] Modes { get; set; } = [];

    /// <summary>The bollard nearest to the preferred position. The ship may not be allowed there.</summary>
    public required int PreferredBollard { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long DistanceCost(int position) => DistanceRate * Math.Abs((position * Berth.Spacing) - PreferredPosition);

    /// <summary>
    /// The first moment, from this one on, at which the ship may berth, whatever else lies there.
    /// <see cref="SolverTime.Never"/> if its pinned start has passed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FirstStart(long from)
    {
        if (Ship.PinnedStart is { } pinned)
            return from <= pinned ? pinned : SolverTime.Never;

        var start = Math.Max(from, Ready);
        return Ship.Berthing is null && Berth.Hours is null ? start : FirstAllowedStart(start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FirstAllowedStart(long start)
    {
        while (true)
        {
            var open = Berth.Hours?.FirstOpen(start) ?? start;
            start = Ship.Berthing?.FirstAllowed(open) ?? open;
            if (start == open || Berth.Hours is null)
                return start;
        }
    }
}
