using NodaTime;

namespace Bap.Planning.Model;

/// <summary>One ship's stay at a berth, as a solver or a person proposes it.</summary>
/// <param name="WorkEnd">When its handling is done.</param>
/// <param name="Departure">When it leaves the berth.</param>
public sealed record Visit(string ShipId, Placement Placement, Instant WorkEnd, Instant Departure)
{
    /// <summary>For a ship that leaves as soon as its handling is done.</summary>
    public Visit(string shipId, string berthId, Instant start, Instant departure)
        : this(shipId, new Placement(berthId, start), departure, departure)
    {
    }

    public string BerthId => Placement.BerthId;

    public Instant Start => Placement.Start;

    /// <summary>Whether the ship is alongside at some moment of the period.</summary>
    public bool Overlaps(Interval period) => period.Start < Departure && Start < period.End;

    /// <summary>Whether it holds its cranes at some moment of the period.</summary>
    public bool IsWorkedIn(Interval period) => period.Start < WorkEnd && Start < period.End;
}
