using System.Security.Cryptography;
using System.Text;
using Bap.Planning.Operations;
using Bap.Server.Mapping;
using Bap.Server.Operations;
using Bap.Server.Runs;
using Bap.Server.Storage;
using Google.Protobuf;

namespace Bap.Server.WhatIfs;

/// <summary>Makes a what-if's newest plan a draft of its original.</summary>
internal sealed class AdoptedPlans(RunRepository runs, PlanStore store, Situations situations, TimeProvider time)
{
    private const int IdDigits = 12;

    /// <summary>Fills in the answer's plan and its note. With <c>validate_only</c> nothing is stored.</summary>
    /// <param name="content">The original's rows, with the edits that were taken.</param>
    public void BringOver(Sql sql, V1.AdoptWhatIfResponse answer, V1.Instance content, MergeBase basis)
    {
        var planId = WhatIfStore.NewestPlanId(sql, answer.WhatIf.Id);
        if (planId is null || planId == WhatIfCopier.CopiedPlanId(answer.WhatIf.Id))
        {
            answer.PlanNote = "No plan comes over, because none was made in the what-if.";
            return;
        }

        if (runs.GetListed(VerifiedPlans.RunIdOf(planId)) is { EndTime: null } run)
        {
            answer.PlanNote = $"No plan comes over, because run {run.Id} has not ended. Adopt again once it has.";
            return;
        }

        var plan = runs.GetPlan(planId);
        var id = DraftId(plan, basis);
        if (store.Find(id) is { } adopted)
        {
            answer.Plan = adopted;
            answer.PlanNote = PublicationStore.LastOf(sql, id) is { } published
                ? $"It has been published already, as version {published.Version}."
                : WhyNotReady(situations.WithOwnPast(adopted, Revisions.Newest), answer);
            return;
        }

        var revision = RevisionFor(plan, answer.Instance, content);
        var mapped = new V1.Plan
        {
            Id = answer.ValidateOnly ? "" : id,
            Name = plan.Name is "" ? answer.WhatIf.Name : plan.Name,
            Origin = plan.Origin,
            Version = 1,
            UpdateTime = time.GetUtcNow().ToMessage(),
            BaseVersion = answer.WhatIf.WhatIf.Version,
            Now = plan.Now,
            Visits = { basis.WithOriginalIds(plan.Visits) },
        };
        answer.Plan = WithOwnPast(mapped, revision).ToMessage();
        answer.Plan.Changes.AddRange(basis.WithOriginalIds(plan.Changes));
        answer.PlanNote = WhyNotReady(WithOwnPast(answer.Plan, revision), answer);
        if (!answer.ValidateOnly)
            PlanStore.Save(sql, answer.Plan);
    }

    /// <summary>The same plan with the same edits gets the same id, so that adopting twice makes one draft.</summary>
    private static string DraftId(V1.Plan plan, MergeBase basis)
    {
        var source = Encoding.UTF8.GetBytes($"{plan.Id} {plan.Version}");
        var digest = SHA256.HashData([.. source, .. basis.Content.ToByteArray()]);
        return $"plan-{Convert.ToHexStringLower(digest)[..IdDigits]}";
    }

    /// <summary>Empty if it can be published as it is.</summary>
    private static string WhyNotReady(LoadedSituation draft, V1.AdoptWhatIfResponse answer)
    {
        var faults = draft.Attention().FindAll(attention => attention.IsFaultOfPlan);
        if (faults.Count > 0)
        {
            var more = faults.Count > 1 ? $", and {faults.Count - 1:N0} more" : "";
            return $"It cannot be published as it is: {faults[0].Description}{more}.";
        }

        return answer.Instance.InForce is { } inForce && inForce.Version > answer.WhatIf.WhatIf.Version
            ? $"Publishing it needs force: {inForce.Author} published version {inForce.Version} since the copy."
            : "";
    }

    /// <summary>The original with its new content, not yet committed, and without the plan's history.</summary>
    private static V1.Instance RevisionFor(V1.Plan plan, V1.Instance original, V1.Instance content) => new(original)
    {
        Settings = content.Settings,
        Ships = { content.Ships.Where(ship => !(ship.ActualEnd?.Seconds <= plan.HistoryEnd?.Seconds)) },
        Berths = { content.Berths },
        Tides = { content.Tides },
        HistoryEnd = plan.HistoryEnd,
    };

    /// <summary>The plan with the original's facts. It presumes the berthings that it had in the what-if.</summary>
    private static LoadedSituation WithOwnPast(V1.Plan plan, V1.Instance revision)
    {
        var berthed = plan.Visits.Where(visit => visit.HasBerthed).Select(visit => visit.ShipId).ToHashSet();
        var visits = plan.Visits.Select(VisitMapping.ToDomain);
        var situation = new Situation(
            revision.ToDomain(), visits, plan.Now?.ToDomain(), visit => berthed.Contains(visit.ShipId));
        return new(revision, plan, situation, Deleted: []);
    }
}
