using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Rules;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Storage;
using Bap.Solver;
using NodaTime;

namespace Bap.Server.Plans;

/// <summary>The plan that one more ship is fitted into.</summary>
/// <param name="Instance">The newest revision, with the plan's past.</param>
/// <param name="Source">The plan as lists give it.</param>
/// <param name="Draft">What gives the same visits to <c>CreatePlan</c>.</param>
/// <param name="Faults">What is wrong with the plan.</param>
internal sealed record FitBasis(Instance Instance, Plan Plan, V1.Plan Source, V1.Draft Draft, List<Attention> Faults);

/// <summary>Chooses the plan that one more ship is fitted into, and sets it against the newest revision.</summary>
internal sealed class FitBases(
    InstanceStore instances,
    PlanStore store,
    PublicationStore publications,
    PlanLoader plans,
    Situations situations,
    TimeProvider time)
{
    private const string PlanField = "plan_id";

    // A run stores its first plan beside its best, so the newest that counts is among so many.
    private const int NewestPlansRead = 10;

    /// <param name="planKey">Empty for the plan in force, or else the newest, or else first come, first served.</param>
    public FitBasis For(V1.Instance summary, string planKey, Instant now)
    {
        if (summary.InForce is not null)
            return FromNow(summary, planKey, now);

        return (planKey is "" ? NewestPlanId(summary) : planKey) is { } key
            ? Of(situations.WithOwnPast(plans.GetOf(summary, key, PlanField), summary.Revision))
            : FirstComeFirstServed(summary);
    }

    /// <summary>Any plan of a published instance has the past of the one in force.</summary>
    private FitBasis FromNow(V1.Instance summary, string planKey, Instant now)
    {
        var inForce = situations.InForce(summary, summary.Revision, now);
        if (planKey is "")
            return Of(inForce);

        var plan = plans.GetOf(summary, planKey, PlanField);
        var visits = plan.Visits.Select(VisitMapping.ToDomain);
        var situation = new Situation(inForce.Situation.WithPast, visits, now, hasPassed: _ => false);
        return Of(plan.Id == inForce.Message!.Id ? inForce : new(inForce.Stored, plan, situation, Deleted: []));
    }

    private FitBasis Of(LoadedSituation loaded)
    {
        var situation = loaded.Situation;
        var message = loaded.Message!;
        var source = message.Summary();
        source.Publication ??= publications.LastOf(source.Id);

        // A ship whose workload has changed holds its place for as long as it now needs.
        var plan = situation.Continued(situation.Plan.Proposed);
        var changed = plan.Proposed.Except(message.Visits.Select(VisitMapping.ToDomain));
        var draft = new V1.Draft
        {
            PlanId = source.Id,
            Assignments = { changed.Select(visit => Assignment.Of(visit).ToMessage()) },
            BaseVersion = source.Publication?.Version ?? source.BaseVersion,
            Now = source.Publication is null ? null : situation.WithPast.Now?.ToMessage(),
        };
        return new(situation.WithPast, plan, source, draft, loaded.Attention().FindAll(one => one.IsFaultOfPlan));
    }

    private string? NewestPlanId(V1.Instance summary) => store.List(summary.Id, PageRequest.Parse(NewestPlansRead, ""))
        .Items.FirstOrDefault(plan => plan.Origin != V1.PlanOrigin.RunFirst)?.Id;

    private FitBasis FirstComeFirstServed(V1.Instance summary)
    {
        var instance = instances.Get(summary.Id, summary.Revision, "instance_id").ToDomain().Complete([]);
        var options = new SearchOptions { Method = Method.Fcfs };
        var fault = Pins.Check(instance) is [var pin, ..]
            ? pin.Description
            : PlanSearch.WhyUnsupported(instance, options);
        if (fault is not null)
            throw new PreconditionException("instance_id", $"\"{summary.Name}\" cannot be planned: {fault}");

        var search = new PlanSearch(instance, options, time);
        search.Run(CancellationToken.None);
        var plan = Verifier.Verify(instance, search.First!.ListVisits());
        var draft = new V1.Draft { Assignments = { plan.Proposed.Select(visit => Assignment.Of(visit).ToMessage()) } };
        return new(instance, plan, new() { Origin = V1.PlanOrigin.Baseline }, draft, Faults: []);
    }
}
