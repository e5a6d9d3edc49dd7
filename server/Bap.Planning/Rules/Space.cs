using Bap.Planning.Model;

namespace Bap.Planning.Rules;

/// <summary>
/// Which visits need the same space, and so cannot be alongside at once. Conflicts and precedence both follow from
/// this. They take it that two berths never share space.
/// </summary>
public sealed class Space
{
    private readonly Dictionary<string, decimal> clearanceByQuay;
    private readonly Dictionary<string, Ship> ships;

    /// <param name="withClearance">False to ask only whether two ships would touch.</param>
    public Space(Instance instance, bool withClearance = true)
    {
        clearanceByQuay = instance.Berths.Where(berth => berth.IsContinuous)
            .ToDictionary(berth => berth.Id, berth => withClearance ? berth.Clearance : 0);
        ships = clearanceByQuay.Count == 0 ? [] : instance.Ships.ToDictionary(ship => ship.Id);
    }

    /// <summary>A discrete berth holds one ship at a time. A visit without a position on a quay shares none.</summary>
    public bool IsShared(Visit one, Visit other)
    {
        if (one.BerthId != other.BerthId)
            return false;
        if (!clearanceByQuay.ContainsKey(one.BerthId))
            return true;
        return HeldBy(one) is { } held && HeldBy(other) is { } otherHeld && held.Overlaps(otherHeld);
    }

    /// <summary>
    /// Whether every visit that shares space with <paramref name="inner"/> shares some with the other too.
    /// </summary>
    public bool Contains(Visit outer, Visit inner)
    {
        if (outer.BerthId != inner.BerthId)
            return false;
        if (!clearanceByQuay.ContainsKey(outer.BerthId) || HeldBy(inner) is not { } innerHeld)
            return true;
        return HeldBy(outer) is { } outerHeld && outerHeld.Contains(innerHeld);
    }

    /// <summary>The ship's metres, and the clearance beyond them.</summary>
    private Stretch? HeldBy(Visit visit)
    {
        if (visit.Placement.Position is not { } position)
            return null;

        var covered = ships[visit.ShipId].StretchAt(position);
        return covered with { To = covered.To + clearanceByQuay[visit.BerthId] };
    }
}
