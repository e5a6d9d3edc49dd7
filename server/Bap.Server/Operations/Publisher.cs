using Bap.Planning.Model;
using Bap.Planning.Validation;
using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Runs;
using Bap.Server.Storage;

namespace Bap.Server.Operations;

/// <summary>The only way to change which plan is in force.</summary>
internal sealed class Publisher(
    Database database, PlanKeys keys, RunRepository runs, Situations situations, InstanceLog log, TerminalClock clock)
{
    private const int MostOverriddenKept = 20;

    public V1.Publication Publish(V1.PublishPlanRequest request)
    {
        if (ValueRules.Text(request.Note) is { } fault)
            throw new InvalidRequestException("note", $"note {fault}");

        // The checks and the write are one transaction, so of two who publish at once, the second sees the first.
        return database.Write(sql =>
        {
            var plan = keys.Get(request.PlanId, "plan_id");
            return sql.Once(plan.InstanceId, request.RequestId, request, () => Publish(sql, plan.Id, request));
        });
    }

    /// <summary>Why another planner's version would be replaced unseen. Null if none would.</summary>
    private static string? Conflict(V1.Plan plan, V1.Publication? earlier, V1.Instance instance, int? seenVersion)
    {
        if (instance.InForce is not { } inForce)
            return null;

        var time = instance.WithoutShips().Settings.Text(inForce.PublishTime.ToDomain());
        var news = $"{inForce.Author} published version {inForce.Version} on {time}";
        if (inForce.PlanId == plan.Id)
            return $"this plan is in force already: {news}";
        if (earlier is null && plan.BaseVersion < inForce.Version)
            return $"{news}, after this draft was begun";
        return (seenVersion ?? inForce.Version) == inForce.Version ? null : $"{news}, which you have not seen";
    }

    private static string Describe(V1.Publication publication, V1.Publication? earlier)
    {
        var again = earlier is null ? "" : $", the plan of version {earlier.Version} again";
        var forced = publication.Overridden switch
        {
            [] => "",
            [var only] => $", with force although {only}",
            [var first, ..] => $", with force although {first}, and more",
        };
        var note = publication.Note is "" ? "" : $": {publication.Note}";
        return $"published version {publication.Version}{again}{forced}{note}";
    }

    private V1.Publication Publish(Sql sql, string planId, V1.PublishPlanRequest request)
    {
        var plan = FinalPlan(planId);
        var loaded = situations.WithOwnPast(plan, Revisions.Newest);
        var instance = loaded.Stored;
        if (instance.WhatIf is not null)
        {
            throw new PreconditionException(
                "plan_id", $"\"{instance.Name}\" is a what-if; adopt it, and publish its plan in the original");
        }

        var earlier = PublicationStore.LastOf(sql, plan.Id);
        var conflict = Conflict(plan, earlier, instance, request.HasSeenVersion ? request.SeenVersion : null);
        var faults = loaded.Attention().Where(one => one.IsFaultOfPlan).Select(one => one.Description).ToList();
        if (!request.Force && conflict is not null)
            throw new ConflictException([conflict], "plan_id");
        if (!request.Force && faults.Count > 0)
            throw new PreconditionException(faults.ConvertAll(text => new Violation("plan_id", text)));

        var publication = new V1.Publication
        {
            Version = (instance.InForce?.Version ?? 0) + 1,
            PlanId = plan.Id,
            Author = Caller.Current.Name,
            Note = request.Note.Trim(),
            PublishTime = clock.ExactNow(instance.Settings).ToMessage(),
            Overridden = { faults.Prepend(conflict).OfType<string>().Take(MostOverriddenKept) },
            InstanceId = instance.Id,
            Revision = instance.Revision,
        };

        // A run's result may still wait for the disk.
        PlanStore.Save(sql, plan);
        PublicationStore.Add(sql, publication);
        log.Append(sql, instance, new(V1.LogKind.Published, Describe(publication, earlier)), publication);
        return publication;
    }

    /// <summary>A run that goes on would replace its best plan, and a version never changes.</summary>
    private V1.Plan FinalPlan(string planId)
    {
        if (runs.GetListed(VerifiedPlans.RunIdOf(planId)) is { EndTime: null } run)
            throw new PreconditionException("plan_id", $"run {run.Id} has not ended; stop it, or wait for it");
        return runs.GetPlan(planId);
    }
}
