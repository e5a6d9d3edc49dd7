using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Layouts;

/// <summary>The room between two neighbours of a layout, for a ship that starts in some period.</summary>
internal struct Slot
{
    public long Opens;
    public long Closes;

    /// <summary>The neighbours' indexes in the layout. -1 and its length stand for the quay's ends.</summary>
    public int Left;
    public int Right;

    /// <summary>The bollards and the cranes between them if both are pushed aside. The ends are not included.</summary>
    public int FirstBollard;
    public int EndBollard;
    public int FirstCrane;
    public int EndCrane;

    /// <summary>If it opens only because cranes come free: how many were free before. Otherwise -1.</summary>
    public int CranesBefore;

    /// <summary>Null until it is needed.</summary>
    public PushCost? PushCost;

    public readonly int Cranes => EndCrane - FirstCrane;

    public readonly bool HasRoomFor(BerthOption option) =>
        EndBollard - FirstBollard >= option.Width && Cranes >= option.Modes[0].Cranes;

    /// <summary>The part of a place that is in the slot. Null if there is none.</summary>
    public readonly FreePlace? Narrow(FreePlace place, Mode mode)
    {
        var first = Math.Max(place.First, FirstBollard);
        var last = Math.Min(place.Last, EndBollard - mode.Option.Width);
        var lowest = mode.Cranes == 0 ? 0 : Math.Max(place.LowestCrane, FirstCrane);
        var highest = Math.Min(place.HighestCrane, EndCrane - mode.Cranes);
        return first <= last && lowest <= highest ? new FreePlace(first, last, lowest, highest) : null;
    }
}
