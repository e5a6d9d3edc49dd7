using Bap.Planning.Model;

namespace Bap.Planning.Validation;

/// <summary>
/// What the berths of an instance may hold. A list of stretches or outages gives only its first fault.
/// </summary>
internal static class BerthRules
{
    private const string NotPositive = "must be more than zero";
    private const string OnlyIfContinuous = "only at a berth whose layout is continuous";

    public static List<Fault> Check(IReadOnlyList<Berth> berths)
    {
        List<Fault> faults = [];
        HashSet<string> ids = [];
        HashSet<string> names = [];
        HashSet<string> markNames = [];
        var allNames = berths.Select(berth => berth.Name).ToHashSet();
        foreach (var (index, berth) in berths.Index())
        {
            var repeatedId = ids.Add(berth.Id) ? null : "is that of another berth";
            var repeatedName = names.Add(berth.Name) ? null : "is that of another berth; give each its own";
            var lacksLength = berth.IsContinuous && berth.Length is null ? "is required for a continuous berth" : null;
            var untilBeforeFrom = berth.Until < berth.From ? "must not be before from" : null;
            faults.AddRange(Fault.Among(InstancePart.Berth, index,
            [
                ("id", ValueRules.Required(berth.Id) ?? repeatedId),
                ("name", ValueRules.Required(berth.Name) ?? repeatedName),
                ("length", lacksLength ?? ValueRules.Metres(berth.Length)),
                ("clearance", ValueRules.Distance(berth.Clearance)),
                ("bollard_spacing", berth.BollardSpacing > 0 ? ValueRules.Metres(berth.BollardSpacing) : NotPositive),
                ("depth", ValueRules.Metres(berth.Depth) ?? Each(berth.DepthStretches, depth => Depth(depth, berth))),
                ("marks", Each(berth.Marks, mark => MarkName(mark.Name) ?? Mark(mark, berth))),
                ("hours", ValueRules.Hours(berth.Hours)),
                ("closures", ValueRules.Closures(berth.Closures)
                    ?? Each(berth.StretchClosures, closure => Closure(closure, berth))),
                ("from", ValueRules.Moment(berth.From)),
                ("until", ValueRules.Moment(berth.Until) ?? untilBeforeFrom),
                ("cranes", ValueRules.Count(berth.Cranes, least: 0, Limits.Cranes)),
                ("crane_rate", berth.CraneRate < 1 ? "must be at least 1" : ValueRules.Factor(berth.CraneRate)),
                ("crane_exponent", berth.CraneExponent is > 0 and <= 1 ? null : "must be more than 0 and at most 1"),
                ("setup", ValueRules.Time(berth.Setup)),
                ("crane_outages", Each(berth.CraneOutages, outage => Outage(outage, berth))),
                ("crane_cost_per_minute", ValueRules.Factor(berth.CraneCostPerMinute)),
            ]));
        }

        return faults;

        // A file may name a mark where it means a berth, so each name must have one meaning.
        string? MarkName(string name)
        {
            if (ValueRules.Required(name) is not null)
                return $"must each have a name of 1 to {Limits.TextLength} characters";
            if (name.Contains(';'))
                return $"must have no ; in their names, since files list them with it, but one is {name}";
            if (allNames.Contains(name))
                return $"must not be named as a berth is, but one is {name}";
            return markNames.Add(name) ? null : $"must each have a name of their own, but {name} is repeated";
        }
    }

    /// <summary>Null if the berth has that crane.</summary>
    public static string? MissingCrane(long crane, Berth berth)
    {
        if (crane >= 1 && crane <= berth.Cranes)
            return null;
        var cranes = berth.Cranes > 0 ? $"has cranes 1 to {berth.Cranes}" : "has no cranes";
        return $"crane {crane}, but berth {berth.Name} {cranes}";
    }

    private static string? Each<T>(IReadOnlyList<T> items, Func<T, string?> rule) => items.Count > Limits.Stretches
        ? $"must list at most {Limits.Stretches:N0}, not {items.Count:N0}"
        : ValueRules.FirstFault(items, rule);

    private static string? Depth(DepthStretch depth, Berth berth) =>
        ValueRules.Metres(depth.Depth) ?? Stretch(depth.Stretch, berth);

    private static string? Mark(Mark mark, Berth berth) =>
        berth.IsContinuous ? Stretch(mark.Stretch, berth) : $"may be given {OnlyIfContinuous}";

    private static string? Closure(StretchClosure closure, Berth berth) => berth.IsContinuous
        ? ValueRules.Period(closure.Period) ?? Stretch(closure.Stretch, berth)
        : $"may name a stretch ({closure.Stretch} m) {OnlyIfContinuous}";

    private static string? Stretch(Stretch stretch, Berth berth)
    {
        var named = $"must not have the stretch {stretch.From:0.######}-{stretch.To:0.######} m";
        if (stretch.From >= stretch.To)
            return $"{named}: it must end after it starts";
        if (stretch.From < 0)
            return $"{named}: the berth starts at 0 m";
        if (stretch.To > berth.Length)
            return $"{named}: the berth ends at {berth.Length:0.##} m";
        return (ValueRules.Distance(stretch.From) ?? ValueRules.Distance(stretch.To)) is { } fault
            ? $"{named}: its ends {fault}"
            : null;
    }

    private static string? Outage(CraneOutage outage, Berth berth)
    {
        if (outage.FirstCrane > outage.LastCrane)
            return $"must name the lower crane first, not {outage.FirstCrane}-{outage.LastCrane}";
        return (MissingCrane(outage.FirstCrane, berth) ?? MissingCrane(outage.LastCrane, berth)) is { } missing
            ? $"name {missing}"
            : ValueRules.Period(outage.Period);
    }
}
