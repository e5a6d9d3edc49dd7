namespace Bap.Timeline;

/// <summary>A plan as rectangles of time and place, which the console, the command line and the PDF all draw.</summary>
/// <param name="Berths">In the instance's order.</param>
/// <param name="Visits">In the order in which they were given to <see cref="TimelineBuilder"/>.</param>
/// <param name="Time">From the first arrival to the last departure.</param>
public sealed record PlanTimeline(
    IReadOnlyList<BerthTimeline> Berths, IReadOnlyList<VisitRectangles> Visits, TimeRange Time)
{
    /// <summary>When nobody berths or sails: in order, and apart from each other.</summary>
    public IReadOnlyList<TimeRange> StoppedMovements { get; init; } = [];

    public TideCurve Tide { get; init; } = TideCurve.None;
}

/// <summary>The rectangles at one berth.</summary>
/// <param name="Visits">In the order of <see cref="PlanTimeline.Visits"/>.</param>
/// <param name="Closed">Its closed hours, and then the times outside its availability. The two may overlap.</param>
/// <param name="Closures">Those of the whole berth, and then those of stretches.</param>
public sealed record BerthTimeline(
    IReadOnlyList<VisitRectangles> Visits,
    IReadOnlyList<TimelineRectangle> Closed,
    IReadOnlyList<TimelineRectangle> Closures)
{
    /// <summary>Null for a discrete berth.</summary>
    public TimelineQuay? Quay { get; init; }

    /// <summary>The parts of a quay that are less deep than its deepest: in order, and apart from each other.</summary>
    public IReadOnlyList<TimelineDepth> ShallowStretches { get; init; } = [];

    /// <summary>Null where cranes are not planned.</summary>
    public CraneUse? Cranes { get; init; }

    public IReadOnlyList<VisitClash> Clashes { get; init; } = [];
}

/// <summary>The rectangles of one visit. Those that would have no length are null.</summary>
/// <param name="Index">Its place in <see cref="PlanTimeline.Visits"/>, by which a painter finds its ship.</param>
/// <param name="Late">Lies within <paramref name="Alongside"/>.</param>
public sealed record VisitRectangles(
    int Index, TimelineRectangle Alongside, TimelineRectangle? Late, TimelineRectangle? Waiting, TimelineRectangle? Gap)
{
    /// <summary>From the end of its work to its departure. Lies within <see cref="Alongside"/>.</summary>
    public TimelineRectangle? WaitingToSail { get; init; }

    /// <summary>Null at a discrete berth. A visit to a quay without them is drawn across all of it.</summary>
    public MetreRange? Metres { get; init; }

    /// <summary>How many work it.</summary>
    public int Cranes { get; init; }

    /// <summary>Its service's window, at the place where it lies. It is no part of <see cref="Time"/>.</summary>
    public TimelineRectangle? Window { get; init; }

    public bool IsEarly { get; init; }

    public bool IsOutOfWindow { get; init; }

    public bool IsLate => Late is not null;

    /// <summary>From its berthing to the end of its work.</summary>
    public TimeRange Work => new(Alongside.Time.Start, WaitingToSail?.Time.Start ?? Alongside.Time.End);

    /// <summary>All of them together: from the start of the wait until the next ship may berth.</summary>
    public TimeRange Time => new((Waiting ?? Alongside).Time.Start, (Gap ?? Alongside).Time.End);
}

/// <summary>Two ships in one place at once. Ships that are only too near each other do not count.</summary>
/// <param name="First">The <see cref="VisitRectangles.Index"/> of the one that berths first.</param>
/// <param name="Overlap">The time and place that both take.</param>
public sealed record VisitClash(int First, int Second, TimelineRectangle Overlap);
