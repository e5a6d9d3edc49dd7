using Bap.Solver.Quay.Model;

namespace Bap.Solver.Quay.Layouts;

/// <summary>
/// A ship in a <see cref="BerthLayout"/>. Its limits are how far it could go if it pushed all others aside.
/// </summary>
internal struct LayoutEntry(TimedShip ship, int position, FreePlace limits)
{
    public readonly TimedShip Ship = ship;
    public int Position = position;
    public int LowestPosition = limits.First;
    public int HighestPosition = limits.Last;

    /// <summary>With <see cref="HighestCrane"/>, the limits of its first crane.</summary>
    public short LowestCrane = (short)limits.LowestCrane;
    public short HighestCrane = (short)limits.HighestCrane;

    /// <param name="direction">-1 for the left, and 1 for the right.</param>
    public readonly int RoomToward(int direction) =>
        direction < 0 ? Position - LowestPosition : HighestPosition - Position;

    public readonly bool HasAllTheRoomOf(in LayoutEntry other) =>
        LowestPosition <= other.LowestPosition
        && HighestPosition >= other.HighestPosition
        && LowestCrane <= other.LowestCrane
        && HighestCrane >= other.HighestCrane;

    /// <summary>Its cranes have no numbers yet.</summary>
    public readonly QuayVisit ToVisit() => new(Ship.Mode, Ship.Stay, Position, FirstCrane: 0);
}
