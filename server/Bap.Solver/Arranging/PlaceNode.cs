using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Layouts;

namespace Bap.Solver.Arranging;

/// <summary>The first ships of a <see cref="PlaceProblem"/>, as the next ship finds them.</summary>
internal sealed class PlaceNode
{
    /// <param name="nextStart">Ships that have freed their space by then no longer count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlaceNode(BerthLayout layout, double cost, long nextStart)
    {
        Layout = layout;
        Cost = cost;
        foreach (ref readonly var entry in layout.Entries.AsSpan())
        {
            var ship = entry.Ship;
            if (ship.Release <= nextStart)
                continue;

            Key = ((Key ^ (Key >> 29)) * 0xBF58476D1CE4E5B9) + ((ulong)(ship.Option.Ship.Number + 1) << 8);
            Key += (ulong)ship.Cranes;
            Room += Math.Sqrt(entry.HighestPosition - entry.LowestPosition) * (ship.Release - nextStart);
        }
    }

    public BerthLayout Layout { get; }

    /// <summary>Of the ships so far.</summary>
    public double Cost { get; }

    /// <summary>A hash of the ships that are alongside, their order and their numbers of cranes.</summary>
    public ulong Key { get; }

    /// <summary>How far those ships can still slide, weighted by how long they stay.</summary>
    public double Room { get; }

    /// <summary>What it will cost when it is complete, but for a constant.</summary>
    public double Estimate { get; set; }

    /// <summary>The part of the estimate that is for the next ship.</summary>
    public double EstimateOfNext { get; set; }

    /// <summary>How many of the next few ships it leaves no place.</summary>
    public int Misfits { get; set; }

    /// <summary>The most promising comes first.</summary>
    public static int Compare(PlaceNode one, PlaceNode other)
    {
        if (one.Misfits != other.Misfits)
            return one.Misfits.CompareTo(other.Misfits);
        return one.Estimate != other.Estimate ? one.Estimate.CompareTo(other.Estimate) : other.Room.CompareTo(one.Room);
    }

    /// <summary>Whether it costs no more than a node with the same key, and its ships can slide as far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominates(PlaceNode other, long nextStart)
    {
        if (Cost > other.Cost)
            return false;

        var others = other.Layout.Entries;
        var next = 0;
        foreach (ref readonly var entry in Layout.Entries.AsSpan())
        {
            if (entry.Ship.Release <= nextStart)
                continue;
            while (next < others.Length && others[next].Ship.Release <= nextStart)
                next++;
            if (next == others.Length || !entry.HasAllTheRoomOf(others[next]))
                return false;
            next++;
        }

        return true;
    }
}
