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

    /// <summary>The window that each late ship would need. Null if that cannot be said on this instance.</summary>
    public static List<WindowAdvice>? WindowsOf(Instance instance, Plan plan)
    {
        var late = plan.Visits.Where(visit => visit.Late > Duration.Zero).ToList();
        if (late.Count == 0)
            return [];

        return AlternativesOf(instance, plan) is { } alternatives ? late.ConvertAll(alternatives.Advise) : null;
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

        var waits = new WaitAnalysis(instance, plan);
        var alternatives = AlternativesOf(instance, plan);
        var total = plan.Cost.Total.ToDouble();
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
            var nextBest = plan.BrokenRules.Count > 0 ? null : alternatives?.NextBest(visit);
            return new()
            {
                Visit = visit.ToMessage(),
                CostShare = total > 0 ? visit.Cost.Total.ToDouble() / total : 0,
                Causes = { waits.Of(visit).Concat(waits.Misfits(visit)).Select(RuleMapping.ToMessage) },
                NextBest = nextBest?.ToMessage(),
                NoNextBest = nextBest is null
                    ? WhyNoNextBest(visit.Ship, plan, isPriced: alternatives is not null)
                    : V1.NoNextBest.Unspecified,
            };
        }
    }

    public V1.AdviseWindowsResponse Advise(V1.AdviseWindowsRequest request)
    {
        var loaded = assessor.Assess(plans.Load(request.PlanId));
        var windows = WindowsOf(loaded.Instance, loaded.Plan) ?? throw NotOnQuays("windows cannot be advised");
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

    public V1.AssessRiskResponse AssessRisk(V1.AssessRiskRequest request, CancellationToken cancellation)
    {
        var (message, _, _, instance, plan) = assessor.Assess(plans.Load(request.PlanId));
        var delays = request.Delays.ToDomain(plan.Visits.Count);
        if (plan.BrokenRules is [var rule, ..])
        {
            throw new PreconditionException(
                "plan_id", $"only a plan that breaks no rule can be replayed, but {rule.Description}");
        }

        var response = DelayReplay.Run(instance, plan, delays, cancellation).ToMessage(delays);
        response.Plan = message.Overview();
        return response;
    }

    /// <summary>Null if the instance has rules under which the solver does not price single changes.</summary>
    private static Alternatives? AlternativesOf(Instance instance, Plan plan)
    {
        try
        {
            return new Alternatives(instance, plan);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private static PreconditionException NotOnQuays(string what) => new(
        "plan_id",
        $"{what} on an instance with the rules of a quay, such as positions, cranes, tides or preferred berths");

    private static V1.NoNextBest WhyNoNextBest(Ship ship, Plan plan, bool isPriced)
    {
        if (plan.BrokenRules.Count > 0)
            return V1.NoNextBest.BreaksRules;
        if (ship.HasBerthed)
            return V1.NoNextBest.Berthed;
        if (ship.PinnedBerthId is not null)
            return V1.NoNextBest.Pinned;
        return isPriced ? V1.NoNextBest.NoOtherBerth : V1.NoNextBest.NotPriced;
    }
}
