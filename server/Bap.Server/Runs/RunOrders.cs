using Bap.Planning;
using Bap.Planning.Plans;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Storage;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>What a run is to search.</summary>
/// <param name="Replanned">The plan before, if it is a re-plan.</param>
internal sealed record RunOrder(Instance Instance, SearchOptions Options, Plan? Replanned = null);

/// <summary>Checks a request for a run, and works out what it starts from.</summary>
internal sealed class RunOrders(ServerOptions server, InstanceStore instances, PlanDesk plans, Drafts drafts, TimeProvider time)
{
    public (V1.Run Run, RunOrder Order) Prepare(V1.CreateRunRequest request)
    {
        var chosen = request.Options.Complete(server.Cores);
        var options = chosen.ToDomain();
        var stored = instances.Get(request.InstanceId, request.Revision, "instance_id");
        var run = Queued(stored, chosen);
        var order = request.Replan is { } replan ? Again(replan, stored, options, run)
            : request.Start is { } start ? Starting(start, stored, options, run)
            : new RunOrder(stored.ToDomain(), options);

        if (order.Instance.Now is not null && InstanceRules.Check(order.Instance) is [var fault, ..])
            throw new PreconditionException("replan.now", $"from that moment on, the {fault.Field} {fault.Message}");
        return order.Instance.PinViolations() is [_, ..] violations ? throw new PreconditionException(violations) : (run, order);
    }

    private RunOrder Starting(V1.Draft start, V1.Instance stored, SearchOptions options, V1.Run run)
    {
        var (basis, instance, assignments) = drafts.Read(start, stored, "start");
        if (options.Method == Method.Fcfs)
        {
            throw new InvalidRequestException(
                "start", "fcfs makes its own plan, and starts from none; choose a method that searches");
        }

        if (options.DayByDay && assignments.Any(one => one.Start is not null))
        {
            throw new InvalidRequestException(
                "start", "day by day, each day is timed afresh; give a start with berths but no times");
        }

        run.StartPlanId = basis?.Id ?? "";
        return new(instance, options with { Start = assignments });
    }

    private RunOrder Again(V1.Replan replan, V1.Instance stored, SearchOptions options, V1.Run run)
    {
        List<Violation> violations = [];
        var read = new FieldReader(violations, "replan.");
        var (moment, changeCost) = (read.Moment("now", replan.Now), read.Number("change_cost", replan.ChangeCost) ?? 0);
        if ((replan.Now is null ? "is required" : ValueRules.Moment(moment)) is { } badMoment)
            read.Refuse("now", badMoment);
        if ((changeCost > 0 && options.Method == Method.Fcfs
            ? "needs a method that searches"
            : ValueRules.Factor(changeCost)) is { } badCost)
        {
            read.Refuse("change_cost", badCost);
        }

        if (options.DayByDay)
            violations.Add(new("options.day_by_day", "a re-plan cannot go day by day"));
        InvalidRequestException.ThrowIfAny(violations);

        var earlier = plans.Open(plans.GetOf(stored, replan.PlanId, "replan.plan_id").Id);
        var (instance, now) = (stored.ToDomain(), moment!.Value);
        var begun = Replanning.Begun(instance, earlier.Plan.Proposed, now);
        if (Replanning.Contradictions(instance, begun, now).ToList() is [_, ..] contradictions)
            throw new PreconditionException(contradictions.ConvertAll(text => new Violation("replan.now", text)));

        run.Replan = new V1.Replan(replan) { PlanId = earlier.Message.Id };
        var start = options.Method == Method.Fcfs ? null : earlier.Plan.Proposed.Select(Assignment.Of).ToList();
        return new(instance.AsOf(now, begun), options with { Start = start, ChangeCost = changeCost }, earlier.Plan);
    }

    private V1.Run Queued(V1.Instance revision, V1.RunOptions options) => new()
    {
        Id = Ids.New(),
        InstanceId = revision.Id,
        InstanceName = revision.Name,
        Revision = revision.Revision,
        Options = options,
        State = V1.RunState.Queued,
        Elapsed = TimeSpan.Zero.ToMessage(),
        Progress = new V1.Progress { Phase = V1.Phase.Queued, Elapsed = TimeSpan.Zero.ToMessage() },
        CreateTime = time.GetUtcNow().ToMessage(),
    };
}
