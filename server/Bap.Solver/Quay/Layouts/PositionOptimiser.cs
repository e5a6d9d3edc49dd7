using System.Numerics;
using System.Runtime.CompilerServices;

namespace Bap.Solver.Quay.Layouts;

/// <summary>
/// Slides the ships of a layout to the positions that cost least, keeping their order. The cost is convex and the
/// rules are differences, so the positions are optimal once no group of ships gains by a step to the left or right.
/// </summary>
internal static class PositionOptimiser
{
    // Sets of ships are bits.
    private const int MostShips = 64;

    // Every subset of the ships that want to go one way is tried, so only so many of them count.
    private const int MostLeaders = 6;

    public static void Optimise(Span<LayoutEntry> entries)
    {
        if (entries.Length > MostShips)
            return;

        var hasMoved = true;
        while (hasMoved)
        {
            hasMoved = TrySlide(entries, direction: -1);
            hasMoved |= TrySlide(entries, direction: 1);
        }
    }

    private static bool TrySlide(Span<LayoutEntry> entries, int direction)
    {
        var group = BestGroup(entries, direction);
        if (group == 0)
            return false;

        var distance = FreeDistance(entries, group, direction);
        for (var rest = group; rest != 0; rest &= rest - 1)
            entries[BitOperations.TrailingZeroCount(rest)].Position += direction * distance;
        return true;
    }

    /// <summary>
    /// The ships that save most by one step together, with all that they push. None if no step saves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong BestGroup(Span<LayoutEntry> entries, int direction)
    {
        Span<long> savings = stackalloc long[entries.Length];
        Span<ulong> led = stackalloc ulong[MostLeaders];
        var leaders = 0;
        for (var index = 0; index < entries.Length; index++)
        {
            ref var entry = ref entries[index];
            var option = entry.Ship.Option;
            savings[index] = option.DistanceCost(entry.Position) - option.DistanceCost(entry.Position + direction);

            // The limits of each ship include those of all that it would push.
            if (savings[index] > 0 && entry.RoomToward(direction) > 0 && leaders < MostLeaders)
                led[leaders++] = WithThoseItPushes(entries, index, direction);
        }

        var best = 0UL;
        var bestSaving = 0L;
        for (var subset = 1; subset < 1 << leaders; subset++)
        {
            var group = 0UL;
            for (var rest = subset; rest != 0; rest &= rest - 1)
                group |= led[BitOperations.TrailingZeroCount(rest)];

            var saving = 0L;
            for (var rest = group; rest != 0; rest &= rest - 1)
                saving += savings[BitOperations.TrailingZeroCount(rest)];
            if (saving > bestSaving)
            {
                bestSaving = saving;
                best = group;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong WithThoseItPushes(Span<LayoutEntry> entries, int leader, int direction)
    {
        var group = 1UL << leader;
        for (var pusher = leader; pusher >= 0 && pusher < entries.Length; pusher += direction)
        {
            if ((group & (1UL << pusher)) == 0)
                continue;
            for (var other = pusher + direction; other >= 0 && other < entries.Length; other += direction)
            {
                if (Slack(entries, pusher, other) == 0)
                    group |= 1UL << other;
            }
        }

        return group;
    }

    /// <summary>
    /// How far the group can go before it meets another ship or a limit, or its saving a step changes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FreeDistance(Span<LayoutEntry> entries, ulong group, int direction)
    {
        var distance = int.MaxValue;
        for (var rest = group; rest != 0; rest &= rest - 1)
        {
            var index = BitOperations.TrailingZeroCount(rest);
            ref var entry = ref entries[index];
            distance = Math.Min(distance, entry.RoomToward(direction));

            // A preferred position between two bollards bends the cost at both.
            var toPreferred = direction * (entry.Ship.Option.PreferredBollard - entry.Position);
            if (entry.Ship.Option.DistanceRate > 0 && toPreferred >= 0)
                distance = Math.Min(distance, Math.Max(1, toPreferred - 1));
            for (var other = index + direction; other >= 0 && other < entries.Length; other += direction)
            {
                if ((group & (1UL << other)) == 0)
                    distance = Math.Min(distance, Slack(entries, index, other));
            }
        }

        return distance;
    }

    /// <summary>The free bollards between two ships, or more than any if they never meet.</summary>
    private static int Slack(Span<LayoutEntry> entries, int one, int other)
    {
        ref var left = ref entries[Math.Min(one, other)];
        ref var right = ref entries[Math.Max(one, other)];
        return left.Ship.Meets(right.Ship) ? right.Position - left.Position - left.Ship.Width : int.MaxValue;
    }
}
