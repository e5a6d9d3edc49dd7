using System.Runtime.CompilerServices;
using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Layouts;

/// <summary>
/// What it costs to push the ships on both sides of a slot aside, by the position of a new ship in it. No other ship
/// slides back meanwhile, so <see cref="PositionOptimiser"/> may find it cheaper.
/// </summary>
internal sealed class PushCost(LayoutEntry[] entries, Slot slot)
{
    private readonly Term[] left = TermsToward(-1, entries, slot.Left, slot.FirstBollard);
    private readonly Term[] right = TermsToward(1, entries, slot.Right, slot.EndBollard);

    /// <summary>Where in a range the ship's own distance and its pushing cost least, and that cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Position, double Cost) Cheapest(BerthOption option, int first, int last)
    {
        var wish = Math.Clamp(option.PreferredBollard, first, last);
        var best = Descend(option, (wish, At(option, wish)), direction: 1, limit: last);
        return best.Position == wish ? Descend(option, best, direction: -1, limit: first) : best;
    }

    /// <summary>The ship's own distance and its pushing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(BerthOption option, int position)
    {
        double cost = option.DistanceCost(position);
        foreach (ref readonly var term in left.AsSpan())
            cost += position < term.Contact ? term.At(position) : 0;

        var end = position + option.Width;
        foreach (ref readonly var term in right.AsSpan())
            cost += end > term.Contact ? term.At(end) : 0;
        return cost;
    }

    /// <summary>
    /// One for each ship with a preferred position that is pushed before the new one's edge is at a limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Term[] TermsToward(int direction, LayoutEntry[] entries, int neighbour, int limit)
    {
        // For each ship, the most bollards that ships fill between it and the slot. -1 if nothing pushes it.
        Span<int> between = stackalloc int[entries.Length];
        Span<Term> terms = stackalloc Term[entries.Length];
        between.Fill(-1);
        var count = 0;
        for (var index = neighbour; index >= 0 && index < entries.Length; index += direction)
        {
            var ship = entries[index].Ship;
            var filled = index == neighbour ? 0 : between[index];
            var offset = direction < 0 ? filled + ship.Width : -filled;
            if (filled < 0 || direction * (limit - entries[index].Position - offset) <= 0)
                continue;

            if (ship.Option.DistanceRate > 0)
                terms[count++] = Term.Of(entries[index], offset);
            for (var other = index + direction; other >= 0 && other < entries.Length; other += direction)
            {
                if (entries[other].Ship.Meets(ship))
                    between[other] = Math.Max(between[other], filled + ship.Width);
            }
        }

        return terms[..count].ToArray();
    }

    /// <summary>How far it is to the nearest bend of the terms, in a direction from an edge of the new ship.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ToNextBend(Term[] terms, int edge, int direction)
    {
        var nearest = int.MaxValue;
        foreach (ref readonly var term in terms.AsSpan())
        {
            var toContact = direction * (term.Contact - edge);
            var toWish = direction * (term.Wish - edge);
            nearest = Math.Min(nearest, toContact > 0 ? toContact : nearest);
            nearest = Math.Min(nearest, toWish > 0 ? toWish : nearest);
        }

        return nearest;
    }

    /// <summary>Goes from bend to bend of the cost, while that relieves a ship behind and costs no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Position, double Cost) Descend(
        BerthOption option, (int Position, double Cost) best, int direction, int limit)
    {
        while (best.Position != limit)
        {
            var toLeftBend = ToNextBend(left, best.Position, direction);
            var toRightBend = ToNextBend(right, best.Position + option.Width, direction);
            if ((direction > 0 ? toLeftBend : toRightBend) == int.MaxValue)
                break;

            var distance = Math.Min(Math.Min(toLeftBend, toRightBend), Math.Abs(limit - best.Position));
            var next = best.Position + (direction * distance);
            var cost = At(option, next);
            if (cost > best.Cost)
                break;
            best = (next, cost);
        }

        return best;
    }

    /// <summary>One ship that may be pushed. Its figures are positions of the new ship's edge on that side.</summary>
    /// <param name="Contact">Where it begins to be pushed.</param>
    /// <param name="Preferred">Where it would be pushed to its preferred position.</param>
    /// <param name="Wish">The same, rounded to a bollard.</param>
    private readonly record struct Term(int Contact, int Wish, double Preferred, double Rate)
    {
        public static Term Of(in LayoutEntry entry, int offset)
        {
            var option = entry.Ship.Option;
            var spacing = (double)option.Berth.Spacing;
            return new(
                entry.Position + offset,
                option.PreferredBollard + offset,
                (option.PreferredPosition / spacing) + offset,
                option.DistanceRate * spacing);
        }

        public double At(int edge) => Rate * (Math.Abs(edge - Preferred) - Math.Abs(Contact - Preferred));
    }
}
