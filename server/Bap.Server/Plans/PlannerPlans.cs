using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.Plans;

/// <summary>Checks and keeps the plans that people make.</summary>
internal sealed class PlannerPlans(
    InstanceStore instances, PlanStore store, PlanLoader plans, DraftResolver drafts, TimeProvider time)
{
    public V1.Plan Create(V1.CreatePlanRequest request)
    {
        var stored = instances.Get(request.InstanceId, request.Revision, "instance_id");
        var draft = request.Draft;
        if (draft is null)
        {
            var imported = store.NewestImported(stored.Id, stored.Revision) ?? throw new PreconditionException(
                "draft",
                $"\"{stored.Name}\" has no plan of its own, because no imported file named berths and times; give one");
            if (imported.Revision == stored.Revision)
                return imported;
            draft = new V1.Draft { PlanId = imported.Id };
        }

        var (basis, instance, assignments) = drafts.Resolve(draft, stored, "draft");
        var plan = Describe(instance, VisitsOf(assignments, instance, basis), basis);
        plan.InstanceId = stored.Id;
        plan.Revision = stored.Revision;
        return request.ValidateOnly ? plan : store.Add(plan);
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
        return Arrangement.Complete(instance, assignments, earlierPositions);
    }
}
