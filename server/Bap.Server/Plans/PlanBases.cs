using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using NodaTime;

namespace Bap.Server.Plans;

/// <summary>What a new plan builds on.</summary>
/// <param name="Stored">The revision that it plans, which may lack history.</param>
/// <param name="Plan">
/// The plan that it goes on from, if any. With a <c>HistoryEnd</c> it is as things stand on that revision, and its
/// changes are those from the plan in force.
/// </param>
internal sealed record PlanBasis(V1.Instance Stored, V1.Plan? Plan, int BaseVersion);

/// <summary>Works out what drafts and runs build on. One that goes on from a published plan keeps its past.</summary>
internal sealed class PlanBases(
    InstanceStore instances,
    PublicationStore publications,
    PlanLoader plans,
    PlanKeys keys,
    Situations situations,
    TerminalClock clock)
{
    private const string KeyField = "instance_id";

    /// <summary>For a plan that starts from nothing.</summary>
    public PlanBasis ForNew(string instanceKey, int revision)
    {
        var stored = instances.Get(instanceKey, revision, KeyField);
        return new(stored, Plan: null, stored.InForce?.Version ?? 0);
    }

    /// <param name="field">Where the request holds the draft.</param>
    public PlanBasis ForDraft(V1.Draft draft, string instanceKey, int revision, string field)
    {
        var basis = draft.PlanId is "" ? ForNew(instanceKey, revision) : FromPlan(draft, instanceKey, revision, field);
        return draft.HasBaseVersion ? basis with { BaseVersion = draft.BaseVersion } : basis;
    }

    /// <param name="replan">It has been checked.</param>
    public (PlanBasis Basis, Instant Now) ForReplan(V1.Replan replan, string instanceKey, int revision)
    {
        var summary = instances.GetSummary(instanceKey, KeyField);
        var plan = replan.PlanId is "" ? keys.InForce(summary) : plans.GetOf(summary, replan.PlanId, "replan.plan_id");
        var now = replan.Now?.ToDomain() ?? clock.Now(summary.Settings);
        if (summary.InForce is null)
            return (new(instances.Get(summary.Id, revision, KeyField), plan, BaseVersion: 0), now);

        var inForce = situations.InForce(summary, revision, now);

        // The clock counts whole minutes, but a program may have recorded a berthing to the second.
        var lastBerthing = inForce.Situation.Recorded.Ships.Max(ship => ship.ActualStart);
        if (replan.Now is null && lastBerthing > now && lastBerthing < now + FactRules.ClockStep)
        {
            now += FactRules.ClockStep;
            inForce = situations.InForce(summary, revision, now);
        }

        return (FromNow(inForce, plan), now);
    }

    private static Instant? ReadNow(V1.Draft draft, string field)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, $"{field}.");
        var now = read.Moment("now", draft.Now);
        if (ValueRules.Moment(now) is { } fault)
            read.Refuse("now", fault);
        InvalidRequestException.ThrowIfAny(violations);
        return now;
    }

    private static IEnumerable<V1.VisitChange> OmittedCalls(LoadedSituation loaded)
    {
        var situation = loaded.Situation;
        var cancelled = situation.Recorded.Ships.Where(ship => ship.Status == ShipStatus.Cancelled);
        return
            from ship in cancelled.Concat(loaded.Deleted)
            let planned = situation.PlannedVisitOf(ship)
            where planned?.Departure > situation.WithPast.Now
            join berth in situation.Recorded.Berths on planned.BerthId equals berth.Id
            let before = new CostedVisit(ship, berth, planned, Duration.Zero, Duration.Zero, default)
            select new VisitChange(before, After: null).ToMessage();
    }

    private PlanBasis FromPlan(V1.Draft draft, string instanceKey, int revision, string field)
    {
        var summary = instances.GetSummary(instanceKey, KeyField);
        var plan = plans.GetOf(summary, draft.PlanId, $"{field}.plan_id");
        if (VersionOf(plan) is not null)
        {
            var now = ReadNow(draft, field) ?? clock.Now(summary.Settings);
            return FromNow(situations.InForce(summary, revision, now), plan);
        }

        if (plan.HistoryEnd is null)
            return new(instances.Get(summary.Id, revision, KeyField), plan, plan.BaseVersion);

        var loaded = situations.WithOwnPast(plan, revision);
        var current = loaded.Describe(loaded.Situation.Continued(loaded.Situation.Plan.Proposed));
        current.Changes.AddRange([.. plan.Changes, .. OmittedCalls(loaded)]);
        return new(loaded.Stored, current, plan.BaseVersion);
    }

    /// <summary>The past of the plan in force, and the rest of another plan or the same.</summary>
    private PlanBasis FromNow(LoadedSituation inForce, V1.Plan plan)
    {
        var situation = inForce.Situation;
        var continued = situation.Continued(PlanLoader.VisitsKnownTo(plan.Visits, situation.Recorded));
        var changes = VisitChange.Between(situation.Plan, continued, isSameInstance: true);
        var current = inForce.Describe(continued);
        current.Id = plan.Id;
        current.Changes.AddRange([.. OmittedCalls(inForce), .. changes.Select(AdviceMapping.ToMessage)]);
        return new(inForce.Stored, current, VersionOf(plan) ?? plan.BaseVersion);
    }

    private int? VersionOf(V1.Plan plan) => (plan.Publication ?? publications.LastOf(plan.Id))?.Version;
}
