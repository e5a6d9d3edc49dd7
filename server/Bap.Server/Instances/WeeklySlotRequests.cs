using Bap.Planning.Model;
using Bap.Planning.Services;
using Bap.Planning.Services.Weeks;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using NodaTime;

namespace Bap.Server.Instances;

/// <summary>Reads and checks a request for a new service's windows.</summary>
internal static class WeeklySlotRequests
{
    /// <summary>Also gives the moment from which the slots are to be dated.</summary>
    /// <exception cref="InvalidRequestException">It cannot be answered.</exception>
    public static (WindowRequest Request, Instant From) Read(
        V1.FindWeeklySlotsRequest message, Instance instance, Instant now)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, path: "");
        var readValues = new FieldReader(violations, "values.");
        var from = read.Moment("from", message.From) ?? now;
        var until = read.Moment("until", message.Until);
        if (ValueRules.Moment(from) is { } badFrom)
            read.Refuse("from", badFrom);
        else if (until < from)
            read.Refuse("until", $"must not be before {instance.Settings.Text(from)}");
        else if (ValueRules.Moment(until) is { } badUntil)
            read.Refuse("until", badUntil);

        var window = read.Time("window", message.Window);
        if (window <= Duration.Zero || window >= WeeklyTime.Week || window?.SubsecondNanoseconds > 0)
            read.Refuse("window", "must be whole seconds, above zero and less than a week");

        var values = ValuesOf(message.Values ?? new(), instance, readValues);
        InvalidRequestException.ThrowIfAny(violations);

        var request = new WindowRequest(values)
        {
            Seconds = window is null ? null : WeekSpan.SecondsOf(window.Value),
            Openings = until is null ? null : PartOfWeek(from, until.Value, instance.Settings.Zone),
        };
        foreach (var fault in request.Check(instance.Berths))
            readValues.Refuse(fault.Field, fault.Message);
        InvalidRequestException.ThrowIfAny(violations);
        return (request, from);
    }

    /// <summary>Those that a service can have, filled up from the service that they name.</summary>
    private static Ship ValuesOf(V1.Ship message, Instance instance, FieldReader read)
    {
        var given = new V1.Ship(message) { Arrival = new(), Terms = null }.ToDomain(read);
        var services = new ServiceValues(instance.Services, instance.Settings.Zone, keepsSailed: false);
        if (given.Service is { } name && !services.Knows(name))
            read.Refuse("service", "is none of the instance's services");

        var filled = services.Apply(given);
        return InheritedField.OfValues.Aggregate(Ship.Blank, (values, field) => field.Copy(values, filled));
    }

    /// <summary>By the local clock. Null if it is the whole week.</summary>
    private static WeekSpan? PartOfWeek(Instant from, Instant until, DateTimeZone zone)
    {
        var first = from.InZone(zone).LocalDateTime;
        var length = until.InZone(zone).LocalDateTime.InUtc() - first.InUtc();
        var start = new WeeklyTime(first.DayOfWeek, first.TimeOfDay).SinceMonday;
        return length >= WeeklyTime.Week
            ? null
            : new WeekSpan(WeekSpan.SecondsOf(start), Math.Max(0, WeekSpan.SecondsOf(length)));
    }
}
