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

        List<Fault> faults = [.. Check(instance.Settings), .. CheckBerths(instance.Berths), .. CheckShips(instance)];
        return faults.Count > 0 ? faults : [.. OverflowCheck.Check(instance)];
    }

    public static IEnumerable<Fault> Check(Settings settings)
    {
        var weightFaults = CostTerm.Weighted.Select(term => ValueRules.Factor(term.WeightIn(settings.Weights)!.Value));
        return Faults(InstancePart.Settings, index: 0,
        [
            ("currency", ValueRules.Text(settings.Currency)),
            ("gap", ValueRules.Time(settings.Gap)),
            ("weights", weightFaults.FirstOrDefault(fault => fault is not null)),
        ]);
    }

    private static List<Fault> CheckBerths(IReadOnlyList<Berth> berths)
    {
        List<Fault> faults = [];
        HashSet<string> ids = [];
        HashSet<string> names = [];
        foreach (var (index, berth) in berths.Index())
        {
            var repeatedId = ids.Add(berth.Id) ? null : "is that of another berth";
            var repeatedName = names.Add(berth.Name) ? null : "is that of another berth; give each its own";
            var untilBeforeFrom = berth.Until < berth.From ? "must not be before from" : null;
            faults.AddRange(Faults(InstancePart.Berth, index,
            [
                ("id", ValueRules.Required(berth.Id) ?? repeatedId),
                ("name", ValueRules.Required(berth.Name) ?? repeatedName),
                ("length", ValueRules.Metres(berth.Length)),
                ("depth", ValueRules.Metres(berth.Depth)),
                ("hours", ValueRules.Hours(berth.Hours)),
                ("closures", ValueRules.Closures(berth.Closures)),
                ("from", ValueRules.Moment(berth.From)),
                ("until", ValueRules.Moment(berth.Until) ?? untilBeforeFrom),
            ]));
        }

        return faults;
    }

    private static List<Fault> CheckShips(Instance instance)
    {
        var berthNames = instance.Berths
            .DistinctBy(berth => berth.Id)
            .ToDictionary(berth => berth.Id, berth => berth.Name);
        List<Fault> faults = [];
        HashSet<string> ids = [];
        foreach (var (index, ship) in instance.Ships.Index())
        {
            var repeatedId = ids.Add(ship.Id) ? null : "is that of another ship";
            var lacksHandling = ship is { Handling: null, BerthHandlings.Count: 0, Moves: null, CraneTimes.Count: 0 };
            faults.AddRange(Faults(InstancePart.Ship, index,
            [
                ("id", ValueRules.Required(ship.Id) ?? repeatedId),
                ("name", ValueRules.Required(ship.Name)),
                ("reference", ValueRules.Text(ship.Reference)),
                ("arrival", ValueRules.Moment(ship.Arrival)),
                ("handling", lacksHandling ? "is required" : ValueRules.Handling(ship.Handling)),
                .. HandlingsByBerth(ship),
                ("deadline", ValueRules.Moment(ship.Deadline)),
                ("length", ValueRules.Metres(ship.Length)),
                ("draft", ValueRules.Metres(ship.Draft)),
                ("cost_per_minute", ValueRules.Factor(ship.CostPerMinute)),
                ("pinned_berth", KnownBerth(ship.PinnedBerthId)),
                ("pinned_start", ValueRules.Moment(ship.PinnedStart)),
                .. CheckActuals(ship),
                ("actual_berth", KnownBerth(ship.ActualBerthId)),
            ]));
        }

        return faults;

        IEnumerable<(string, string?)> HandlingsByBerth(Ship ship) =>
            from own in ship.BerthHandlings
            let fault = KnownBerth(own.Key) ?? ValueRules.Handling(own.Value)
            where fault is not null
            select ($"handling@{berthNames.GetValueOrDefault(own.Key, own.Key)}", fault);

        string? KnownBerth(string? berthId) =>
            berthId is null || berthNames.ContainsKey(berthId) ? null : "names a berth that the instance does not have";
    }

    private static (string Field, string? Message)[] CheckActuals(Ship ship) => ship switch
    {
        { ActualBerthId: null, ActualStart: null, ActualEnd: null } => [],
        { ActualStart: null } => [("actual_start", "is required with an actual berth or end")],
        { ActualBerthId: null } => [("actual_berth", "is required with an actual start")],

        // With neither a handling time nor an actual end, nothing says when it leaves.
        { UsualHandling: null } => [("actual_end", "is required, because the ship has no handling time")],
        _ =>
        [
            ("actual_start", ValueRules.Moment(ship.ActualStart)),
            ("actual_end", ValueRules.Moment(ship.ActualEnd) ?? EndAfterStart(ship)),
        ],
    };

    private static string? EndAfterStart(Ship ship) =>
        ship.ActualEnd <= ship.ActualStart ? "must be after the actual start" : null;

    private static IEnumerable<Fault> Faults(InstancePart part, int index, (string Field, string? Message)[] checks) =>
        checks.Where(check => check.Message is not null)
            .Select(check => new Fault(part, index, check.Field, check.Message!));
}
