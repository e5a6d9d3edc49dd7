using System.Runtime.CompilerServices;

namespace Bap.Solver.Quay.Layouts;

/// <summary>Passes a change of one ship's position or limits on to the ships on both sides of it.</summary>
internal static class Propagation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void From(Span<LayoutEntry> entries, int index)
    {
        Span<bool> hasChanged = stackalloc bool[entries.Length];
        hasChanged[index] = true;
        for (var left = index; left < entries.Length; left++)
        {
            for (var right = left + 1; hasChanged[left] && right < entries.Length; right++)
            {
                if (entries[left].Ship.Meets(entries[right].Ship))
                    hasChanged[right] |= PushRight(entries[left], ref entries[right]);
            }
        }

        for (var right = index; right > 0; right--)
        {
            for (var left = right - 1; hasChanged[right] && left >= 0; left--)
            {
                if (entries[left].Ship.Meets(entries[right].Ship))
                    hasChanged[left] |= PushLeft(ref entries[left], entries[right]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool PushRight(in LayoutEntry left, ref LayoutEntry right)
    {
        var ship = left.Ship;
        var position = left.Position + ship.Width;
        var lowest = left.LowestPosition + ship.Width;
        var crane = ship.SharesRail(right.Ship) ? left.LowestCrane + ship.Cranes : 0;
        if (position <= right.Position && lowest <= right.LowestPosition && crane <= right.LowestCrane)
            return false;

        right.Position = Math.Max(right.Position, position);
        right.LowestPosition = Math.Max(right.LowestPosition, lowest);
        right.LowestCrane = (short)Math.Max(right.LowestCrane, crane);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool PushLeft(ref LayoutEntry left, in LayoutEntry right)
    {
        var ship = left.Ship;
        var position = right.Position - ship.Width;
        var highest = right.HighestPosition - ship.Width;
        var crane = ship.SharesRail(right.Ship) ? right.HighestCrane - ship.Cranes : short.MaxValue;
        if (position >= left.Position && highest >= left.HighestPosition && crane >= left.HighestCrane)
            return false;

        left.Position = Math.Min(left.Position, position);
        left.HighestPosition = Math.Min(left.HighestPosition, highest);
        left.HighestCrane = (short)Math.Min(left.HighestCrane, crane);
        return true;
    }
}
