using Bap.Planning.Arranging;
using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Planning.Rules;

/// <summary>Pins that no plan can keep. An instance may hold them while it is edited, but a run may not.</summary>
public static class Pins
{
    // Of the ships that do not fit together, a message names only the last few.
    private const int MostShipsNamed = 8;

    /// <summary>
    /// A pinned start may leave the position and the cranes open, if some choice of them keeps all pins.
    /// </summary>
    public static IReadOnlyList<BrokenRule> Check(Instance instance)
    {
        instance = instance.Complete([]);
        var berths = instance.Berths.ToDictionary(berth => berth.Id);
        List<BrokenRule> broken = [.. instance.CallingShips.Select(ship => FaultOf(ship, berths)).OfType<BrokenRule>()];
        var faulty = broken.Select(rule => rule.ShipIds[0]).ToHashSet();
        var pinned = WithFixedStart(instance).Where(pin => !faulty.Contains(pin.Ship.Id)).ToList();
        if (pinned.Count == 0)
            return broken;

        // A ship that the berth cannot serve takes no time there, so that it is not reported for conflicts as well.
        var canServe = pinned.ToLookup(pin => instance.CanServe(pin.Berth, pin.Ship));
        var (visits, misplaced) = Arrangement.Search(instance, [.. canServe[true].Select(AssignmentOf)]);
        var arranged = visits.ToDictionary(visit => visit.ShipId);
        var stays =
            from pin in pinned
            let placement = AssignmentOf(pin).Placement!
            let visit = arranged.GetValueOrDefault(pin.Ship.Id)
                ?? new Visit(pin.Ship.Id, placement, WorkEnd: placement.Start, Departure: placement.Start)
            orderby visit.Start
            select new ShipVisit(pin.Ship, pin.Berth, visit);

        // Along a quay, which two ships conflict depends on choices that the planner has not made.
        misplaced.RemoveAll(place => !place.Visit.Berth.IsContinuous);
        var misplacedIds = misplaced.Select(place => place.Visit.Ship.Id).ToHashSet();
        broken.AddRange(PlanRules.BrokenBy([.. stays], instance)
            .Where(rule => rule.ShipIds.Count == 1 || !rule.ShipIds.Any(misplacedIds.Contains)));
        broken.AddRange(misplaced.Select(DoNotFit));
        return broken;
    }

    /// <summary>
    /// Whole visits for the ships of <see cref="Instance.FixedVisits"/>, in that order. If the facts are complete and
    /// <see cref="Check"/> finds nothing, they break no rule.
    /// </summary>
    public static IReadOnlyList<Visit> Arrange(Instance instance)
    {
        var served = WithFixedStart(instance).Where(pin => instance.CanServe(pin.Berth, pin.Ship));
        return Arrangement.Complete(instance, [.. served.Select(AssignmentOf)]);
    }

    private static IEnumerable<(Ship Ship, Berth Berth)> WithFixedStart(Instance instance) =>
        from ship in instance.CallingShips
        where ship.FixedStart is not null
        join berth in instance.Berths on ship.FixedBerthId equals berth.Id
        select (ship, berth);

    private static Assignment AssignmentOf((Ship Ship, Berth Berth) pin) =>
        Assignment.Of(pin.Ship.Id, pin.Ship.FixedPlacementAt(pin.Berth, pin.Ship.FixedStart!.Value));

    /// <summary>
    /// What is wrong with a ship's pins, whatever the time. Those of a ship that has berthed are void.
    /// </summary>
    private static BrokenRule? FaultOf(Ship ship, Dictionary<string, Berth> berths)
    {
        var pinned = ship switch
        {
            { HasBerthed: true } => null,
            { PinnedPosition: not null } => "position",
            { PinnedMark: not null } => "mark",
            { PinnedStart: not null } => "start",
            _ => null,
        };
        if (pinned is null)
            return null;
        if (ship.PinnedBerthId is null)
            return new(RuleKind.PinWithoutBerth, [ship.Id], $"{ship.Label} has a pinned {pinned} but no pinned berth");
        if (!berths.TryGetValue(ship.PinnedBerthId, out var berth) || FaultOfPlace(ship, berth) is not { } fault)
            return null;
        return new(RuleKind.WrongPosition, [ship.Id], $"{ship.Label} {fault}") { BerthId = berth.Id };
    }

    private static string? FaultOfPlace(Ship ship, Berth berth)
    {
        if (!ship.IsPinnedAlongQuay)
            return null;

        var place = ship.PinnedPosition is { } metres ? $"{metres:0.##} m" : $"mark {ship.PinnedMark}";
        if (!berth.IsContinuous)
            return $"is pinned to {place} of berth {berth.Name}, which holds one ship at a time";

        var mark = berth.MarkNamed(ship.PinnedMark);
        if (ship.PinnedMark is not null && mark is null)
            return $"is pinned to mark {ship.PinnedMark}, which berth {berth.Name} does not have";

        // A ship that may lie nowhere along the berth is unserved, whatever its pin.
        if (Positions.Of(ship.Unpinned, berth).Count == 0 || Positions.Of(ship, berth).Count > 0)
            return null;
        if (ship.PinnedPosition is { } position)
            return $"is pinned to {place} of berth {berth.Name}, {Positions.WhyNot(ship, berth, position)}";

        var draft = ship.DeepestDraft is { } deepest ? $" and a draft of {deepest:0.##} m" : "";
        return $"is pinned to {place} ({mark!.Stretch} m) of berth {berth.Name}, "
            + $"but with a length of {ship.Length:0.##} m{draft} it fits nowhere with its middle there";
    }

    private static BrokenRule DoNotFit(Misplaced misplaced)
    {
        var berth = misplaced.Visit.Berth;
        List<Ship> all = [.. misplaced.Others.Append(misplaced.Visit).Select(visit => visit.Ship)];
        var named = all.TakeLast(MostShipsNamed).ToList();
        var labels = named.ConvertAll(ship => ship.Label);
        if (all.Count > named.Count)
            labels.Insert(0, Counted(all.Count - named.Count, "earlier ship"));

        var ships = $"{string.Join(", ", labels[..^1])} and {labels[^1]}";
        var where = $"along berth {berth.Name} at their fixed starts";
        var who = all.Count > named.Count ? "those named" : "they";
        var needs = string.Join("; ", named.Select(ship => NeedsOf(ship, berth)));
        var clearance = berth.Clearance > 0 ? $", with {berth.Clearance:0.##} m between ships" : "";
        var description = misplaced.IsProven
            ? $"{ships} do not fit together {where}: {who} need {needs}, "
                + $"and it has {berth.Length:0.##} m{AndCranes(berth.Cranes)}{clearance}"
            : $"the search gave up on fitting {ships} {where}; they may still fit, so pin their positions too, "
                + "or unpin one";

        // The last ship is the one whose pin is reported, and so must be no fact.
        var ids = all.OrderByDescending(ship => ship.HasBerthed).Select(ship => ship.Id);
        return new(RuleKind.PinsDoNotFit, [.. ids], description) { BerthId = berth.Id };
    }

    private static string NeedsOf(Ship ship, Berth berth)
    {
        var position = ship.HasBerthed ? ship.ActualPosition : ship.PinnedPosition;
        var mark = ship.PinnedMark is null ? "" : $" at {ship.PinnedMark}";
        var place = position is null ? mark : $" at {position:0.##} m";
        return $"{ship.Length:0.##} m{place}{AndCranes(HandlingModes.Of(ship, berth).Min(mode => mode.Cranes))}";
    }

    private static string AndCranes(int cranes) => cranes > 0 ? $" and {Counted(cranes, "crane")}" : "";

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
