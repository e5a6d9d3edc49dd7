using Bap.Contracts;
using Bap.Planning.Model;
using Bap.Planning.Services;
using NodaTime;

namespace Bap.Server.Mapping;

/// <summary>Weekly services, and what ships have from them.</summary>
internal static class ServiceMapping
{
    public static string Label(this V1.Service service) =>
        string.IsNullOrWhiteSpace(service.Name) ? $"service {service.Id}" : $"service {service.Name}";

    public static Service ToDomain(this V1.Service service, FieldReader read) => new()
    {
        Id = read.Id(service.Id),
        Name = service.Name,
        Opens = ReadTime("opens", service.Opens, read),
        Closes = ReadTime("closes", service.Closes, read),
        Grace = read.Time("grace", service.Grace) ?? Duration.Zero,
        Values = ReadValues(service.Values ?? new(), read),
    };

    public static V1.Service ToMessage(this Service service) => new()
    {
        Id = service.Id,
        Name = service.Name,
        Opens = service.Opens.ToMessage(),
        Closes = service.Closes.ToMessage(),
        Grace = service.Grace.ToMessage(),
        Values = ValuesMessage(service.Values),
    };

    /// <summary>A stored ship without what it has from its service.</summary>
    public static V1.Ship OwnValues(this V1.Ship ship) =>
        ship.Terms is null ? ship : ServiceValues.OwnValues(ship.ToDomain()).ToMessage();

    /// <summary>For a time that was checked before it was stored.</summary>
    public static WeeklyTime ToDomain(this V1.WeeklyTime time) =>
        new((IsoDayOfWeek)time.Weekday, LocalTime.FromSecondsSinceMidnight(time.Second));

    public static V1.WeeklyTime ToMessage(this WeeklyTime time) =>
        new() { Weekday = (int)time.Day, Second = (int)(time.Time.TickOfDay / NodaConstants.TicksPerSecond) };

    /// <param name="ship">Has the terms. A cost that it lacks is not its own.</param>
    public static ServiceTerms? ReadTerms(V1.Ship ship, FieldReader read)
    {
        if (ship.Terms is not { } terms)
            return null;

        var stated = terms.OwnDefaults.Where(name => V1.Ship.Descriptor.FindFieldByName(name)?.IsSetIn(ship) == true);
        return new()
        {
            Window = ReadWindow(terms, read),
            Inherited = ToValues(terms.Inherited ?? new(), read),
            OwnDefaults = [.. stated],
        };
    }

    public static V1.ServiceTerms ToMessage(this ServiceTerms terms) => new()
    {
        Service = terms.Window?.Service ?? "",
        Window = terms.Window?.Period.ToMessage(),
        LatestArrival = terms.Window?.LatestArrival.ToMessage(),
        Punctuality = terms.Window is { } window ? Enum.Parse<V1.Punctuality>($"{window.Punctuality}") : default,
        Inherited = terms.Window is null ? null : ValuesMessage(terms.Inherited),
        OwnDefaults = { terms.OwnDefaults },
    };

    private static WeeklyTime ReadTime(string field, V1.WeeklyTime? time, FieldReader read) =>
        time is { Weekday: >= 1 and <= NodaConstants.DaysPerWeek, Second: >= 0 and < NodaConstants.SecondsPerDay }
            ? time.ToDomain()
            : read.Refuse(
                field,
                "must have a weekday from 1 to 7, and a second from 0 to 86,399",
                new WeeklyTime(IsoDayOfWeek.Monday, LocalTime.Midnight));

    private static CallWindow? ReadWindow(V1.ServiceTerms terms, FieldReader read)
    {
        var start = read.Moment("terms", terms.Window?.Start);
        var end = read.Moment("terms", terms.Window?.End);
        if (!(start <= end) || read.Moment("terms", terms.LatestArrival) is not { } latestArrival)
            return null;

        var punctuality = terms.Punctuality switch
        {
            V1.Punctuality.Early => Punctuality.Early,
            V1.Punctuality.OutOfWindow => Punctuality.OutOfWindow,
            _ => Punctuality.OnTime,
        };
        return new(terms.Service, new(start, end), latestArrival, punctuality);
    }

    private static Ship ReadValues(V1.Ship given, FieldReader read)
    {
        var values = ToValues(given, read);
        var inheritable = InheritedField.OfValues.Aggregate(Ship.Blank, (result, field) => field.Copy(result, values));

        // The two messages differ in the fields that no ship inherits.
        var all = new V1.Ship(ValuesMessage(values)) { Arrival = given.Arrival, Terms = given.Terms };
        var kept = ValuesMessage(inheritable);
        foreach (var field in V1.Ship.Descriptor.Fields.InFieldNumberOrder())
        {
            if (field.IsSetIn(all) && !field.IsSetIn(kept))
                read.Refuse($"values.{field.Name}", "belongs to one call, and not to a service");
        }

        return inheritable;
    }

    private static Ship ToValues(V1.Ship values, FieldReader read) =>
        new V1.Ship(values) { Arrival = new(), Terms = null }.ToDomain(read);

    /// <summary>With only the fields that are not at their defaults.</summary>
    private static V1.Ship ValuesMessage(Ship values)
    {
        var message = values.ToMessage();
        message.Arrival = null;
        if (values.Status == ShipStatus.Expected)
            message.Status = default;
        if (values.CostPerMinute == Ship.Blank.CostPerMinute)
            message.ClearCostPerMinute();
        return message;
    }
}
