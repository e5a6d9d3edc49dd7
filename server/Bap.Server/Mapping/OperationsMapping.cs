using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Timing;

namespace Bap.Server.Mapping;

internal static class OperationsMapping
{
    public static V1.Call ToCall(this Situation situation, Ship ship) => new()
    {
        Ship = situation.RecordedShip(ship.Id).ToMessage(),
        State = Enum.Parse<V1.CallState>($"{situation.StateOf(ship)}"),
        Place = situation.VisitOf(ship)?.ToPlace(),
    };

    public static V1.Movement ToMessage(this ShipMovement movement, Situation situation) => new()
    {
        Kind = movement.Kind == Movement.Berthing ? V1.MovementKind.Berthing : V1.MovementKind.Sailing,
        Time = movement.Time.ToMessage(),
        Call = situation.ToCall(movement.Visit.Ship),
    };

    public static V1.Attention ToMessage(this Attention attention) => new()
    {
        Kind = Enum.Parse<V1.AttentionKind>($"{attention.Kind}"),
        ShipIds = { attention.ShipIds },
        Description = attention.Description,
    };

    /// <summary>The instance as lists give it.</summary>
    public static V1.Instance Summary(this V1.Instance instance) => new()
    {
        Id = instance.Id,
        Name = instance.Name,
        Revision = instance.Revision,
        Etag = instance.Etag,
        Settings = instance.Settings,
        ShipCount = instance.ShipCount,
        BerthCount = instance.BerthCount,
        CreateTime = instance.CreateTime,
        UpdateTime = instance.UpdateTime,
        Author = instance.Author,
        InForce = instance.InForce,
        WhatIf = instance.WhatIf,
    };
}
