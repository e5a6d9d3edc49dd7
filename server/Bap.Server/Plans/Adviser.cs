using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver.Advice;
using NodaTime;

namespace Bap.Server.Plans;

/// <summary>Answers questions about one plan.</summary>
internal sealed class Adviser(
    PlanLoader plans, PlanAssessor assessor, PlannerPlans plannerPlans, InstanceStore instances, PlanStore store)
{
    private const int MaxExplainedShips = 5_000;
    private const string CopySuffix = " advised";

    /// <summary>The window that each late ship would need.</summary>
    public static List<WindowAdvice> WindowsOf(Instance instance, Plan plan)
    {
        var late = plan.Visits.Where(visit => visit.Late > Duration.Zero).ToList();
        return late.Count == 0 ? [] : late.ConvertAll(IAlternatives.Of(instance, plan).Advise);
    }

    public V1.ExplainPlanResponse Explain(V1.ExplainPlanRequest request, CancellationToken cancellation)
    {
        var (message, _, _, instance, plan) = assessor.Assess(plans.Load(request.PlanId));
        var wanted = request.ShipIds.ToHashSet();
        var known = plan.Visits.Select(visit => visit.Ship.Id)
            .Concat(plan.Unserved.Select(unserved => unserved.Ship.Id));
        InvalidRequestException.ThrowIfAny(
            [.. wanted.Except(known).Select(id => new Violation("ship_ids", $"the plan has no ship \"{id}\""))]);

        var visits = plan.Visits.Where(visit => IsWanted(visit.Ship)).ToList();
        if (visits.Count > MaxExplainedShips)
        {
            throw new InvalidRequestException(
                "ship_ids",
                $"{visits.Count:N0} ships are too many to explain at once; name at most {MaxExplainedShips:N0}");
        }

        var explainer = new ShipExplainer(instance, plan, withAssignments: wanted.Count > 0);
        return new()
        {
            Plan = message.Overview(),
            BreaksRules = plan.BrokenRules.Count > 0,
            Explanations = { visits.Select(Explain) },
            Unserved = { plan.Unserved.Where(unserved => IsWanted(unserved.Ship)).Select(PlanMapping.ToMessage) },
        };

        bool IsWanted(Ship ship) => wanted.Count == 0 || wanted.Contains(ship.Id);

        V1.Explanation Explain(CostedVisit visit)
        {
            cancellation.ThrowIfCancellationRequested();
            return explainer.Explain(visit);
        }
    }

    public V1.AdviseWindowsResponse Advise(V1.AdviseWindowsRequest request)
    {
        var loaded = assessor.Assess(plans.Load(request.PlanId));
        var windows = WindowsOf(loaded.Instance, loaded.Plan);
        return new() { Plan = loaded.Message.Overview(), Advice = { windows.Select(AdviceMapping.ToMessage) } };
    }

    /// <summary>Stores a copy of the instance with the advised windows, and the same visits as a plan of it.</summary>
    public V1.ApplyWindowAdviceResponse Apply(V1.ApplyWindowAdviceRequest request)
    {
        var (message, _, stored, _, plan) = plans.Load(request.PlanId);
        var name = request.Name is ""
            ? string.Concat(stored.Name.Take(Limits.TextLength - CopySuffix.Length)) + CopySuffix
            : request.Name;
        var advised = WindowAdvice.ApplyTo(stored.ToDomain(), plan);
        var planCopy = plannerPlans.Describe(PlanLoader.WithPastOf(message, advised), plan.Proposed, message);
        var instanceCopy = instances.Create(
            advised.ToMessage(name).Normalize(), request.RequestId, reuseIdentical: true, request: request);
        planCopy.InstanceId = instanceCopy.Id;
        planCopy.Revision = instanceCopy.Revision;
        var storedPlan = store.Add(planCopy);
        return new() { Instance = instanceCopy.WithHoursText(), Plan = assessor.Assess(storedPlan) };
    }
}
