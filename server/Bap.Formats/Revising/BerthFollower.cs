using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Services;

namespace Bap.Formats.Revising;

/// <summary>
/// Carries what stored ships and services say of berths over to the new ones. A name is followed where a berth has
/// become a mark, or a mark a berth. What has lost its meaning is dropped with a warning, but a pin or a fact at a
/// berth that is gone is refused.
/// </summary>
internal sealed class BerthFollower(Instance stored, IReadOnlyList<Berth> berths, FindingLog findings)
{
    private readonly BerthNames names = new(berths);
    private readonly ILookup<string, Berth> current = berths.ToLookup(berth => berth.Id);
    private readonly Dictionary<string, Ship> storedShips = stored.Ships.ToDictionary(ship => ship.Id);
    private readonly Dictionary<string, string> storedNames =
        stored.Berths.ToDictionary(berth => berth.Id, berth => berth.Name);
    private readonly Dictionary<string, string> removedNames = stored.Berths
        .ExceptBy(berths.Select(berth => berth.Id), berth => berth.Id)
        .ToDictionary(berth => berth.Id, berth => berth.Name);
    private readonly HashSet<string> changedIds =
    [
        .. Differences.OfBerths(stored, stored with { Berths = [.. berths.DistinctBy(berth => berth.Id)] })
            .Where(change => change.Before is not null)
            .Select(change => change.Before!.Id),
    ];

    /// <summary>By ship id: the mark that its actual berth has become.</summary>
    public Dictionary<string, Mark> ActualMarks { get; } = [];

    public List<Sourced<Ship>> Follow(List<Sourced<Ship>> ships) =>
        changedIds.Count == 0 ? ships : ships.ConvertAll(Follow);

    public Sourced<Service> Follow(Sourced<Service> sourced)
    {
        var (service, locationOf) = sourced;
        var values = FollowPreferredBerth(FollowPin(service.Values, service.Values, locationOf));
        return new(service with { Values = DropOverrides(values, service.Values) }, locationOf);
    }

    /// <summary>What the ship had from its service stays so, at whatever berth it now is.</summary>
    private static Ship KeepInherited(Ship followed, Ship before)
    {
        if (before.Terms is not { } terms)
            return followed;

        var inherited = InheritedField.OfValues.Where(field => field.IsInheritedBy(before))
            .Aggregate(terms.Inherited, (values, field) => field.Copy(values, followed));
        if (inherited.PinnedBerthId is not null)
            inherited = inherited with { PinnedMark = followed.PinnedMark };
        return followed with { Terms = terms with { Inherited = inherited } };
    }

    private Sourced<Ship> Follow(Sourced<Ship> sourced)
    {
        var (ship, locationOf) = sourced;
        if (!storedShips.TryGetValue(ship.Id, out var before))
            return sourced;

        ship = FollowPin(ship, before, locationOf);
        ship = FollowFacts(ship, before, locationOf);
        ship = FollowPreferredBerth(ship);
        return new(KeepInherited(DropOverrides(ship, before), sourced.Value), locationOf);
    }

    private Ship FollowPin(Ship ship, Ship before, Func<string, SourceLocation> locationOf)
    {
        if (ship.PinnedBerthId is not { } id || !changedIds.Contains(id))
            return ship;

        var location = locationOf("pinned_berth");
        var subject = storedShips.ContainsKey(ship.Id) ? "ship" : "service";
        var ofMark = ship.PinnedMark is null ? null : names.FindPlace(ship.PinnedMark);
        if ((ofMark ?? PlaceOf(id)) is not var (berth, mark))
        {
            findings.Refuse(location, $"is {removedNames[id]}, which is gone; keep that berth, or unpin the {subject}");
            return ship;
        }

        if (ship.PinnedMark is not null && ofMark is null)
            findings.Warn(location, $"was the mark {ship.PinnedMark}, which is gone; it is now all of {berth.Name}");
        else if (berth.Id != id)
            findings.Warn(location, $"is now {Describe(berth, mark)}");

        ship = ship with { PinnedBerthId = berth.Id, PinnedMark = mark?.Name };
        if (ship.PinnedPosition is not { } position || position != before.PinnedPosition)
            return ship;
        if (berth.Id == id && IsQuay(berth) && (ship.Length is null || Positions.WhyNot(ship, berth, position) is null))
            return ship;

        findings.Warn(
            locationOf("pinned_position"), $"is dropped, because the ship can no longer lie at {position:0.##} m");
        return ship with { PinnedPosition = null };
    }

    private Ship FollowFacts(Ship ship, Ship before, Func<string, SourceLocation> locationOf)
    {
        if (ship.ActualBerthId is not { } id || !changedIds.Contains(id))
            return ship;

        // Calls that have sailed may be thousands, so they share each finding.
        var ownLocation = locationOf("actual_berth");
        if (ship.HasSailed)
            locationOf = field => SourceLocation.Option($"{field} of calls that sailed from {storedNames[id]}");
        if (PlaceOf(id) is not var (berth, mark))
        {
            findings.Refuse(
                locationOf("actual_berth"),
                $"is {removedNames[id]}, which is gone; keep that berth, and give it a closure");
            findings.SuppressFaultsAt(ownLocation);
            return ship;
        }

        var hasMoved = berth.Id != id;
        if (mark is not null)
            ActualMarks[ship.Id] = mark;
        ship = ship with { ActualBerthId = berth.Id };

        if (ship.ActualPosition is { } position && position == before.ActualPosition
            && (hasMoved || !IsQuay(berth) || ship.StretchAt(position).To > berth.Length))
        {
            var where = ship.HasSailed ? "where they lay" : $"at {position:0.##} m";
            findings.Warn(locationOf("actual_position"), $"is dropped, because {berth.Name} has no place {where}");
            ship = ship with { ActualPosition = null };
        }

        var lastCrane = (ship.ActualFirstCrane ?? 1) + (ship.ActualCranes ?? 1) - 1;
        var hasStoredCranes = ship is not { ActualCranes: null, ActualFirstCrane: null }
            && ship.ActualCranes == before.ActualCranes
            && ship.ActualFirstCrane == before.ActualFirstCrane;
        if (!hasStoredCranes || (!hasMoved && lastCrane <= berth.Cranes))
            return ship;

        findings.Warn(locationOf("actual_cranes"), $"is dropped, because {berth.Name} does not have those cranes");
        return ship with { ActualCranes = null, ActualFirstCrane = null };
    }

    private Ship FollowPreferredBerth(Ship ship)
    {
        if (ship.PreferredBerthId is not { } id || !removedNames.TryGetValue(id, out var name))
            return ship;

        var berth = PlaceOf(id)?.Berth;
        findings.Warn(
            SourceLocation.Option("preferred_berth", name),
            berth is null ? $"is dropped, because berth {name} is gone" : $"is now {berth.Name}, which has that mark");
        return ship with { PreferredBerthId = berth?.Id };
    }

    private Ship DropOverrides(Ship ship, Ship before)
    {
        foreach (var column in ShipColumns.PerBerth)
        {
            foreach (var name in column.BerthIdsIn(ship).Select(removedNames.GetValueOrDefault).OfType<string>())
                findings.Warn(SourceLocation.Option(column.NameAt(name)), $"is dropped, because berth {name} is gone");
            ship = column.Without(ship, removedNames.Keys);
        }

        var positions = AdvancedShipColumns.PreferredPositionAtBerth;
        foreach (var (id, position) in ship.BerthPreferredPositions.Intersect(before.BerthPreferredPositions))
        {
            var berth = current[id].First();
            if (!changedIds.Contains(id) || (IsQuay(berth) && position <= berth.Length))
                continue;

            findings.Warn(
                SourceLocation.Option(positions.NameAt(berth.Name)),
                $"is dropped where {berth.Name} no longer has that position");
            ship = positions.Without(ship, [id]);
        }

        return ship;
    }

    private static bool IsQuay(Berth berth) => berth is { IsContinuous: true, Length: > 0, BollardSpacing: > 0 };

    private static string Describe(Berth berth, Mark? mark) =>
        mark is null ? $"the berth {berth.Name}" : $"the mark {mark.Name} of {berth.Name}";

    /// <summary>The berth with that id or, if that is gone, the mark that has its name.</summary>
    private Place? PlaceOf(string berthId)
    {
        if (!removedNames.TryGetValue(berthId, out var name))
            return new Place(current[berthId].First());
        return names.FindPlace(name) is { Mark: not null } place ? place : null;
    }
}
