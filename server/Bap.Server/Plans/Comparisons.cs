using Bap.Planning.Advice;
using Bap.Planning.Plans;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver;

namespace Bap.Server.Plans;

/// <summary>Sets plans side by side.</summary>
internal sealed class Comparisons(PlanDesk plans, PlanStore store, TimeProvider time)
{
    private const int MostPlans = 50;

    public V1.ComparePlansResponse Compare(V1.ComparePlansRequest request)
    {
        if (request.PlanIds.Count is 0 or > MostPlans)
        {
            throw new InvalidRequestException(
                "plan_ids", $"from 1 to {MostPlans} plans can be compared, not {request.PlanIds.Count}");
        }

        var asked = request.PlanIds.Select(plans.Open).ToList();
        var beside = Baselines(asked[0]).Where(baseline => !asked.Exists(one => one.Message.Id == baseline.Message.Id));
        return new() { Plans = { asked.Concat(beside).Select(one => Describe(one, asked[0])) } };
    }

    private static V1.ComparedPlan Describe(OpenPlan one, OpenPlan first)
    {
        var figures = Figures.Of(one.Plan, one.Instance);
        var run = one.Run?.Plan?.Id == one.Message.Id ? new V1.Run(one.Run) { Plan = one.Message.Summary() } : null;
        run?.Days.Clear();
        return new()
        {
            Plan = new V1.Plan(one.Message.Summary()) { Revision = one.Stored.Revision, Cost = one.Plan.Cost.ToMessage() },
            Run = run,
            InstanceName = one.Stored.Name,
            ServedCount = one.Plan.Visits.Count,
            LateCount = figures.LateShips,
            BrokenRuleCount = one.Plan.BrokenRules.Count,
            MeanWait = figures.MeanWait.ToMessage(),
            LongestWait = figures.LongestWait.ToMessage(),
            ShareOnArrival = figures.OnArrival,
            Occupancy =
            {
                from use in figures.Occupancy select new V1.Occupancy
                {
                    BerthId = use.Berth.Id,
                    BerthName = use.Berth.Name,
                    Share = use.Share,
                },
            },
            Changes =
                { VisitChange.Between(first.Plan, one.Plan, first.Stored.Id == one.Stored.Id).Select(AdviceMapping.ToMessage) },
        };
    }

    private IEnumerable<OpenPlan> Baselines(OpenPlan first)
    {
        var (stored, instance) = (first.Stored, first.Instance);
        if (Pins.Check(instance).Count == 0)
        {
            var search = new Search(instance, new() { Method = Method.Fcfs }, time);
            search.Run(CancellationToken.None);
            var message = new V1.Plan { InstanceId = stored.Id, Origin = V1.PlanOrigin.Baseline, Now = first.Message.Now };
            yield return new(message, null, stored, instance, Verifier.Verify(instance, search.First!.ListVisits()));
        }

        if (store.NewestImported(stored.Id, stored.Revision) is { } imported && stored.ToDomain() is var whole)
            yield return new(imported, null, stored, whole, Verifier.Verify(whole, PlanDesk.Fitting(imported.Visits, whole)));
    }
}
