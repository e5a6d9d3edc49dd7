namespace Bap.Timeline;

/// <summary>What the timeline needs to know of a plan, free of both the protos and the domain's types.</summary>
/// <param name="Visits">By start.</param>
/// <param name="GapSeconds">The least time between two ships.</param>
public sealed record TimelineInput(
    IReadOnlyList<TimelineBerth> Berths, IReadOnlyList<TimelineVisit> Visits, long GapSeconds)
{
    /// <summary>When nobody berths or sails. They may overlap, and come in any order.</summary>
    public IEnumerable<TimeRange> StoppedMovements { get; init; } = [];

    public TideCurve Tide { get; init; } = TideCurve.None;
}

/// <param name="ClosedHours">When its opening hours have it closed, for as long a time as will be drawn.</param>
/// <param name="AvailableFrom">In Unix seconds, as is <paramref name="AvailableUntil"/>.</param>
public sealed record TimelineBerth(
    IEnumerable<TimeRange> ClosedHours, IEnumerable<TimeRange> Closures, long? AvailableFrom, long? AvailableUntil)
{
    /// <summary>Null for a discrete berth.</summary>
    public TimelineQuay? Quay { get; init; }

    /// <summary>How many stand on its rail. With none, cranes are not planned.</summary>
    public int Cranes { get; init; }

    public IReadOnlyList<TimelineOutage> CraneOutages { get; init; } = [];
}

/// <summary>What only a continuous berth has.</summary>
/// <param name="Length">In metres.</param>
public sealed record TimelineQuay(double Length)
{
    public IReadOnlyList<TimelineMark> Marks { get; init; } = [];

    /// <summary>The deepest draft anywhere along it, if that is limited.</summary>
    public double? Depth { get; init; }

    /// <summary>Further limits on the draft. They may overlap, and need not cover the quay.</summary>
    public IReadOnlyList<TimelineDepth> Depths { get; init; } = [];

    public IReadOnlyList<TimelineClosure> ClosedStretches { get; init; } = [];
}

public sealed record TimelineMark(string Name, MetreRange Metres);

/// <param name="Depth">The deepest draft over those metres.</param>
public sealed record TimelineDepth(double Depth, MetreRange Metres);

public sealed record TimelineClosure(TimeRange Time, MetreRange Metres);

/// <summary>A time in which the cranes with those numbers, and the ones between, cannot work.</summary>
public sealed record TimelineOutage(TimeRange Time, int FirstCrane, int LastCrane);

/// <param name="BerthIndex">Its berth's place in <see cref="TimelineInput.Berths"/>.</param>
/// <param name="WaitSeconds">Negative in a plan that has the ship berth before it arrives.</param>
/// <param name="LateSeconds">From its deadline to its departure, or 0.</param>
public sealed record TimelineVisit(int BerthIndex, TimeRange Alongside, long WaitSeconds, long LateSeconds)
{
    /// <summary>Null at a discrete berth, and in a plan that gives it no position.</summary>
    public MetreRange? Metres { get; init; }

    /// <summary>How many work it.</summary>
    public int Cranes { get; init; }

    /// <summary>In Unix seconds. Null if its work ends when it departs.</summary>
    public long? WorkEnd { get; init; }

    /// <summary>Its service's window. Null if it has none.</summary>
    public TimeRange? Window { get; init; }

    /// <summary>Whether it arrives before that opens.</summary>
    public bool IsEarly { get; init; }

    /// <summary>Whether it arrives too late for that.</summary>
    public bool IsOutOfWindow { get; init; }
}
