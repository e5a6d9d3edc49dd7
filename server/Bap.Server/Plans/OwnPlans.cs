using Bap.Planning;
using Bap.Planning.Plans;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.Plans;

/// <summary>Checks and keeps the plans that people make.</summary>
internal sealed class OwnPlans(InstanceStore instances, PlanStore store, Drafts drafts, TimeProvider time)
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

        var (_, instance, assignments) = drafts.Read(draft, stored, "draft");
        var plan = Describe(instance, VisitsOf(assignments, instance));
        (plan.InstanceId, plan.Revision) = (stored.Id, stored.Revision);
        return request.ValidateOnly ? plan : store.Add(plan);
    }

    public V1.Plan Describe(Instance instance, IEnumerable<Visit> visits)
    {
        var plan = Verifier.Verify(instance, visits).ToMessage(instance);
        (plan.Origin, plan.UpdateTime) = (V1.PlanOrigin.Planner, time.GetUtcNow().ToMessage());
        return plan;
    }

    private static IEnumerable<Visit> VisitsOf(IReadOnlyList<Assignment> assignments, Instance instance)
    {
        var (ships, berths) = (instance.Ships.ToDictionary(ship => ship.Id), instance.Berths.ToDictionary(berth => berth.Id));
        InvalidRequestException.ThrowIfAny(
        [
            .. from one in assignments
               where one.Start is null
               select new Violation(
                   "draft", $"{ships[one.ShipId].Label} has no start; only the start of a run may give a berth alone"),
        ]);
        return assignments.Select(one => one.End is { } end
            ? new Visit(one.ShipId, one.BerthId, one.Start!.Value, end)
            : Visit.Starting(ships[one.ShipId], berths[one.BerthId], one.Start!.Value, instance.Settings.Zone));
    }
}
