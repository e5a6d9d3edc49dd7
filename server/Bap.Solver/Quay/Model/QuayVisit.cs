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

    /// <summary>Whether the two are too close, or their cranes are shared or cross.</summary>
    public bool ConflictsWith(in QuayVisit other)
    {
        if (Berth != other.Berth || Release <= other.Stay.Start || other.Release <= Stay.Start)
            return false;

        var (left, right) = Position < other.Position ? (this, other) : (other, this);
        var sharesRail = Mode.Cranes > 0 && other.Mode.Cranes > 0
            && Stay.Start < other.Stay.WorkEnd && other.Stay.Start < Stay.WorkEnd;
        return left.Position + left.Option.Width > right.Position
            || (sharesRail && left.FirstCrane + left.Mode.Cranes > right.FirstCrane);
    }

    public Obstacle ToObstacle()
    {
        var from = Position * Berth.Spacing;
        return Obstacle.OfVisit(Berth, Stay, from, from + Option.Length, FirstCrane, Mode.Cranes);
    }
}
