using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Validation;

/// <summary>What the weekly services of an instance may hold.</summary>
internal static class ServiceRules
{
    public static List<Fault> Check(IReadOnlyList<Service> services, IReadOnlyList<Berth> berths)
    {
        if (services.Count > Limits.Services)
            return [Fault.OfWhole("services", $"must be at most {Limits.Services:N0}, not {services.Count:N0}")];

        List<Fault> faults = [];
        HashSet<string> ids = [];
        HashSet<(string, WeeklyTime)> windows = [];
        var shipRules = new ShipRules(berths);
        foreach (var (index, service) in services.Index())
        {
            var repeatedId = ids.Add(service.Id) ? null : "is that of another service";
            var isNewWindow = windows.Add((service.Name.Trim().ToUpperInvariant(), service.Opens));
            faults.AddRange(Fault.Among(InstancePart.Service, index,
            [
                ("id", ValueRules.Required(service.Id) ?? repeatedId),
                ("service", ValueRules.Required(service.Name)),
                ("opens", isNewWindow ? null : "is that of another row of this service"),
                ("closes", service.Closes == service.Opens ? "must differ from when the window opens" : null),
                ("grace", ValueRules.Time(service.Grace) ?? GraceWithinWindow(service)),
            ]));

            var ofValues = shipRules.Check([AsCall(service.Values)]);
            faults.AddRange(ofValues.Select(fault => fault with { Part = InstancePart.Service, Index = index }));
        }

        return faults;
    }

    private static string? GraceWithinWindow(Service service) =>
        service.Grace >= service.Length ? "must be shorter than the window" : null;

    /// <summary>With what every call needs, so that only the service's own values can be at fault.</summary>
    private static Ship AsCall(Ship values) =>
        values with { Id = "1", Name = "call", Handling = values.Handling ?? Duration.FromHours(1) };
}
