using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Runs;
using Bap.Server.Storage;

namespace Bap.Server.Plans;

/// <summary>A stored plan with all that it belongs to.</summary>
/// <param name="Instance">The revision, with the past fixed if the plan is a re-plan.</param>
internal sealed record LoadedPlan(V1.Plan Message, V1.Run? Run, V1.Instance Stored, Instance Instance, Plan Plan);

/// <summary>Loads a stored plan with its instance, and verifies it into the domain's types.</summary>
internal sealed class PlanLoader(InstanceStore instances, RunRepository runs, PlanKeys keys)
{
    /// <summary>
    /// An instance with the past that a plan of it had, as far as this revision still allows that past.
    /// </summary>
    public static Instance WithPastOf(V1.Plan? plan, Instance instance)
    {
        if (plan?.Now?.ToDomain() is not { } now)
            return instance;

        var untimed = instance.Ships.Where(ship => ship.UsualHandling is null).Select(ship => ship.Id).ToHashSet();
        var past = plan.Visits.Where(visit => visit.HasBerthed && !untimed.Contains(visit.ShipId));
        var berthed = VisitsKnownTo(past, instance);
        return instance.AsOf(now, Replanning.Begun(instance, berthed, now));
    }

    /// <summary>The visits whose ships and berths an instance still has.</summary>
    public static IEnumerable<Visit> VisitsKnownTo(IEnumerable<V1.Visit> visits, Instance instance)
    {
        var ships = instance.CallingShips.Select(ship => ship.Id).ToHashSet();
        var berths = instance.Berths.Select(berth => berth.Id).ToHashSet();
        return visits.Where(visit => ships.Contains(visit.ShipId) && berths.Contains(visit.BerthId))
            .Select(VisitMapping.ToDomain);
    }

    public LoadedPlan Load(string key)
    {
        var plan = keys.Get(key, "plan_id");
        var run = plan.RunId is "" ? null : runs.Get(plan.RunId);

        // A run that goes on may have a better plan by now, and its bound belongs to that one.
        return Load(run?.Plan?.Id == plan.Id && plan.Publication is null ? run.Plan : plan, run);
    }

    public LoadedPlan Load(V1.Plan plan, V1.Run? run)
    {
        var stored = instances.Get(plan.InstanceId, plan.Revision, "plan_id", plan.HistoryEnd);
        var instance = WithPastOf(plan, stored.ToDomain());
        var verified = Verifier.Verify(instance, plan.Visits.Select(VisitMapping.ToDomain));

        // The stored broken rules count. The past was just taken from the visits, so the verifier cannot find that a
        // ship was moved after it had berthed.
        var found = verified.BrokenRules.ToLookup(rule => rule.Description);
        var broken = plan.BrokenRules.Select(rule =>
            found[rule.Description].FirstOrDefault() ?? new(RuleKind.ContradictsFact, rule.ShipIds, rule.Description));
        return new(plan, run, stored, instance, verified with { BrokenRules = [.. broken] });
    }

    /// <summary>
    /// What to list the changes against, for a plan that goes on from this one. Null unless it has a past.
    /// </summary>
    public ChangeBaseline? BaselineAfter(V1.Plan? basis) =>
        basis?.Now is null ? null : new(Load(basis, run: null).Plan, basis.Changes);

    /// <summary>A plan that must be of this instance, though perhaps of another revision.</summary>
    public V1.Plan GetOf(V1.Instance instance, string key, string field)
    {
        var plan = keys.Get(key, field);
        if (plan.InstanceId == instance.Id)
            return plan;

        throw new InvalidRequestException(
            field,
            $"{key} is a plan of instance {plan.InstanceId}, \"{instances.NameOf(plan.InstanceId)}\", "
            + $"and not of {instance.Id}, \"{instance.Name}\"");
    }
}
