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
internal sealed class AdoptedPlans(RunRepository runs, TimeProvider time)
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
        var loaded = InOriginal(plan, answer, content, basis);
        var draft = loaded.ToMessage();
        draft.Changes.AddRange(basis.WithOriginalIds(plan.Changes));
        answer.Plan = draft;
        if (!answer.ValidateOnly)
        {
            PlanStore.Save(sql, new(draft) { Id = DraftId(plan, basis) });
            answer.Plan = PlanStore.Load(sql, DraftId(plan, basis));
        }

        answer.PlanNote = PublicationStore.LastOf(sql, DraftId(plan, basis)) is { } published
            ? $"It has been published already, as version {published.Version}."
            : WhyNotReady(loaded, answer);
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

    /// <summary>The plan with the original's ids and facts. It presumes what it did in the what-if.</summary>
    private LoadedSituation InOriginal(
        V1.Plan plan, V1.AdoptWhatIfResponse answer, V1.Instance content, MergeBase basis)
    {
        var revision = new V1.Instance(answer.Instance)
        {
            Settings = content.Settings,
            Ships = { content.Ships.Where(ship => !(ship.ActualEnd?.Seconds <= plan.HistoryEnd?.Seconds)) },
            Berths = { content.Berths },
            Tides = { content.Tides },
            HistoryEnd = plan.HistoryEnd,
        };
        var calling = revision.Ships.Where(ship => ship.Status != V1.ShipStatus.Cancelled).Select(ship => ship.Id);
        var visits = basis.WithOriginalIds(plan.Visits).IntersectBy(calling, visit => visit.ShipId).ToList();
        var berthed = visits.Where(visit => visit.HasBerthed).Select(visit => visit.ShipId).ToHashSet();
        var situation = new Situation(
            revision.ToDomain(),
            visits.Select(VisitMapping.ToDomain),
            plan.Now?.ToDomain(),
            visit => berthed.Contains(visit.ShipId));

        var identity = new V1.Plan
        {
            Name = plan.Name is "" ? answer.WhatIf.Name : plan.Name,
            Origin = plan.Origin,
            Version = 1,
            UpdateTime = time.GetUtcNow().ToMessage(),
            BaseVersion = answer.WhatIf.WhatIf.Version,
            Clashes = { plan.Clashes },
        };
        return new(revision, identity, situation, Deleted: []);
    }
}
