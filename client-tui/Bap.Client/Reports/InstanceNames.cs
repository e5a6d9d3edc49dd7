using Bap.Client.Text;
using Bap.V1;

namespace Bap.Client.Reports;

/// <summary>Turns one revision's ids into names, and its times into text.</summary>
public sealed class InstanceNames(Instance instance)
{
    private readonly Dictionary<string, Ship> ships = instance.Ships.ToDictionary(ship => ship.Id);
    private readonly Dictionary<string, Berth> berths = instance.Berths.ToDictionary(berth => berth.Id);

    public PortClock Clock { get; } = new(instance.Settings);

    /// <summary>Whether the instance has a quay, cranes, or limits on when ships may move.</summary>
    public bool HasQuayRules =>
        instance.Berths.Any(berth => berth.Layout == Layout.Continuous || berth.Cranes > 0)
        || instance.Tides.Count > 0
        || instance.Settings.NoMovements?.Periods_.Count > 0
        || instance.Ships.Any(ship => ship.ManoeuvreHours.Count > 0);

    public IReadOnlyList<Berth> Berths => instance.Berths;

    public string Ship(string id) => ships[id].Name;

    public bool IsKnownToHaveBerthed(string shipId) => ships[shipId].ActualStart is not null;

    public string Berth(string id) => berths[id].Name;

    /// <summary>The berth, with the position and the cranes if the visit has them.</summary>
    public string Where(Visit visit)
    {
        var berth = berths[visit.BerthId];
        var position = visit.HasPosition ? QuayText.Position(visit.Position, ships[visit.ShipId], berth) : "";
        var details = Join(position, QuayText.NamedCranes(visit.Cranes, visit.FirstCrane));
        return details is "" ? berth.Name : $"{berth.Name} ({details})";
    }

    /// <summary>The metres along a quay, after the berth's name unless there is only one berth.</summary>
    public string BriefPlace(Visit visit)
    {
        var berth = berths[visit.BerthId];
        if (!visit.HasPosition)
            return berth.Name;

        var position = QuayText.Position(visit.Position, ships[visit.ShipId], berth);
        return berths.Count == 1 ? position : $"{berth.Name} {position}";
    }

    /// <param name="place">One of the change's two. A new call has none before, and an omitted one none after.</param>
    public string Place(VisitChange change, Place? place) => place is null
        ? ChangesReport.NameOf(KindOf(change))
        : Join(
            place.BerthName,
            PositionOf(change, place),
            QuayText.NamedCranes(place.Cranes, place.FirstCrane),
            Clock.Moment(place.Start));

    /// <summary>A plan that release 0.1.0 stored has no kinds, and its missing places tell them.</summary>
    public static ChangeKind KindOf(VisitChange change) => change switch
    {
        { Kind: not ChangeKind.Unspecified } => change.Kind,
        { Before: null } => ChangeKind.New,
        { After: null } => ChangeKind.Omitted,
        _ => ChangeKind.Moved,
    };

    private static string Join(params string[] parts) => string.Join(", ", parts.Where(part => part is not ""));

    // The place may be of another revision or instance, whose ship and berth this one lacks.
    private string PositionOf(VisitChange change, Place place)
    {
        if (!place.HasPosition)
            return "";

        var ship = ships.GetValueOrDefault(change.ShipId);
        var berth = berths.GetValueOrDefault(place.BerthId);
        return ship is { HasLength: true } && ship.Name == change.ShipName && berth?.Name == place.BerthName
            ? QuayText.Position(place.Position, ship, berth)
            : $"from {place.Position:0.##} m";
    }
}
