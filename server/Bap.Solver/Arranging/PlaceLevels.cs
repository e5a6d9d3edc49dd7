using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bap.Solver.Quay.Layouts;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Arranging;

/// <summary>The nodes that a beam keeps once so many ships are placed.</summary>
/// <param name="IsCut">Whether any was dropped for want of width.</param>
internal sealed record PlaceLevel(List<PlaceNode> Nodes, bool IsCut);

/// <summary>Makes each level of a <see cref="PlaceBeam"/> from the one before it.</summary>
internal sealed class PlaceLevels(PlaceProblem problem)
{
    // For each node that a level keeps, so many extensions are built and looked at closely.
    private const int ExtensionsPerNode = 3;

    // A node is judged by the places that it leaves so many of the next ships.
    private const int ShipsAhead = 8;

    // Nodes that differ only in how far their ships can slide may fill one part in so many of a level.
    private const int PartsOfLevel = 4;

    // A ship can slide for so many usual stays longer than in the search of a plan, where it could wait instead.
    private const int StaysBeforeSettling = 2;

    private readonly long settlingDelay =
        StaysBeforeSettling * (long)problem.Visits.Average(visit => visit.Options[0].Release - visit.Start);

    private readonly CranePrices prices = new(problem);
    private readonly long[] starts = [.. problem.Visits.Select(visit => visit.Start), long.MaxValue];
    private readonly LayoutEntry[] entryBuffer = new LayoutEntry[problem.Visits.Count];
    private readonly List<Slot> slotBuffer = [];
    private readonly List<Extension> extensions = [];
    private readonly List<(double Estimate, int Index)> ranks = [];

    /// <summary>How many nodes it has built.</summary>
    public long Work { get; private set; }

    /// <summary>It has no nodes if none of the parents leaves the ship a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlaceLevel Add(int ship, PlaceLevel parents, int width)
    {
        extensions.Clear();
        ranks.Clear();
        foreach (var parent in parents.Nodes)
            Extend(parent, ship);
        ranks.Sort();

        var built = Math.Min(ranks.Count, ExtensionsPerNode * width);
        List<PlaceNode> nodes = new(built);
        foreach (var (_, index) in CollectionsMarshal.AsSpan(ranks)[..built])
            nodes.Add(Build(extensions[index], next: ship + 1));
        Work += built;

        var level = Best(nodes, next: ship + 1, width);
        return level with { IsCut = level.IsCut || built < ranks.Count };
    }

    /// <summary>The level without that ship.</summary>
    public PlaceLevel Skip(int ship, PlaceLevel parents) => parents with
    {
        Nodes = parents.Nodes.ConvertAll(parent => Estimated(parent.Layout, parent.Cost, next: ship + 1)),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(PlaceNode parent, int ship)
    {
        foreach (ref var slot in parent.Layout.SlotsAt(problem.Berth, slotBuffer).AsSpan())
        {
            if (slot.Opens > starts[ship])
                break;
            if (slot.Closes <= starts[ship])
                continue;

            foreach (var option in problem.Options[ship])
            {
                foreach (var place in option.Places)
                {
                    if (slot.Narrow(place, option.Ship.Mode) is not { } limits)
                        continue;

                    var (position, distanceCost) = Cheapest(parent.Layout, ref slot, option, limits);
                    var value = option.Cost + prices.Of(option.Ship, ship) + distanceCost;
                    ranks.Add((parent.Estimate - parent.EstimateOfNext + value, extensions.Count));
                    extensions.Add(new(parent, option, slot.Left + 1, position, limits));
                }
            }
        }
    }

    /// <summary>The position within the limits at which the ship's distance and its pushing cost least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Position, double Cost) Cheapest(
        BerthLayout layout, ref Slot slot, PlaceOption option, FreePlace limits)
    {
        if (!problem.HasPreferredPositions)
            return ((limits.First + limits.Last) / 2, 0);

        slot.PushCost ??= new PushCost(layout.Entries, slot);
        return slot.PushCost.Cheapest(option.Ship.Option, limits.First, limits.Last);
    }

    private PlaceNode Build(Extension extension, int next)
    {
        var (parent, option, index, position, limits) = extension;
        var entry = new LayoutEntry(option.Ship, position, limits);
        var (layout, distanceCost) = parent.Layout.With(entry, index, entryBuffer, settlingDelay);
        return Estimated(layout, parent.Cost + option.Cost + distanceCost, next);
    }

    /// <summary>Adds the price of the cranes that its ships still hold, and the next ships each on its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlaceNode Estimated(BerthLayout layout, double cost, int next)
    {
        var node = new PlaceNode(layout, cost, starts[next]) { Estimate = cost };
        foreach (ref readonly var entry in layout.Entries.AsSpan())
            node.Estimate += prices.Of(entry.Ship, next);

        for (var ship = next; ship < Math.Min(next + ShipsAhead, problem.Options.Length); ship++)
        {
            var value = LeastValue(layout, ship);
            node.Misfits += value is null ? 1 : 0;
            node.Estimate += value ?? 0;
            if (ship == next)
                node.EstimateOfNext = value ?? 0;
        }

        return node;
    }

    /// <summary>The least cost and price of a later ship in a layout. Null if it has no place there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? LeastValue(BerthLayout layout, int ship)
    {
        var least = double.MaxValue;
        foreach (ref var slot in layout.SlotsAt(problem.Berth, slotBuffer).AsSpan())
        {
            if (slot.Opens > starts[ship])
                break;
            if (slot.Closes <= starts[ship])
                continue;

            foreach (var option in problem.Options[ship])
            {
                var value = option.Cost + prices.Of(option.Ship, ship);
                foreach (var place in option.Places)
                {
                    if (value < least && slot.Narrow(place, option.Ship.Mode) is { } limits)
                        least = Math.Min(least, value + Cheapest(layout, ref slot, option, limits).Cost);
                }
            }
        }

        return least < double.MaxValue ? least : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PlaceLevel Best(List<PlaceNode> nodes, int next, int width)
    {
        nodes.Sort(PlaceNode.Compare);
        List<PlaceNode> kept = [];
        Dictionary<ulong, List<PlaceNode>> keptByKey = [];
        var isCut = false;
        foreach (var node in nodes)
        {
            if (node.Misfits > nodes[0].Misfits)
                break;
            if (kept.Count == width)
                return new(kept, IsCut: true);

            ref var alike = ref CollectionsMarshal.GetValueRefOrAddDefault(keptByKey, node.Key, out _);
            alike ??= [];
            if (alike.Count > width / PartsOfLevel)
            {
                isCut = true;
            }
            else if (!alike.Exists(other => other.Dominates(node, starts[next])))
            {
                alike.Add(node);
                kept.Add(node);
            }
        }

        return new(kept, isCut);
    }

    /// <param name="Index">The ship's place among the entries of the parent's layout.</param>
    private readonly record struct Extension(
        PlaceNode Parent, PlaceOption Option, int Index, int Position, FreePlace Limits);
}
