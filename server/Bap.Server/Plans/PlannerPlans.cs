using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver.Arranging;

namespace Bap.Server.Plans;

/// <summary>A draft with a whole visit for each of its ships.</summary>
/// <param name="Instance">The revision, with the past of the plan that it builds on.</param>
internal sealed record CompletedDraft(PlanBasis Basis, Instance Instance, IReadOnlyList<Visit> Visits);

/// <summary>Checks and keeps the plans that people make.</summary>
internal sealed class PlannerPlans(
    InstanceStore instances, PlanStore store, PlanLoader plans, DraftResolver drafts, TimeProvider time)
{
    public V1.Plan Create(V1.CreatePlanRequest request)
    {
        if (ValueRules.Text(request.Name) is { } fault)
            throw new InvalidRequestException("name", $"name {fault}");

        var name = request.Name.Trim();
        if (request.Draft is null && name is "")
        {
            var stored = instances.Get(request.InstanceId, request.Revision, "instance_id");
            if (Imported(stored) is var own && own.Revision == stored.Revision)
                return own;
        }

        var draft = Complete(request.Draft, request.InstanceId, request.Revision);
        var plan = Describe(draft, draft.Visits);
        plan.Name = name;
        return request.ValidateOnly ? plan : store.Add(plan);
    }

    /// <param name="draft">Null for the terminal's own plan.</param>
    public CompletedDraft Complete(V1.Draft? draft, string instanceKey, int revision)
    {
        draft ??= new() { PlanId = Imported(instances.Get(instanceKey, revision, "instance_id")).Id };
        var (basis, instance, assignments) = drafts.Resolve(draft, instanceKey, revision, "draft");
        return new(basis, instance, VisitsOf(assignments, instance, basis.Plan));
    }

    /// <summary>The plan that has these visits in place of the draft's.</summary>
    public V1.Plan Describe(CompletedDraft draft, IEnumerable<Visit> visits)
    {
        var (stored, basis, baseVersion) = draft.Basis;
        var plan = Describe(draft.Instance, visits, basis);
        plan.InstanceId = stored.Id;
        plan.Revision = stored.Revision;
        plan.BaseVersion = baseVersion;
        plan.HistoryEnd = stored.HistoryEnd;
        return plan;
    }

    /// <param name="basis">The stored plan that it is made from, if any.</param>
    public V1.Plan Describe(Instance instance, IEnumerable<Visit> visits, V1.Plan? basis)
    {
        var verified = Verifier.Verify(instance, visits);
        var plan = verified.ToMessage(instance);
        plan.Origin = V1.PlanOrigin.Planner;
        plan.UpdateTime = time.GetUtcNow().ToMessage();
        plan.Changes.AddRange(plans.BaselineAfter(basis)?.ChangesOf(verified) ?? []);
        return plan;
    }

    private V1.Plan Imported(V1.Instance stored) =>
        store.NewestImported(stored.Id, stored.Revision) ?? throw new PreconditionException(
            "draft",
            $"\"{stored.Name}\" has no plan of its own, because no imported file named berths and times; give one");

    private static IReadOnlyList<Visit> VisitsOf(
        IReadOnlyList<Assignment> assignments, Instance instance, V1.Plan? basis)
    {
        var ships = instance.Ships.ToDictionary(ship => ship.Id);
        var violations =
            from assignment in assignments
            where assignment.Placement is null
            let ship = ships[assignment.ShipId]
            select new Violation("draft", $"{ship.Label} has no start; only the start of a run may give a berth alone");
        InvalidRequestException.ThrowIfAny([.. violations]);

        // A ship that is moved in time alone stays as near as it can to where it lay.
        var berthIds = assignments.ToDictionary(assignment => assignment.ShipId, assignment => assignment.BerthId);
        var earlierPositions = (basis?.Visits ?? [])
            .Where(visit => visit.HasPosition && visit.BerthId == berthIds.GetValueOrDefault(visit.ShipId))
            .ToDictionary(visit => visit.ShipId, visit => (decimal)visit.Position);
        return BestArrangement.Complete(instance, assignments, earlierPositions);
    }
}
