using Bap.Planning.Model;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Storage;
using Bap.Solver;

namespace Bap.Server.Runs;

/// <summary>The input of a run's search. A server and a worker derive it from the stored run in the same way.</summary>
/// <param name="Instance">With its past, and with a position and cranes for each ship that has berthed.</param>
internal sealed record RunSpec(Instance Instance, SearchOptions Options, RunBasis Basis)
{
    /// <summary>What to list a plan's changes against, if it has a past. Only the server needs it.</summary>
    public ChangeBaseline? Baseline { get; init; }

    /// <summary>The <see cref="Workers.ModelVersion"/> that its worker must have. Only the server needs it.</summary>
    public int ModelVersion { get; init; }

    public Resumption? Resumption { get; private init; }

    public static RunSpec Of(V1.Run run, RunBasis basis, Instance instance)
    {
        var options = run.Options.ToDomain();
        if (run.Replan is not { } replan)
        {
            var given = basis.Start?.Assignments.Select(VisitMapping.ToDomain).ToList();
            var known = PlanLoader.WithPastOf(basis.Earlier, instance);
            return new(Facts.Complete(known, given ?? []), options with { Start = given }, basis);
        }

        var now = replan.Now.ToDomain();
        var earlier = basis.EarlierVisits.ToList();
        var planned = earlier.ConvertAll(Assignment.Of);
        var start = options.Method == Method.Fcfs ? null : planned;
        var withPast = Facts.Complete(instance.AsOf(now, Replanning.Begun(instance, earlier, now)), planned);
        return new(withPast, options with { Start = start, ChangeCost = (decimal)replan.ChangeCost }, basis);
    }

    /// <summary>What is left to do after the saved progress. A run that has no plan yet starts afresh.</summary>
    public RunSpec ResumedFrom(V1.Run saved, V1.Plan? best)
    {
        if (best is null)
            return this;

        var resumption = new Resumption(saved, best);
        return this with { Options = resumption.Remaining(Options), Resumption = resumption };
    }
}
