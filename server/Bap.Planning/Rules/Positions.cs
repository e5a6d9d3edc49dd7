using Bap.Planning.Model;

namespace Bap.Planning.Rules;

/// <summary>The bollards from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
public readonly record struct PositionRange(decimal First, decimal Last);

/// <summary>Where along a continuous berth a ship may lie, whatever the time.</summary>
public static class Positions
{
    /// <summary>The positions that <see cref="WhyNot"/> allows, from metre 0 upward. None without a length.</summary>
    public static List<PositionRange> Of(Ship ship, Berth berth)
    {
        if (ship.Length is not { } length || berth.Length is not { } quayLength)
            return [];

        var lowest = 0m;
        var highest = quayLength - length;
        if (berth.MarkNamed(ship.PinnedMark) is { } mark)
        {
            lowest = Math.Max(lowest, mark.Stretch.From - (length / 2));
            highest = Math.Min(highest, mark.Stretch.To - (length / 2));
        }

        if (ship.PinnedPosition is { } pinned)
        {
            lowest = Math.Max(lowest, pinned);
            highest = Math.Min(highest, pinned);
        }

        List<PositionRange> ranges = [];
        if (ship.DeepestDraft > berth.Depth)
            return ranges;

        foreach (var shallow in TooShallow(ship, berth).OrderBy(depth => depth.Stretch.From))
        {
            Add(lowest, Math.Min(highest, shallow.Stretch.From - length));
            lowest = Math.Max(lowest, shallow.Stretch.To);
        }

        Add(lowest, highest);
        return ranges;

        void Add(decimal from, decimal to)
        {
            var first = Math.Ceiling(from / berth.BollardSpacing) * berth.BollardSpacing;
            var last = Math.Floor(to / berth.BollardSpacing) * berth.BollardSpacing;
            if (first <= last)
                ranges.Add(new(first, last));
        }
    }

    /// <summary>Why the ship may not lie there, in words that follow its position. Null if it may.</summary>
    public static string? WhyNot(Ship ship, Berth berth, decimal position)
    {
        if (WhyImpossible(ship, berth, position) is { } impossible)
            return impossible;
        if (position % berth.BollardSpacing != 0)
            return $"which is not at a bollard: they are {berth.BollardSpacing:0.##} m apart";
        if (ship.PinnedPosition is { } pinned && pinned != position)
            return $"but it is pinned to {pinned:0.##} m";

        var middle = ship.StretchAt(position).Middle;
        if (berth.MarkNamed(ship.PinnedMark) is { } mark && !mark.Covers(middle))
            return $"but it is pinned with its middle in {mark.Name} ({mark.Stretch} m)";
        return null;
    }

    /// <summary>Those of the reasons that are physical, and so hold for a ship that has berthed too.</summary>
    public static string? WhyImpossible(Ship ship, Berth berth, decimal position)
    {
        var covered = ship.StretchAt(position);
        if (covered.From < 0 || covered.To > berth.Length)
            return $"where it would cover {covered} m of a quay of {berth.Length:0.##} m";
        if (TooShallow(ship, berth).FirstOrDefault(depth => depth.Stretch.Overlaps(covered)) is not { } shallow)
            return null;
        return $"where {shallow.Stretch} m is {shallow.Depth:0.##} m deep, and its draft is {ship.DeepestDraft:0.##} m";
    }

    /// <summary>The deepest draft that a ship of this length could have there. Null for no limit.</summary>
    public static decimal? DeepestDraft(decimal length, Berth berth)
    {
        var unpinned = new Ship { Id = "", Name = "", Arrival = default, Handling = null, Length = length };
        decimal[] depths = [.. berth.DepthStretches.Select(stretch => stretch.Depth).Order()];
        if (Floats(berth.Depth ?? decimal.MaxValue))
            return berth.Depth;

        // The least depth floats a ship that is short enough, and all that float come before all that do not.
        var floating = 0;
        var aground = depths.Length;
        while (aground - floating > 1)
        {
            var middle = (floating + aground) / 2;
            if (Floats(depths[middle]))
                floating = middle;
            else
                aground = middle;
        }

        return depths.Length > 0 ? depths[floating] : berth.Depth;

        bool Floats(decimal draft) => Of(unpinned with { Draft = draft }, berth).Count > 0;
    }

    private static IEnumerable<DepthStretch> TooShallow(Ship ship, Berth berth) =>
        berth.DepthStretches.Where(depth => ship.DeepestDraft > depth.Depth);
}
