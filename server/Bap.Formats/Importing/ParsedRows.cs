using Bap.Formats.Diagnostics;
using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using Bap.Planning.Validation;

namespace Bap.Formats.Importing;

/// <summary>
/// Ships and berths as they were read. An unreadable value has a placeholder, so that the rest is still checked.
/// </summary>
internal sealed record ParsedRows(
    IReadOnlyList<Sourced<Ship>> Ships, IReadOnlyList<Sourced<Berth>> Berths, bool PlainUnits = false)
{
    public IReadOnlyList<Sourced<TidePoint>> Tides { get; init; } = [];

    public IReadOnlyList<Sourced<Service>> Services { get; init; } = [];

    /// <summary>Checks the instance by the model's rules, and reports each fault where its value came from.</summary>
    public Instance Check(Settings settings, FindingLog findings)
    {
        var instance = new Instance(
            [.. Ships.Select(ship => ship.Value)],
            [.. Berths.Select(berth => berth.Value)],
            PlainUnits ? settings with { PlainUnits = true } : settings)
        {
            Tides = Tides.Count == 0 ? TideTable.Empty : new TideTable([.. Tides.Select(point => point.Value)]),
            Services = [.. Services.Select(service => service.Value)],
        };

        var hasPlaceholders = findings.HasFaults;
        foreach (var fault in InstanceRules.Check(instance))
        {
            // A placeholder could be what makes the whole too costly.
            if (hasPlaceholders && fault.Part == InstancePart.Whole)
                continue;
            if (!IsOfUnreadableWindow(fault, findings))
                findings.Refuse(LocationOf(fault, settings), fault.Message);
        }

        if (!findings.HasFaults)
            WarnOfPins(instance, findings);
        return instance;
    }

    private static string TextOf(string setting, Settings settings) => setting switch
    {
        "currency" => settings.Currency,
        "gap" => $"{settings.Gap:-H:mm:ss.FFF}",
        "change_threshold" => $"{settings.ChangeThreshold:-H:mm:ss.FFF}",
        "freeze" => $"{settings.Freeze:-H:mm:ss.FFF}",
        "weights" => string.Join(',', CostTerm.Weighted.Select(term => term.WeightIn(settings.Weights))),
        "channel_depth" => $"{settings.ChannelDepth}",
        "under_keel" => $"{settings.UnderKeel}",
        "tide_datum" => $"{settings.TideDatum}",
        _ => "",
    };

    private bool IsOfUnreadableWindow(Fault fault, FindingLog findings) =>
        fault is { Part: InstancePart.Service, Field: "opens" or "closes" or "grace" }
        && Services[fault.Index].LocationOf is var locationOf
        && (findings.IsRefused(locationOf("opens")) || findings.IsRefused(locationOf("closes")));

    private void WarnOfPins(Instance instance, FindingLog findings)
    {
        var ships = Ships.ToDictionary(ship => ship.Value.Id);
        foreach (var broken in Pins.Check(instance))
        {
            var pinned = ships[broken.ShipIds.Last(id => !ships[id].Value.HasBerthed)];
            var warning = $"cannot be kept: {broken.Description}; change the pin before a run";
            findings.Warn(pinned.LocationOf("pinned_start"), warning);
        }
    }

    private SourceLocation LocationOf(Fault fault, Settings settings) => fault.Part switch
    {
        InstancePart.Ship => Ships[fault.Index].LocationOf(fault.Field),
        InstancePart.Berth => Berths[fault.Index].LocationOf(fault.Field),
        InstancePart.Service => Services[fault.Index].LocationOf(fault.Field),
        InstancePart.Tide => Tides[fault.Index].LocationOf(fault.Field),
        _ => SourceLocation.Option(fault.Field, TextOf(fault.Field, settings)),
    };
}
