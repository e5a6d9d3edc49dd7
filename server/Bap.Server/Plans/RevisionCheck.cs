using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Server.Mapping;
using Bap.Server.Operations;

namespace Bap.Server.Plans;

/// <summary>Verifies a plan against a newer revision of its instance.</summary>
internal static class RevisionCheck
{
    /// <summary>For lists, which do not verify.</summary>
    public static V1.Outdated Unchecked(V1.Plan plan, int newestRevision) =>
        new() { NewestRevision = newestRevision, Description = $"{Age(plan, newestRevision)}." };

    /// <param name="ownRevision">Fetches the revision that the plan was made for.</param>
    public static V1.Outdated Check(V1.Plan plan, V1.Instance newest, Func<V1.Instance> ownRevision)
    {
        var instance = PlanLoader.WithPastOf(plan, newest.ToDomain());
        var shipIds = newest.Ships.Select(ship => ship.Id).ToHashSet();
        var berthIds = newest.Berths.Select(berth => berth.Id).ToHashSet();
        var isKnown = plan.Visits.ToLookup(visit => shipIds.Contains(visit.ShipId) && berthIds.Contains(visit.BerthId));
        var verified = Verifier.Verify(instance, isKnown[true].Select(VisitMapping.ToDomain));

        // Visits of deleted ships or at deleted berths are worded here, with names from the old revision. The verifier
        // has only their ids, and its finding that such a ship has no visit is left out.
        var orphans = isKnown[false].ToList();
        var deleted = orphans.Count > 0 ? DeletedRows(orphans, shipIds, ownRevision()) : [];
        var orphanedShips = orphans.Select(visit => visit.ShipId).ToHashSet();
        var others = verified.BrokenRules.Where(rule => !rule.ShipIds.All(orphanedShips.Contains));
        return Describe(plan, newest.Revision, verified, [.. deleted, .. others]);
    }

    /// <summary>For a published instance, where facts come in all day and are taken as they are.</summary>
    public static V1.Outdated Check(LoadedSituation loaded)
    {
        var verified = loaded.Situation.Plan;
        var broken = loaded.Attention().Select(attention => attention.Rule).OfType<BrokenRule>().ToList();
        return Describe(loaded.Message!, loaded.Stored.Revision, verified, broken);
    }

    private static V1.Outdated Describe(V1.Plan plan, int newestRevision, Plan verified, List<BrokenRule> broken) =>
        new()
        {
            NewestRevision = newestRevision,
            Description = $"{Age(plan, newestRevision)}. {Outcome(broken.Count, verified)}.",
            Cost = verified.Cost.ToMessage(),
            BrokenRules = { broken.Select(RuleMapping.ToMessage) },
            Clashes = { verified.Clashes.Select(RuleMapping.ToMessage) },
        };

    private static string Age(V1.Plan plan, int newestRevision) =>
        $"This plan is of revision {plan.Revision}, and the instance is now at revision {newestRevision}";

    private static string Outcome(int brokenRules, Plan verified) => brokenRules switch
    {
        0 when verified.Clashes.Count > 0 => $"There it costs {verified.Cost.Total}, and ships that have berthed clash",
        0 => $"There it breaks no rule, and costs {verified.Cost.Total}",
        1 => "There it breaks 1 rule",
        _ => $"There it breaks {brokenRules:N0} rules",
    };

    private static List<BrokenRule> DeletedRows(
        IEnumerable<V1.Visit> visits, HashSet<string> shipIds, V1.Instance old) =>
    [
        .. from visit in visits
           join ship in old.Ships on visit.ShipId equals ship.Id
           join berth in old.Berths on visit.BerthId equals berth.Id
           let hasShip = shipIds.Contains(ship.Id)
           let kind = hasShip ? RuleKind.UnknownBerth : RuleKind.UnknownShip
           let fault = hasShip ? $"is at {berth.Label()}, which is deleted" : "is deleted"
           select new BrokenRule(kind, [ship.Id], $"{ship.Label()} {fault}") { BerthId = berth.Id },
    ];
}
