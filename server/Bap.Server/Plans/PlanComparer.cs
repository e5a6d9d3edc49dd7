using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver;

namespace Bap.Server.Plans;

/// <summary>Compares plans with the first of them, and with the baselines of its instance.</summary>
internal sealed class PlanComparer(
    PlanLoader plans, PlanAssessor assessor, InstanceStore instances, PlanStore store, TimeProvider time)
{
    private const int MaxPlans = 50;

    public V1.ComparePlansResponse Compare(V1.ComparePlansRequest request)
    {
        if (request.PlanIds.Count is 0 or > MaxPlans)
        {
            throw new InvalidRequestException(
                "plan_ids", $"from 1 to {MaxPlans} plans can be compared, not {request.PlanIds.Count}");
        }

        var asked = request.PlanIds.Select(plans.Load).ToList();
        var first = asked[0];
        var askedIds = asked.Select(plan => plan.Message.Id).ToHashSet();
        var baselines = Baselines(first).Where(baseline => !askedIds.Contains(baseline.Message.Id));
        var described = asked.Concat(baselines).Select(plan => Describe(assessor.Assess(plan), first));
        return new() { Plans = { described } };
    }

    private V1.ComparedPlan Describe(LoadedPlan compared, LoadedPlan first)
    {
        var plan = compared.Message.Overview();
        var figures = plan.Figures;
        var run = compared.Run?.Plan?.Id == plan.Id ? new V1.Run(compared.Run) { Plan = plan } : null;
        run?.Days.Clear();
        var occupancy = compared.Instance.Berths.Select(berth => OccupancyOf(berth, figures));
        var isSameInstance = first.Stored.Id == compared.Stored.Id;
        var changes = VisitChange.Between(first.Plan, compared.Plan, isSameInstance);
        var hasQuay = first.Instance.Berths.Concat(compared.Instance.Berths).Any(berth => berth.IsContinuous);
        var savings = hasQuay ? ShipSaving.Between(first.Plan, compared.Plan, isSameInstance) : [];
        return new()
        {
            Plan = plan,
            Run = run,
            InstanceName = instances.NameOf(compared.Stored.Id) ?? compared.Stored.Name,
            ServedCount = figures.ServedCount,
            LateCount = figures.LateCount,
            BrokenRuleCount = compared.Message.BrokenRules.Count,
            ClashCount = compared.Message.Clashes.Count,
            MeanWait = figures.MeanWait,
            LongestWait = figures.LongestWait,
            ShareOnArrival = figures.ShareOnArrival,
            Occupancy = { occupancy },
            Changes = { changes.Select(AdviceMapping.ToMessage) },
            Savings = { savings.Select(AdviceMapping.ToMessage) },
        };
    }

    private static V1.Occupancy OccupancyOf(Berth berth, V1.PlanFigures figures)
    {
        var occupancy = new V1.Occupancy
        {
            BerthId = berth.Id,
            BerthName = berth.Name,
            Share = figures.Occupancy[berth.Id],
            Continuous = berth.IsContinuous,
        };
        if (figures.CraneUse.TryGetValue(berth.Id, out var craneUse))
            occupancy.CraneUse = craneUse;
        return occupancy;
    }

    /// <summary>First come, first served, and the terminal's own plan, where each can be had.</summary>
    private IEnumerable<LoadedPlan> Baselines(LoadedPlan first)
    {
        var stored = first.Stored;
        var problem = Facts.Complete(first.Instance, first.Plan.Proposed.Select(Assignment.Of));
        var options = new SearchOptions { Method = Method.Fcfs };
        if (Pins.Check(problem).Count == 0 && PlanSearch.WhyUnsupported(problem, options) is null)
        {
            var search = new PlanSearch(problem, options, time);
            search.Run(CancellationToken.None);
            yield return Verify(new() { Origin = V1.PlanOrigin.Baseline }, stored, problem, search.First!.ListVisits());
        }

        if (store.NewestImported(stored.Id, stored.Revision) is { } imported)
        {
            var instance = stored.ToDomain();
            var known = PlanLoader.VisitsKnownTo(imported.Visits, instance).Select(Assignment.Of).ToList();
            yield return Verify(imported, stored, instance, Arrangement.Complete(instance, known));
        }
    }

    /// <param name="source">Says whose plan it is.</param>
    private static LoadedPlan Verify(V1.Plan source, V1.Instance stored, Instance instance, IEnumerable<Visit> visits)
    {
        var plan = Verifier.Verify(instance, visits);
        var message = plan.ToMessage(instance);
        message.Id = source.Id;
        message.Origin = source.Origin;
        message.Version = source.Version;
        message.UpdateTime = source.UpdateTime;
        message.InstanceId = stored.Id;
        message.Revision = stored.Revision;
        return new(message, Run: null, stored, instance, plan);
    }
}
