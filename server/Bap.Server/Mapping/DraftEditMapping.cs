using Bap.Planning.Model;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Solver.Advice;
using Google.Protobuf.WellKnownTypes;
using NodaTime;

namespace Bap.Server.Mapping;

/// <summary>Moves by hand and free areas. What a caller sends must pass <see cref="Check"/> first.</summary>
internal static class DraftEditMapping
{
    public static HandMove ToDomain(this V1.MoveShip move) => new(move.ShipId)
    {
        BerthId = move.BerthId is "" ? null : move.BerthId,
        Start = move.Start?.ToDomain(),
        Position = move.HasPosition ? (decimal)move.Position : null,
        Cranes = move.Cranes == 0 ? null : move.Cranes,
        FirstCrane = move.FirstCrane == 0 ? null : move.FirstCrane,
        Step = StepOf(move.Step),
    };

    public static V1.FreeArea ToMessage(this FreeArea area)
    {
        var message = new V1.FreeArea
        {
            BerthId = area.Berth.Id,
            Cranes = area.Cranes,
            EarliestStart = area.EarliestStart.ToMessage(),
            LatestStart = area.LatestStart.ToMessage(),
            LatestEnd = area.LatestDeparture.ToMessage(),
        };
        if (area.Berth.IsContinuous)
        {
            message.LowestPosition = (double)area.Positions.First;
            message.HighestPosition = (double)area.Positions.Last;
        }

        return message;
    }

    /// <summary>Notes every fault in an edit.</summary>
    public static void Check(this V1.DraftEdit edit, List<Violation> violations, string path, Instance instance)
    {
        if (edit.Move is { } move)
            CheckMove(move, new FieldReader(violations, $"{path}.move."), instance);
        else if (edit.Swap is { } swap)
            CheckSwap(swap, new FieldReader(violations, $"{path}.swap."), instance);
        else
            violations.Add(new(path, "an edit must be a move or a swap"));
    }

    /// <summary>A moment in the years that an instance may have.</summary>
    public static Instant? PlannableMoment(this FieldReader read, string field, Timestamp? message)
    {
        var moment = read.Moment(field, message);
        return ValueRules.Moment(moment) is { } fault ? read.Refuse<Instant?>(field, fault, null) : moment;
    }

    private static void CheckMove(V1.MoveShip move, FieldReader read, Instance instance)
    {
        CheckShip("ship_id", move.ShipId, read, instance);
        if (move.BerthId is not "" && instance.Berths.All(berth => berth.Id != move.BerthId))
            read.Refuse("berth_id", $"\"{move.BerthId}\" is no berth of this instance");
        read.PlannableMoment("start", move.Start);
        if (ValueRules.Distance(read.Number("position", move.Position)) is { } badPosition)
            read.Refuse("position", badPosition);
        if (ValueRules.Count(move.Cranes, 0, Limits.Cranes) is { } badCount)
            read.Refuse("cranes", badCount);
        if (ValueRules.Count(move.FirstCrane, 0, Limits.Cranes) is { } badCrane)
            read.Refuse("first_crane", badCrane);
        if (move.Step != V1.MoveStep.Unspecified && StepOf(move.Step) is null)
            read.Unknown<MoveStep>("step", move.Step);
    }

    private static void CheckSwap(V1.SwapShips swap, FieldReader read, Instance instance)
    {
        CheckShip("ship_id", swap.ShipId, read, instance);
        if (swap.OtherShipId == swap.ShipId)
            read.Refuse("other_ship_id", "must be another ship");
        else
            CheckShip("other_ship_id", swap.OtherShipId, read, instance);
    }

    private static void CheckShip(string field, string id, FieldReader read, Instance instance)
    {
        if (instance.Ships.All(ship => ship.Id != id))
            read.Refuse(field, $"\"{id}\" is no ship of this instance");
    }

    private static MoveStep? StepOf(V1.MoveStep step) => step switch
    {
        V1.MoveStep.Earlier => MoveStep.Earlier,
        V1.MoveStep.Later => MoveStep.Later,
        V1.MoveStep.Left => MoveStep.Left,
        V1.MoveStep.Right => MoveStep.Right,
        V1.MoveStep.FewerCranes => MoveStep.FewerCranes,
        V1.MoveStep.MoreCranes => MoveStep.MoreCranes,
        _ => null,
    };
}
