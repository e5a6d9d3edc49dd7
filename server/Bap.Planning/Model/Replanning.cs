using Bap.Planning.Validation;
using NodaTime;

namespace Bap.Planning.Model;

/// <summary>Fixes an instance's past, so that only the rest is planned.</summary>
public static class Replanning
{
    private const string GiveTheFacts = "give its actual berth and start";

    /// <summary>
    /// The planned visits that are presumed to have begun by now: their start has passed, and the ship had arrived by
    /// then. Ships with an actual start are left out.
    /// </summary>
    public static List<Visit> Begun(Instance instance, IEnumerable<Visit> planned, Instant now)
    {
        var ships = instance.CallingShips.Where(ship => !ship.HasBerthed).ToDictionary(ship => ship.Id);
        return [.. planned.Where(visit => visit.Start <= now && HadArrived(visit))];

        bool HadArrived(Visit visit) =>
            ships.TryGetValue(visit.ShipId, out var ship)
            && ship.EffectiveArrival(instance.Settings.Zone) <= visit.Start;
    }

    /// <summary>The instance in which these visits are facts, and nothing else starts before now.</summary>
    public static Instance AsOf(this Instance instance, Instant now, IEnumerable<Visit> begun)
    {
        var visits = begun.ToDictionary(visit => visit.ShipId);
        return instance with { Now = now, Ships = [.. instance.Ships.Select(WithPast)] };

        Ship WithPast(Ship ship) => !ship.HasBerthed && visits.TryGetValue(ship.Id, out var visit)
            ? ship.PresumedAt(visit.Placement)
            : ship;
    }

    /// <summary>What the instance says that cannot be true at that moment.</summary>
    public static IEnumerable<string> Contradictions(Instance instance, IEnumerable<Visit> begun, Instant now)
    {
        var visits = begun.ToDictionary(visit => visit.ShipId);
        var berths = instance.Berths.ToDictionary(berth => berth.Id);
        foreach (var ship in instance.CallingShips)
        {
            var fault = visits.TryGetValue(ship.Id, out var visit)
                ? FaultOfBegun(ship, visit, berths.GetValueOrDefault(visit.BerthId))
                : FaultOfOther(ship, now);
            if (fault is not null)
                yield return $"{ship.Label} {fault}";
        }
    }

    /// <summary>
    /// What <see cref="InstanceRules"/> finds in an instance with its past. A ship may have begun with cranes that its
    /// berth has lost since. That is a clash in the plan, and no fault.
    /// </summary>
    public static IReadOnlyList<Fault> Faults(Instance withPast)
    {
        var cranes = withPast.Berths.ToDictionary(berth => berth.Id, berth => berth.Cranes);
        return InstanceRules.Check(withPast with { Ships = [.. withPast.Ships.Select(WithCranesThatExist)] });

        Ship WithCranesThatExist(Ship ship) => ship is { ActualBerthId: { } berthId, ActualCranes: { } count }
            ? ship with { ActualCranes = Math.Min(count, cranes.GetValueOrDefault(berthId)), ActualFirstCrane = null }
            : ship;
    }

    private static string? FaultOfBegun(Ship ship, Visit visit, Berth? berth)
    {
        if (berth is null)
            return $"has berthed at a berth that is gone; keep that berth with a closure, or {GiveTheFacts}";
        var position = visit.Placement.Position;
        if ((ship.PinnedBerthId ?? berth.Id) != berth.Id
            || (ship.PinnedStart ?? visit.Start) != visit.Start
            || (ship.PinnedPosition ?? position) != position
            || (position is { } from && berth.MarkNamed(ship.PinnedMark)?.Covers(ship.StretchAt(from).Middle) == false))
        {
            return $"has berthed at {berth.Name}, but is pinned otherwise; unpin it, or {GiveTheFacts}";
        }

        if (ship.UsualHandling is null)
            return "has berthed, but is barred from every berth; give it a handling time";
        return null;
    }

    private static string? FaultOfOther(Ship ship, Instant now)
    {
        if (ship.ActualStart > now)
            return "has an actual start that is still to come; give a later moment";
        if (!ship.HasBerthed && ship.PinnedStart < now)
            return $"is pinned to a start that has passed, but has not berthed; unpin it, or {GiveTheFacts}";
        return null;
    }
}
