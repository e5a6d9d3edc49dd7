using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Layouts;

namespace Bap.Solver.Quay.Beam;

/// <summary>
/// Collects the nodes of a level, but for those whose future looks like that of one that costs no more: the same ships
/// are placed, and the same ones are alongside, in the same order and until the same times.
/// </summary>
/// <param name="comparesRoom">Whether those ships must also be able to slide as far.</param>
internal sealed class DominanceFilter(bool comparesRoom)
{
    // By key, the last node that has it. By node, the one before it with the same key, or -1.
    private readonly Dictionary<ulong, int> lastByKey = [];
    private readonly List<int> previous = [];

    public List<BeamNode> Nodes { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(BeamNode node)
    {
        ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastByKey, KeyOf(node), out var isKnown);
        var alike = isKnown ? last : -1;
        for (var other = alike; other >= 0; other = previous[other])
        {
            if (Nodes[other].Cost <= node.Cost && (!comparesRoom || HasAllTheRoom(Nodes[other], node)))
                return;
        }

        last = Nodes.Count;
        previous.Add(alike);
        Nodes.Add(node);
    }

    public void Clear()
    {
        lastByKey.Clear();
        previous.Clear();
        Nodes.Clear();
    }

    /// <summary>A hash. If two futures share one by chance, the search only loses a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong KeyOf(BeamNode node)
    {
        var key = Mix(node.Placed, node.FirstUnplaced);
        foreach (var layout in node.Layouts)
        {
            foreach (ref readonly var entry in layout.Entries.AsSpan())
            {
                var ship = entry.Ship;
                if (ship.Release > node.Time)
                    key = Mix(Mix(key, ship.Stay.WorkEnd), ((long)ship.Option.Ship.Number << 32) + ship.Cranes);
            }

            key = Mix(key, 1);
        }

        return key;
    }

    private static ulong Mix(ulong key, long value) => ((key ^ (key >> 29)) * 0xBF58476D1CE4E5B9) + (ulong)value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasAllTheRoom(BeamNode one, BeamNode other)
    {
        for (var berth = 0; berth < one.Layouts.Length; berth++)
        {
            var layout = one.Layouts[berth];
            var otherLayout = other.Layouts[berth];
            if (layout != otherLayout && !HasAllTheRoom(layout.Entries, otherLayout.Entries, one.Time))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasAllTheRoom(LayoutEntry[] entries, LayoutEntry[] others, long now)
    {
        var next = 0;
        foreach (ref readonly var entry in entries.AsSpan())
        {
            if (entry.Ship.Release <= now)
                continue;
            while (next < others.Length && others[next].Ship.Release <= now)
                next++;
            if (next == others.Length || !entry.HasAllTheRoomOf(others[next]))
                return false;
            next++;
        }

        return true;
    }
}
