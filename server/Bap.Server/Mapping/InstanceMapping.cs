using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Services;
using Bap.Planning.Validation;
using Bap.Server.Errors;

namespace Bap.Server.Mapping;

internal static class InstanceMapping
{
    /// <summary>An instance that satisfies <see cref="InstanceRules"/>.</summary>
    /// <exception cref="InvalidRequestException">With every fault.</exception>
    public static Instance ToDomain(this V1.Instance message) => Read(message, complete: instance => instance);

    /// <summary>The berths, the services and the settings, where reading thousands of ships would be wasted.</summary>
    public static Instance WithoutShips(this V1.Instance message) =>
        new V1.Instance { Settings = message.Settings, Berths = { message.Berths }, Services = { message.Services } }
            .ToDomain();

    /// <summary>
    /// The name and the content, such that equal rows have equal bytes. The fields of release 0.1.0 have their defaults
    /// spelled out. Later ones are absent at their defaults, so a row that uses none is stored as that release did.
    /// </summary>
    public static V1.Instance ToMessage(this Instance instance, string name) => new()
    {
        Name = name,
        Settings = instance.Settings.ToMessage(),
        Ships = { instance.Ships.Select(ShipMapping.ToMessage) },
        Berths = { instance.Berths.Select(BerthMapping.ToMessage) },
        Tides = { instance.Tides.Points.Select(TideMapping.ToMessage) },
        Services = { instance.Services.Select(ServiceMapping.ToMessage) },
        ShipCount = instance.Ships.Count,
        BerthCount = instance.Berths.Count,
    };

    /// <summary>The same instance with its services' values, checked and in the form that is stored.</summary>
    /// <param name="isPublished">Calls that have sailed then keep the terms that they had.</param>
    public static V1.Instance Normalize(this V1.Instance message, bool isPublished = false) =>
        Read(message, instance => ServiceValues.Apply(instance, keepsSailed: isPublished)).ToMessage(message.Name);

    /// <summary>The pinned starts that no plan can keep, each at the last of the ships that it names.</summary>
    public static IReadOnlyList<Violation> PinViolations(this Instance instance)
    {
        var indexes = instance.Ships.Index().ToDictionary(ship => ship.Item.Id, ship => ship.Index);
        return [.. Pins.Check(instance).Select(rule => new Violation(PinField(rule.ShipIds[^1]), rule.Description))];

        string PinField(string shipId) => $"{Path(InstancePart.Ship, indexes[shipId])}pinned_start";
    }

    /// <param name="complete">Runs before the rules are checked.</param>
    private static Instance Read(V1.Instance message, Func<Instance, Instance> complete)
    {
        List<Violation> violations = [];
        if (message.Name.Length > Limits.TextLength)
            Reader(InstancePart.Whole, 0).Refuse("name", $"must have at most {Limits.TextLength} characters");

        var instance = new Instance(
            [.. message.Ships.Select((ship, index) => ship.ToDomain(Reader(InstancePart.Ship, index)))],
            [.. message.Berths.Select((berth, index) => berth.ToDomain(Reader(InstancePart.Berth, index)))],
            message.Settings.ToDomain(Reader(InstancePart.Settings, 0)))
        {
            Tides = new([.. message.Tides.Select((point, index) => point.ToDomain(Reader(InstancePart.Tide, index)))]),
            Services = [.. message.Services.Select((row, index) => row.ToDomain(Reader(InstancePart.Service, index)))],
        };
        instance = complete(instance);

        // What the rules say about a stand-in for an unreadable value would only mislead.
        var unreadable = violations.Select(violation => violation.Field).ToHashSet();
        var broken = InstanceRules.Check(instance)
            .Where(fault => fault.Part != InstancePart.Whole || unreadable.Count == 0)
            .Select(fault => ToViolation(fault, message))
            .Where(violation => !unreadable.Contains(violation.Field));

        InvalidRequestException.ThrowIfAny([.. violations, .. broken]);
        return instance;

        FieldReader Reader(InstancePart part, int index) =>
            new(violations, Path(part, index), Subject(part, index, message));
    }

    private static Violation ToViolation(Fault fault, V1.Instance message)
    {
        var part = fault is { Part: InstancePart.Tide, Field: "tides" } ? InstancePart.Whole : fault.Part;
        var isOfValues = part == InstancePart.Service
            && fault.Field is not ("id" or "service" or "opens" or "closes" or "grace");
        return new(
            Path(part, fault.Index) + (isOfValues ? "values." : "") + FieldOf(fault),
            $"{Subject(part, fault.Index, message)}{fault.Field} {fault.Message}");
    }

    /// <summary>The rules name a field as files do, and the protos name a few differently.</summary>
    private static string FieldOf(Fault fault) => fault.Field switch
    {
        "from" => "available_from",
        "until" => "available_until",
        "cost" => "settings.weights",
        "service" when fault.Part == InstancePart.Service => "name",
        var field when field.StartsWith("handling@", StringComparison.Ordinal) => "berth_handlings",
        var field when field.StartsWith("preferred_position@", StringComparison.Ordinal) =>
            "berth_preferred_positions",
        var field when field.EndsWith("_berth", StringComparison.Ordinal) => $"{field}_id",
        var field => field,
    };

    private static string Path(InstancePart part, int index) => part switch
    {
        InstancePart.Ship => $"ships[{index}].",
        InstancePart.Berth => $"berths[{index}].",
        InstancePart.Tide => $"tides[{index}].",
        InstancePart.Service => $"services[{index}].",
        InstancePart.Settings => "settings.",
        _ => "",
    };

    private static string Subject(InstancePart part, int index, V1.Instance message) => part switch
    {
        InstancePart.Ship => $"{message.Ships[index].Label()}: ",
        InstancePart.Berth => $"{message.Berths[index].Label()}: ",
        InstancePart.Service => $"{message.Services[index].Label()}: ",
        InstancePart.Tide => $"tide point {index + 1}: ",
        _ => "",
    };
}
