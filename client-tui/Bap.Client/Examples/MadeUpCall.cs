using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Examples;

/// <summary>A call of the example terminal, with what is going to happen to it.</summary>
/// <param name="Eta">As its agent announces it.</param>
/// <param name="Arrival">When it really comes.</param>
/// <param name="WorkFactor">Its real handling over the planned one.</param>
internal sealed record MadeUpCall(
    string Id, string Name, Service Service, DateTime Eta, DateTime Arrival, double WorkFactor)
{
    public bool IsOmitted { get; init; }

    public bool IsRecorded { get; init; } = true;

    /// <summary>Its arrival as the terminal knows it. An agent corrects an ETA that has passed.</summary>
    public DateTime ArrivalKnownAt(DateTime now) => Eta <= now || Arrival <= now ? Arrival : Eta;

    /// <summary>An omission is announced three days ahead.</summary>
    public bool IsOmittedAt(DateTime now) => IsOmitted && Eta.AddDays(-3) <= now;

    /// <summary>Its row at a moment.</summary>
    /// <param name="stay">Where and when it really lies. Null if it never does.</param>
    public Ship ShipAt(DateTime now, MadeUpStay? stay)
    {
        var ship = new Ship { Id = Id, Name = Name, Service = Service.Name, Arrival = Eta.ToTimestamp() };
        if (IsOmittedAt(now))
            ship.Status = ShipStatus.Cancelled;
        if (stay is null || !IsRecorded)
            return ship;

        ship.Arrival = ArrivalKnownAt(now).ToTimestamp();
        if (Arrival > now)
            return ship;

        ship.HasArrived = true;
        ship.EstimatedArrival = Eta.ToTimestamp();
        if (stay.Start > now)
            return ship;

        var place = stay.ToAssignment();
        ship.ActualBerthId = place.BerthId;
        ship.ActualStart = place.Start;
        ship.ActualPosition = place.Position;
        ship.ActualCranes = place.Cranes;
        ship.ActualFirstCrane = place.FirstCrane;
        if (stay.End > now)
            ship.ForecastEnd = stay.WorkEnd.ToTimestamp();
        else
            ship.ActualEnd = stay.End.ToTimestamp();
        return ship;
    }
}
