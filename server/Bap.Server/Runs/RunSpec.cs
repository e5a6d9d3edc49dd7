using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Server.Mapping;
using Bap.Server.Plans;
using Bap.Server.Storage;
using Bap.Solver;
using NodaTime;

namespace Bap.Server.Runs;

/// <summary>The input of a run's search. A server and a worker derive it from the stored run in the same way.</summary>
/// <param name="Instance">
/// With its past, with a position and cranes for each ship that has berthed, and with pins for the frozen ones.
/// </param>
internal sealed record RunSpec(Instance Instance, SearchOptions Options, RunBasis Basis)
{
    /// <summary>What to list a plan's changes against, if it has a past. Only the server needs it.</summary>
    public ChangeBaseline? Baseline { get; init; }

    /// <summary>The <see cref="Workers.ModelVersion"/> that its worker must have. Only the server needs it.</summary>
    public int ModelVersion { get; init; }

    public IReadOnlyList<string> FrozenShipIds { get; private init; } = [];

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
        var planned = basis.EarlierVisits.Select(Assignment.Of).ToList();
        var start = options.Method == Method.Fcfs ? null : planned;
        var begun = Replanning.Begun(instance, basis.PresumableVisits, now);
        var withPast = Facts.Complete(instance.AsOf(now, begun), planned);
        var freeze = new Freeze(withPast, basis.EarlierVisits, Duration.FromSeconds(replan.Freeze?.Seconds ?? 0));
        return new(freeze.Instance, options with { Start = start, ChangeCost = (decimal)replan.ChangeCost }, basis)
        {
            FrozenShipIds = freeze.ShipIds,
        };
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
