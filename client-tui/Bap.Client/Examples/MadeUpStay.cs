using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Client.Examples;

/// <summary>Where and when a call of the example terminal lies, in fact or in a plan.</summary>
internal sealed record MadeUpStay(
    MadeUpCall Call, Berth Quay, double Position, DateTime Start, DateTime WorkEnd, DateTime End)
{
    /// <summary>Each crane keeps to its share of the quay, and no service asks for more than it lies under.</summary>
    public Assignment ToAssignment() => new()
    {
        ShipId = Call.Id,
        BerthId = Quay.Id,
        Start = Start.ToTimestamp(),
        Position = Position,
        Cranes = Call.Service.Values.MaxCranes,
        FirstCrane = 1 + (int)(Position * Quay.Cranes / Quay.Length),
    };

    public bool IsInTheWayOf(double position, double length) =>
        position < Position + Call.Service.Values.Length + Quay.Clearance
        && Position < position + length + Quay.Clearance;
}
