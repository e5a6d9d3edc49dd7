namespace Bap.Timeline;

/// <summary>Something that holds a part of one berth for a time. Every picture of a plan is made of these.</summary>
/// <param name="BerthIndex">The berth's place in the instance.</param>
public readonly record struct TimelineRectangle(RectangleKind Kind, TimeRange Time, int BerthIndex, BerthExtent Extent);

/// <summary>A part of a berth, in shares of its length: 0 is one end and 1 is the other.</summary>
public readonly record struct BerthExtent(double From, double To)
{
    public static BerthExtent Whole => new(0, 1);

    public double Share => To - From;

    public bool Overlaps(BerthExtent other) => From < other.To && other.From < To;
}

public enum RectangleKind
{
    /// <summary>A ship is at the berth.</summary>
    Alongside,

    /// <summary>A ship is at the berth after its deadline.</summary>
    Late,

    /// <summary>A ship has arrived, and waits for this place.</summary>
    Waiting,

    /// <summary>A ship's work is done, but it may not sail yet.</summary>
    WaitingToSail,

    /// <summary>The weekly window of the ship that lies here.</summary>
    Window,

    /// <summary>Two ships are here at once.</summary>
    Clash,

    /// <summary>A ship has left, and the next may not berth yet.</summary>
    Gap,

    /// <summary>No ship may be alongside.</summary>
    Closure,

    /// <summary>The berth is outside its opening hours.</summary>
    ClosedHours,

    /// <summary>The berth is not available yet, or no longer.</summary>
    Unavailable,
}
