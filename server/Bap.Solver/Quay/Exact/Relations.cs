using System.Runtime.CompilerServices;

namespace Bap.Solver.Quay.Exact;

/// <summary>
/// How a node has put pairs of ships in order, with all that follows by transitivity, and which orders it has ruled
/// out. A set of ships is a bit mask.
/// </summary>
internal sealed class Relations(int ships)
{
    public const int MostShips = 64;

    private const int Kinds = (int)ConstraintKind.WorkedLeftOf + 1;

    // By ship and then by kind: the other ships.
    private readonly ulong[] holding = new ulong[Kinds * ships];
    private readonly ulong[] excluded = new ulong[Kinds * ships];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(int ship, ConstraintKind kind) => holding[(Kinds * ship) + (int)kind];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(ConstraintKind kind, int ship, int other) => (Of(ship, kind) & (1UL << other)) != 0;

    public void CopyFrom(Relations other)
    {
        other.holding.AsSpan().CopyTo(holding);
        other.excluded.AsSpan().CopyTo(excluded);
    }

    /// <summary>A quick test for most of the cases in which <see cref="Add"/> fails.</summary>
    public bool Forbids(ConstraintKind kind, int ship, int other) =>
        Holds(AxisOf(kind), other, ship) || (excluded[(Kinds * ship) + (int)kind] & (1UL << other)) != 0;

    /// <summary>False if it closes a cycle, or implies a relation that is ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(ConstraintKind kind, int ship, int other)
    {
        var axis = AxisOf(kind);
        if (Holds(axis, other, ship))
            return false;

        // A ship that has left before another starts has also left before all that are worked after that one.
        var onAxis = (1UL << other) | Of(other, axis);
        var isPossible = Extend(axis, ship, onAxis, includesShip: true);
        if (axis == ConstraintKind.WorkedBefore)
            return isPossible && Extend(ConstraintKind.Before, ship, onAxis, kind == ConstraintKind.Before);
        return isPossible && (kind == axis || Extend(kind, ship, (1UL << other) | Of(other, kind), includesShip: true));
    }

    /// <summary>False if it holds already.</summary>
    public bool Exclude(ConstraintKind kind, int ship, int other)
    {
        excluded[(Kinds * ship) + (int)kind] |= 1UL << other;
        return !Holds(kind, ship, other);
    }

    /// <summary>The weaker of the two relations in time, or of the two along the quay.</summary>
    private static ConstraintKind AxisOf(ConstraintKind kind) =>
        kind <= ConstraintKind.Before ? ConstraintKind.WorkedBefore : ConstraintKind.LeftOf;

    /// <summary>Gives more successors to the predecessors of a ship.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Extend(ConstraintKind kind, int ship, ulong successors, bool includesShip)
    {
        for (var other = 0; other < ships; other++)
        {
            if (other == ship ? !includesShip : !Holds(kind, other, ship))
                continue;

            var index = (Kinds * other) + (int)kind;
            holding[index] |= successors;
            if ((excluded[index] & successors) != 0)
                return false;
        }

        return true;
    }
}
