using Bap.Client.Text;
using Bap.Timeline;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Plans;

/// <summary>A visit with the ship and the berth that it names.</summary>
/// <param name="Index">Its place in the plan, and so in the plan's timeline.</param>
/// <param name="BerthIndex">The berth's place in the instance.</param>
public sealed record JoinedVisit(int Index, Visit Visit, Ship Ship, Berth Berth, int BerthIndex)
{
    /// <summary>As the plan counts it, which for a rejected ship is not as announced.</summary>
    public Timestamp Arrival => Visit.Start - Visit.Wait;

    public TimeRange Alongside => new(Visit.Start.Seconds, Visit.End.Seconds);

    /// <summary>Empty at a discrete berth.</summary>
    public string PositionText => Visit.HasPosition ? QuayText.Position(Visit.Position, Ship, Berth) : "";

    public string CranesText => QuayText.Cranes(Visit.Cranes, Visit.FirstCrane);

    /// <summary>Whether the plan takes the ship to have berthed, though that is not on record.</summary>
    public bool IsPresumed => Visit.HasBerthed && Ship.ActualStart is null;

    public bool HasSailed => Ship.ActualEnd is not null;

    public bool Waits => Visit.Wait.Seconds > 0;

    public bool IsLate => Visit.Late.Seconds > 0;
}
