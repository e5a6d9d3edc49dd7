using Bap.Planning.Model;
using Bap.Solver.Discrete.Model;
using Bap.Solver.Quay.Construction;
using Bap.Solver.Quay.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Quay;

/// <summary>
/// The engine for continuous quays, cranes and tides, where a plan is a rectangle of time and quay for each ship.
/// </summary>
internal sealed class QuayEngine(QuayParameters parameters) : ISearchEngine
{
    public IReadOnlySet<PlanningRule> Rules { get; } = new HashSet<PlanningRule>(ProblemCompiler.Rules)
    {
        PlanningRule.ContinuousQuays,
        PlanningRule.Cranes,
        PlanningRule.Tides,
        PlanningRule.StoppedMovements,
        PlanningRule.ManoeuvreHours,
        PlanningRule.PreferredBerths,
        PlanningRule.WaitingCosts,
    };

    public IReadOnlySet<Method> Methods { get; } = new HashSet<Method> { Method.Anneal, Method.Fcfs };

    public StopReason Run(Instance instance, SearchOptions options, Budget budget, Scoreboard board)
    {
        var compiler = new QuayCompiler(instance, options.Start, options.ChangeCost);
        var random = new SplitMix64(options.Seed);
        var start = FirstSolution.From(compiler, options.Resume ?? options.Start ?? []);
        var first = options.Shuffle == 0 ? start : FirstSolution.Shuffled(start, options.Shuffle, random);
        var incumbent = new QuayIncumbent(compiler, first, board);

        // Shuffling may have made the first plan worse than the start.
        incumbent.Offer(start);
        if (compiler.Problem.Ships.Length == 0)
        {
            incumbent.OfferBound(first.Cost);
            return StopReason.Optimal;
        }

        return options.Method == Method.Fcfs
            ? StopReason.Completed
            : new QuaySearch(options.Threads, parameters, budget, incumbent, random).Run();
    }
}
