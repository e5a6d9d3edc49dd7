using Bap.Client.Plans;
using Bap.Tui.State;
using Bap.V1;

namespace Bap.Tui.Screens.Timeline;

/// <summary>The moves that put a ship at its present place, or a step from there.</summary>
internal static class MoveRequests
{
    // A step along a quay is the fewest bollards that make so many metres. On a short quay it is one bollard.
    private const decimal StepMetres = 10;
    private const double ShortQuayMetres = 200;

    /// <summary>The server works out the ship's other times, and its cranes' numbers.</summary>
    public static MoveShip At(JoinedVisit present)
    {
        var move = new MoveShip
        {
            ShipId = present.Ship.Id,
            BerthId = present.Berth.Id,
            Start = present.Visit.Start,
            Cranes = present.Berth.Cranes > 0 ? present.Visit.Cranes : 0,
        };
        if (present.Visit.HasPosition && present.Berth.Layout == Layout.Continuous)
            move.Position = present.Visit.Position;
        return move;
    }

    public static MoveShip Later(JoinedVisit present, long seconds) =>
        new(At(present)) { Start = DisplayedPlan.Moment(present.Alongside.Start + seconds) };

    /// <summary>A step along the quay, or from its end to the near end of the next berth.</summary>
    public static MoveShip Sideways(JoinedVisit present, Instance instance, int direction)
    {
        var move = At(present);
        if (move.HasPosition && NextPosition(present, direction) is { } position)
            return new(move) { Position = position };
        if (instance.Berths.ElementAtOrDefault(present.BerthIndex + direction) is not { } berth)
            return move;

        move = new() { ShipId = move.ShipId, BerthId = berth.Id, Start = move.Start };
        if (berth.Layout == Layout.Continuous)
            move.Position = direction > 0 ? 0 : (double)LastPosition(present.Ship, berth);
        return move;
    }

    public static MoveShip WithNextCranes(JoinedVisit present, int direction)
    {
        var highest = Math.Max(1, present.Berth.Cranes - present.Visit.Cranes + 1);
        return new(At(present)) { FirstCrane = Math.Clamp(present.Visit.FirstCrane + direction, 1, highest) };
    }

    /// <summary>Null at the quay's end.</summary>
    private static double? NextPosition(JoinedVisit present, int direction)
    {
        var spacing = SpacingOf(present.Berth);
        var bollards = present.Berth.Length < ShortQuayMetres ? 1 : Math.Ceiling(StepMetres / spacing);
        var position = (decimal)present.Visit.Position;
        var stepped = (Math.Round(position / spacing) + (direction * bollards)) * spacing;
        var next = Math.Clamp(stepped, 0, LastPosition(present.Ship, present.Berth));
        return Math.Sign(next - position) == direction ? (double)next : null;
    }

    private static decimal LastPosition(Ship ship, Berth berth) =>
        Math.Floor(Math.Max(0, (decimal)berth.Length - (decimal)ship.Length) / SpacingOf(berth)) * SpacingOf(berth);

    private static decimal SpacingOf(Berth berth) => berth.BollardSpacing > 0 ? (decimal)berth.BollardSpacing : 1;
}
