using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Layouts;

/// <summary>Lists a layout's slots. Two ships are a slot's neighbours from when all between them have left.</summary>
internal static class SlotFinder
{
    /// <summary>By the moment at which they open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Slot[] Find(BerthLayout layout, QuayBerth berth, List<Slot> slots)
    {
        slots.Clear();
        var entries = layout.Entries;
        for (var left = -1; left < entries.Length; left++)
        {
            var leftRelease = left < 0 ? SolverTime.Never : entries[left].Ship.Release;
            var opens = layout.LastStart;
            for (var right = left + 1; right <= entries.Length && opens < leftRelease; right++)
            {
                var rightRelease = right == entries.Length ? SolverTime.Never : entries[right].Ship.Release;
                if (rightRelease <= opens)
                    continue;

                var slot = new Slot
                {
                    Opens = opens,
                    Closes = Math.Min(leftRelease, rightRelease),
                    Left = left,
                    Right = right,
                    FirstBollard = left < 0 ? 0 : entries[left].LowestPosition + entries[left].Ship.Width,
                    EndBollard = right == entries.Length ? berth.Bollards : entries[right].HighestPosition,
                    CranesBefore = -1,
                };
                if (slot.FirstBollard < slot.EndBollard)
                    AddByCranes(slot, entries, berth, slots);
                opens = rightRelease;
            }
        }

        var all = slots.ToArray();
        SortByOpening(all);
        return all;
    }

    /// <summary>An insertion sort, which is the quickest for so few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByOpening(Slot[] slots)
    {
        for (var index = 1; index < slots.Length; index++)
        {
            var slot = slots[index];
            var place = index;
            for (; place > 0 && slots[place - 1].Opens > slot.Opens; place--)
                slots[place] = slots[place - 1];
            slots[place] = slot;
        }
    }

    /// <summary>Splits a slot at the moments when the nearest ships that are worked free their cranes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddByCranes(Slot slot, LayoutEntry[] entries, QuayBerth berth, List<Slot> slots)
    {
        var closes = slot.Closes;
        var left = berth.Cranes == 0 ? -1 : slot.Left;
        var right = berth.Cranes == 0 ? entries.Length : slot.Right;
        while (slot.Opens < closes)
        {
            while (left >= 0 && !IsWorked(entries[left].Ship))
                left--;
            while (right < entries.Length && !IsWorked(entries[right].Ship))
                right++;

            slot.Closes = closes;
            slot.FirstCrane = 1;
            slot.EndCrane = berth.Cranes + 1;
            if (left >= 0)
            {
                slot.FirstCrane = entries[left].LowestCrane + entries[left].Ship.Cranes;
                slot.Closes = Math.Min(slot.Closes, entries[left].Ship.Stay.WorkEnd);
            }

            if (right < entries.Length)
            {
                slot.EndCrane = entries[right].HighestCrane;
                slot.Closes = Math.Min(slot.Closes, entries[right].Ship.Stay.WorkEnd);
            }

            slots.Add(slot);
            slot.Opens = slot.Closes;
            slot.CranesBefore = slot.EndCrane - slot.FirstCrane;
        }

        bool IsWorked(TimedShip ship) => ship.Cranes > 0 && ship.Stay.WorkEnd > slot.Opens;
    }
}
