using Bap.Formats.Diagnostics;
using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Formats.Revising;

/// <summary>Lets stored rows stand among those from a file. Faults name them by their labels.</summary>
internal static class StoredRows
{
    public static List<Sourced<Ship>> Of(IEnumerable<Ship> ships) =>
        [.. ships.Select(ship => Labelled(ship, ship.Label))];

    public static List<Sourced<Berth>> Of(IEnumerable<Berth> berths) =>
        [.. berths.Select(berth => Labelled(berth, $"berth {berth.Name}"))];

    public static List<Sourced<Service>> Of(IEnumerable<Service> services) =>
        [.. services.Select(service => Labelled(service, $"service {service.Name}"))];

    public static List<Sourced<TidePoint>> Of(TideTable tides) =>
        [.. tides.Points.Select(point => Labelled(point, "the stored tide table"))];

    private static Sourced<T> Labelled<T>(T value, string label) =>
        new(value, field => SourceLocation.Option($"{field} of {label}"));
}
