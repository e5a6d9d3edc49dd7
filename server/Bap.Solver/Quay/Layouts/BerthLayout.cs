using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;
using Bap.Solver.Time;

namespace Bap.Solver.Quay.Layouts;

/// <summary>
/// The ships of a partial solution at one berth, added in the order of their starts. Only their order from left to
/// right is decided: a ship slides to make room until it has left, and so have all that lay beside it. A layout never
/// changes, so partial solutions share it.
/// </summary>
internal sealed class BerthLayout
{
    private readonly SettledShip? settled;
    private Slot[]? slots;

    public BerthLayout()
        : this([], settled: null, -SolverTime.Never, -SolverTime.Never)
    {
    }

    private BerthLayout(LayoutEntry[] entries, SettledShip? settled, long lastStart, long lastDeparture)
    {
        Entries = entries;
        this.settled = settled;
        LastStart = lastStart;
        LastDeparture = lastDeparture;
    }

    /// <summary>The ships that can still slide. Of two that meet, the one on the left comes first.</summary>
    public LayoutEntry[] Entries { get; }

    public long LastStart { get; }

    public long LastDeparture { get; }

    /// <summary>Their cranes have no numbers yet, but there are numbers that fit.</summary>
    public IEnumerable<QuayVisit> Visits()
    {
        foreach (var entry in Entries)
            yield return entry.ToVisit();
        for (var ship = settled; ship is not null; ship = ship.Previous)
            yield return ship.Entry.ToVisit();
    }

    /// <summary>Where another ship could go, by the moment at which each opens.</summary>
    /// <param name="buffer">Any list, to work in.</param>
    public Slot[] SlotsAt(QuayBerth berth, List<Slot> buffer)
    {
        slots ??= SlotFinder.Find(this, berth, buffer);
        return slots;
    }

    /// <summary>The layout with one more ship, and what all the ships' distances then cost more.</summary>
    /// <param name="entry">Within the limits of a slot.</param>
    /// <param name="index">Its place among the entries.</param>
    /// <param name="buffer">To work in, with room for all ships.</param>
    /// <param name="settlingDelay">Ships can slide for so many seconds longer, which is slower but loses less.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (BerthLayout Layout, long AddedCost) With(
        LayoutEntry entry, int index, LayoutEntry[] buffer, long settlingDelay = 0)
    {
        var all = buffer.AsSpan(0, Entries.Length + 1);
        Entries.AsSpan(0, index).CopyTo(all);
        Entries.AsSpan(index).CopyTo(all[(index + 1)..]);
        all[index] = entry;
        Propagation.From(all, index);

        var costBefore = DistanceCost(Entries);
        var addedCost = DistanceCost(all) - costBefore;
        if (addedCost > entry.Ship.Option.DistanceCost(entry.Ship.Option.PreferredBollard))
        {
            PositionOptimiser.Optimise(all);
            addedCost = DistanceCost(all) - costBefore;
        }

        return (WithoutOldShips(all, entry.Ship.Stay, settlingDelay), addedCost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long DistanceCost(ReadOnlySpan<LayoutEntry> entries)
    {
        var cost = 0L;
        foreach (ref readonly var entry in entries)
            cost += entry.Ship.Option.DistanceCost(entry.Position);
        return cost;
    }

    /// <summary>Fixes a ship's position and cranes. With neighbours on one side only, it makes way for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Settle(Span<LayoutEntry> entries, int index)
    {
        ref var entry = ref entries[index];
        var hasLeft = MeetsAny(entry.Ship, entries[..index]);
        var hasRight = MeetsAny(entry.Ship, entries[(index + 1)..]);
        var crane = (short)((entry.LowestCrane + entry.HighestCrane) / 2);
        if (!hasLeft || !hasRight)
        {
            crane = hasLeft ? entry.HighestCrane : entry.LowestCrane;
            if (entry.Ship.Option.DistanceRate == 0)
                entry.Position = hasLeft ? entry.HighestPosition : entry.LowestPosition;
        }

        entry.LowestPosition = entry.Position;
        entry.HighestPosition = entry.Position;
        entry.LowestCrane = crane;
        entry.HighestCrane = crane;
        Propagation.From(entries, index);
    }

    private static bool MeetsAny(TimedShip ship, ReadOnlySpan<LayoutEntry> others)
    {
        foreach (ref readonly var other in others)
        {
            if (other.Ship.Meets(ship))
                return true;
        }

        return false;
    }

    /// <summary>Settles the ships that had left before any that is now alongside came.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BerthLayout WithoutOldShips(Span<LayoutEntry> entries, Stay newest, long delay)
    {
        var firstStart = newest.Start;
        foreach (ref var entry in entries)
        {
            if (entry.Ship.Release > newest.Start)
                firstStart = Math.Min(firstStart, entry.Ship.Stay.Start);
        }

        var nowSettled = settled;
        for (var index = entries.Length - 1; index >= 0; index--)
        {
            if (entries[index].Ship.Release + delay > firstStart)
                continue;

            Settle(entries, index);
            nowSettled = new SettledShip(entries[index], nowSettled);
            entries[(index + 1)..].CopyTo(entries[index..]);
            entries = entries[..^1];
        }

        return new BerthLayout(entries.ToArray(), nowSettled, newest.Start, Math.Max(LastDeparture, newest.Departure));
    }

    private sealed class SettledShip(LayoutEntry entry, SettledShip? previous)
    {
        public LayoutEntry Entry => entry;

        public SettledShip? Previous => previous;
    }
}
