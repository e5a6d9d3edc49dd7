using Bap.Planning.Costs;
using Bap.Planning.Model;

namespace Bap.Planning.Validation;

/// <summary>What an instance must satisfy to be stored. The verifier and the solver rely on it.</summary>
public static class InstanceRules
{
    /// <summary>
    /// The faults of all values, in the order of the rows. Too many rows are reported alone, and a possible overflow
    /// only once all values pass.
    /// </summary>
    public static IReadOnlyList<Fault> Check(Instance instance)
    {
        if (instance.Ships.Count > Limits.Ships)
            return [Fault.OfWhole("ships", $"must be at most {Limits.Ships:N0}, not {instance.Ships.Count:N0}")];
        if (instance.Berths.Count > Limits.Berths)
            return [Fault.OfWhole("berths", $"must be at most {Limits.Berths:N0}, not {instance.Berths.Count:N0}")];

        List<Fault> faults =
        [
            .. Check(instance.Settings),
            .. TideRules.Check(instance),
            .. BerthRules.Check(instance.Berths),
            .. ServiceRules.Check(instance.Services, instance.Berths),
            .. new ShipRules(instance.Berths).Check(instance.Ships),
        ];
        return faults.Count > 0 ? faults : [.. OverflowCheck.Check(instance)];
    }

    public static IEnumerable<Fault> Check(Settings settings)
    {
        var weightFaults = CostTerm.Weighted.Select(term => ValueRules.Factor(term.WeightIn(settings.Weights)!.Value));
        return Fault.Among(InstancePart.Settings, index: 0,
        [
            ("currency", ValueRules.Text(settings.Currency)),
            ("gap", ValueRules.Time(settings.Gap)),
            ("weights", weightFaults.FirstOrDefault(fault => fault is not null)),
            ("channel_depth", ValueRules.ChannelDepth(settings.ChannelDepth)),
            ("under_keel", ValueRules.UnderKeel(settings.UnderKeel)),
            ("tide_datum", ValueRules.TideDatum(settings.TideDatum)),
            ("no_movements", ValueRules.Closures(settings.NoMovements)),
            ("change_threshold", ValueRules.Time(settings.ChangeThreshold)),
            ("freeze", ValueRules.Time(settings.Freeze)),
        ]);
    }
}
