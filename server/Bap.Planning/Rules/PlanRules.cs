using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Rules;

/// <summary>
/// Checks visits against the rules for one visit and those for two. The results are by berth, then by start.
/// </summary>
internal static class PlanRules
{
    /// <param name="byStart">At most one visit for each ship, in the order of their starts.</param>
    public static List<BrokenRule> BrokenBy(IReadOnlyList<ShipVisit> byStart, Instance instance)
    {
        // Conflicts between ships that have both berthed are clashes, not broken rules.
        var facts = byStart.Where(stay => stay.Ship.HasBerthed).Select(stay => stay.Ship.Id).ToHashSet();
        var conflicts = ConflictsOf(byStart, instance.Settings.Gap, new Space(instance), facts)
            .ToLookup(rule => rule.ShipIds[^1]);
        return
        [
            .. ByBerth(byStart, instance)
                .SelectMany(stay => VisitRules.BrokenBy(stay, instance).Concat(conflicts[stay.Ship.Id])),
        ];
    }

    /// <summary>What the ships that have berthed do that cannot be so on a real quay.</summary>
    public static List<BrokenRule> ClashesOfFacts(IReadOnlyList<ShipVisit> byStart, Instance instance)
    {
        var facts = byStart.Where(stay => stay.Ship.HasBerthed).ToList();
        if (facts.Count == 0)
            return [];

        var overlaps = ConflictsOf(facts, gap: Duration.Zero, new Space(instance, withClearance: false), facts: null)
            .ToLookup(rule => rule.ShipIds[^1]);
        return [.. ByBerth(facts, instance)
            .SelectMany(stay => VisitRules.ClashesOf(stay).Concat(overlaps[stay.Ship.Id]))];
    }

    /// <summary>In the order of the instance's berths. Visits to one berth keep their order.</summary>
    public static IEnumerable<ShipVisit> ByBerth(IEnumerable<ShipVisit> stays, Instance instance)
    {
        var byBerth = stays.ToLookup(stay => stay.Berth.Id);
        return instance.Berths.SelectMany(berth => byBerth[berth.Id]);
    }

    private static IEnumerable<BrokenRule> ConflictsOf(
        IReadOnlyList<ShipVisit> byStart, Duration gap, Space space, IReadOnlySet<string>? facts)
    {
        var stays = byStart.ToDictionary(stay => stay.Ship.Id);
        var visits = byStart.Select(stay => stay.Visit);
        foreach (var conflict in Conflicts.Find(visits, gap, space, facts))
        {
            var kind = conflict.IsOverlap ? RuleKind.Overlap : RuleKind.Gap;
            var when = conflict.IsOverlap ? "at the same time" : "less than the gap apart";
            var berth = stays[conflict.Later.ShipId].Berth;
            var where = berth.IsContinuous ? "are too close along berth" : "are at berth";
            yield return Describe(conflict, kind, $"{where} {berth.Name} {when}", conflict.Earlier.Departure + gap);
        }

        foreach (var conflict in Conflicts.OfCranes(visits, space, facts))
        {
            var fault = $"have cranes that are shared or cross at berth {stays[conflict.Later.ShipId].Berth.Name}";
            yield return Describe(conflict, RuleKind.CranesCross, fault, conflict.Earlier.WorkEnd);
        }

        BrokenRule Describe(Conflict conflict, RuleKind kind, string fault, Instant free)
        {
            var earlier = stays[conflict.Earlier.ShipId].Ship;
            var (later, berth, _) = stays[conflict.Later.ShipId];
            return new(kind, [earlier.Id, later.Id], $"{earlier.Label} and {later.Label} {fault}")
            {
                BerthId = berth.Id,
                Moment = free,
            };
        }
    }
}
