namespace Bap.Solver.Quay.Model;

/// <summary>A ship's visit, in the solver's numbers.</summary>
/// <param name="Position">In bollards.</param>
/// <param name="FirstCrane">From 1. 0 if it has no cranes.</param>
internal readonly record struct QuayVisit(Mode Mode, Stay Stay, int Position, int FirstCrane)
{
    public BerthOption Option => Mode.Option;

    public QuayShip Ship => Mode.Option.Ship;

    public QuayBerth Berth => Mode.Option.Berth;

    /// <summary>When another ship may take its space.</summary>
    public long Release => Stay.Departure + Berth.Gap;

    /// <summary>Other numbers for the same count of cranes are no change.</summary>
    public long ChangeCost => Mode.Unchanged == (Stay.Start, Position) ? 0 : Ship.ChangeCost;

    /// <summary>All that it costs, but for time past the berth's "until".</summary>
    public long Cost => Mode.CostOf(Stay) + Option.DistanceCost(Position) + ChangeCost;

    /// <summary>Whether the two are worked at the same time, both with cranes.</summary>
    public bool SharesRailWith(in QuayVisit other) =>
        Mode.Cranes > 0 && other.Mode.Cranes > 0 && Stay.Start < other.Stay.WorkEnd && other.Stay.Start < Stay.WorkEnd;

    /// <summary>Whether the two are too close, or their cranes are shared or cross.</summary>
    public bool ConflictsWith(in QuayVisit other)
    {
        if (Stay.Start >= other.Release || other.Stay.Start >= Release || Berth != other.Berth)
            return false;
        return Position < other.Position ? !FitsLeftOf(other) : !other.FitsLeftOf(this);
    }

    public Obstacle ToObstacle()
    {
        var from = Position * Berth.Spacing;
        return Obstacle.OfVisit(Berth, Stay, from, from + Option.Length, FirstCrane, Mode.Cranes);
    }

    private bool FitsLeftOf(in QuayVisit other) =>
        Position + Option.Width <= other.Position
        && (FirstCrane + Mode.Cranes <= other.FirstCrane || !SharesRailWith(other));
}
