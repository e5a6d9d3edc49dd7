using Bap.Planning.Model;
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
    PlanBases bases,
    DraftResolver drafts,
    KnownBounds bounds,
    TimeProvider time)
{
    /// <summary>The run as it is queued, with a copy of all that it builds on.</summary>
    public (V1.Run Run, RunBasis Basis, RunSpec Spec) Prepare(V1.CreateRunRequest request)
    {
        var chosen = request.Options.Complete(server.Pool is null ? server.Cores : null);
        Check(request, chosen.ToDomain());
        var run = NewRun(chosen, request.BatchId);
        V1.Draft? start = null;
        PlanBasis origin;
        if (request.Replan is { } replan)
        {
            (origin, var now) = bases.ForReplan(replan, request.InstanceId, request.Revision);
            run.Replan = ReplanRequests.Complete(replan, origin, now, chosen.ToDomain());
        }
        else if (request.Start is not null)
        {
            (origin, start) = ResolveStart(request);
            run.StartPlanId = origin.Plan?.Id ?? "";
        }
        else
        {
            origin = bases.ForNew(request.InstanceId, request.Revision);
        }

        var stored = origin.Stored;
        run.InstanceId = stored.Id;
        run.InstanceName = stored.Name;
        run.Revision = stored.Revision;
        run.BaseVersion = origin.BaseVersion;
        var basis = new RunBasis(origin.Plan, start);
        var spec = SpecFor(run, basis, stored);

        // A run that starts from a plan also starts from the best known bound. Other runs prove their own, so that
        // they can be compared.
        if (request.Start is not null && chosen is { Method: V1.Method.Anneal, DayByDay: false })
        {
            var boundsByPast = bounds.Of(stored.Id, stored.Revision);
            run.LowerBound = boundsByPast.GetValueOrDefault(KnownBounds.PastOf(spec.Instance, stored.HistoryEnd));
        }

        return (run, basis, spec);
    }

    /// <summary>The same for a new run and for one that goes on after a restart.</summary>
    public RunSpec SpecFor(V1.Run run, RunBasis basis, V1.Instance? stored = null)
    {
        stored ??= instances.Get(run.InstanceId, run.Revision, "instance_id", basis.Earlier?.HistoryEnd);
        var instance = stored.ToDomain();
        if (run.Replan?.Now.ToDomain() is { } now)
        {
            var begun = Replanning.Begun(instance, basis.PresumableVisits, now);
            var contradictions = Replanning.Contradictions(instance, begun, now).ToList();
            if (contradictions.Count > 0)
                throw new PreconditionException(contradictions.ConvertAll(text => new Violation("replan.now", text)));
        }

        var baseline = run.Replan is null || basis.Earlier?.HistoryEnd is not null
            ? plans.BaselineAfter(basis.Earlier)
            : new(plans.Load(basis.Earlier!, run: null).Plan, []);
        var spec = RunSpec.Of(run, basis, instance) with
        {
            Baseline = baseline,
            ModelVersion = ModelVersion.NeededBy(stored, run),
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
            ReplanRequests.Check(replan, options, violations);
        InvalidRequestException.ThrowIfAny(violations);
    }

    private (PlanBasis Origin, V1.Draft Start) ResolveStart(V1.CreateRunRequest request)
    {
        var (origin, _, assignments) = drafts.Resolve(request.Start, request.InstanceId, request.Revision, "start");
        if (request.Options?.DayByDay == true && assignments.Any(one => one.Start is not null))
        {
            throw new InvalidRequestException(
                "start", "day by day, each day is timed afresh; give a start with berths but no times");
        }

        return (origin, new() { Assignments = { assignments.Select(VisitMapping.ToMessage) } });
    }

    private V1.Run NewRun(V1.RunOptions options, string batchId) => new()
    {
        Id = Ids.New(),
        Author = Caller.Current.Name,
        BatchId = batchId,
        Options = options,
        State = V1.RunState.Queued,
        Elapsed = TimeSpan.Zero.ToMessage(),
        Progress = new V1.Progress { Phase = V1.Phase.Queued, Elapsed = TimeSpan.Zero.ToMessage() },
        CreateTime = time.GetUtcNow().ToMessage(),
    };
}
