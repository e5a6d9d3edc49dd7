using Bap.Planning.Model;
using Bap.Planning.Validation;
using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Storage;
using Bap.Server.Workers;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>Checks a request for a run, and works out what it starts from.</summary>
internal sealed class RunFactory(
    ServerOptions server,
    InstanceStore instances,
    PlanLoader plans,
    DraftResolver drafts,
    KnownBounds bounds,
    TimeProvider time)
{
    /// <summary>The run as it is queued, with a copy of all that it builds on.</summary>
    public (V1.Run Run, RunBasis Basis, RunSpec Spec) Prepare(V1.CreateRunRequest request)
    {
        var chosen = request.Options.Complete(server.Pool is null ? server.Cores : null);
        Check(request, chosen.ToDomain());
        var stored = instances.Get(request.InstanceId, request.Revision, "instance_id");
        var run = NewRun(stored, chosen, request.BatchId);
        var basis = new RunBasis(null, null);
        if (request.Replan is { } replan)
        {
            basis = new(plans.GetOf(stored, replan.PlanId, "replan.plan_id"), null);
            run.Replan = new V1.Replan(replan) { PlanId = basis.Earlier!.Id };
        }
        else if (request.Start is { } start)
        {
            var (earlier, _, assignments) = drafts.Resolve(start, stored, "start");
            if (chosen.DayByDay && assignments.Any(one => one.Start is not null))
            {
                throw new InvalidRequestException(
                    "start", "day by day, each day is timed afresh; give a start with berths but no times");
            }

            basis = new(earlier, new() { Assignments = { assignments.Select(VisitMapping.ToMessage) } });
            run.StartPlanId = earlier?.Id ?? "";
        }

        var spec = SpecFor(run, basis, stored);

        // A run that starts from a plan also starts from the best known bound. Other runs prove their own, so that
        // they can be compared.
        if (request.Start is not null && chosen is { Method: V1.Method.Anneal, DayByDay: false })
        {
            var boundsByPast = bounds.Of(stored.Id, stored.Revision);
            run.LowerBound = boundsByPast.GetValueOrDefault(KnownBounds.PastOf(spec.Instance));
        }

        return (run, basis, spec);
    }

    /// <summary>The same for a new run and for one that goes on after a restart.</summary>
    public RunSpec SpecFor(V1.Run run, RunBasis basis, V1.Instance? stored = null)
    {
        stored ??= instances.Get(run.InstanceId, run.Revision, "instance_id");
        var instance = stored.ToDomain();
        if (run.Replan?.Now.ToDomain() is { } now)
        {
            var begun = Replanning.Begun(instance, basis.EarlierVisits, now);
            var contradictions = Replanning.Contradictions(instance, begun, now).ToList();
            if (contradictions.Count > 0)
                throw new PreconditionException(contradictions.ConvertAll(text => new Violation("replan.now", text)));
        }

        var baseline = run.Replan is null
            ? plans.BaselineAfter(basis.Earlier)
            : new(plans.Load(basis.Earlier!, run: null).Plan, []);
        var spec = RunSpec.Of(run, basis, instance) with
        {
            Baseline = baseline,
            ModelVersion = ModelVersion.NeededBy(stored),
        };
        if (PlanSearch.WhyUnsupported(spec.Instance, spec.Options) is { } reason)
            throw new PreconditionException("options", reason);
        if (spec.Instance.Now is not null && Replanning.Faults(spec.Instance) is [var fault, ..])
            throw new PreconditionException("replan.now", $"from that moment on, the {fault.Field} {fault.Message}");
        if (spec.Instance.PinViolations() is [_, ..] violations)
            throw new PreconditionException(violations);
        return spec;
    }

    private void Check(V1.CreateRunRequest request, SearchOptions options)
    {
        List<Violation> violations = [];
        if (options.TimeLimit > server.LongestRun)
        {
            violations.Add(
                new("options.time_limit", $"a run may take {server.LongestRun.TotalDays:0.##} days at most"));
        }

        if (request.BatchId is not "" && !PlainName.Fits(request.BatchId))
            violations.Add(new("batch_id", PlainName.Rule));
        if (request.Start is not null && options.Method == Method.Fcfs)
        {
            violations.Add(
                new("start", "fcfs makes its own plan, and starts from none; choose a method that searches"));
        }

        if (request.Replan is { } replan)
            CheckReplan(replan, options, violations);
        InvalidRequestException.ThrowIfAny(violations);
    }

    private static void CheckReplan(V1.Replan replan, SearchOptions options, List<Violation> violations)
    {
        var read = new FieldReader(violations, "replan.");
        var changeCost = read.Number("change_cost", replan.ChangeCost) ?? 0;
        if (replan.Now is null)
            read.Refuse("now", "is required");
        else if (ValueRules.Moment(read.Moment("now", replan.Now)) is { } badMoment)
            read.Refuse("now", badMoment);

        if (ValueRules.Factor(changeCost) is { } badCost)
            read.Refuse("change_cost", badCost);
        else if (changeCost > 0 && options.Method == Method.Fcfs)
            read.Refuse("change_cost", "needs a method that searches");

        if (options.DayByDay)
            violations.Add(new("options.day_by_day", "a re-plan cannot go day by day"));
    }

    private V1.Run NewRun(V1.Instance revision, V1.RunOptions options, string batchId) => new()
    {
        Id = Ids.New(),
        InstanceId = revision.Id,
        InstanceName = revision.Name,
        Revision = revision.Revision,
        Author = Caller.Current.Name,
        BatchId = batchId,
        Options = options,
        State = V1.RunState.Queued,
        Elapsed = TimeSpan.Zero.ToMessage(),
        Progress = new V1.Progress { Phase = V1.Phase.Queued, Elapsed = TimeSpan.Zero.ToMessage() },
        CreateTime = time.GetUtcNow().ToMessage(),
    };
}
