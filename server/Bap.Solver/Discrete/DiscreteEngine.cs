using Bap.Planning.Model;
using Bap.Solver.Discrete.Classic;
using Bap.Solver.Discrete.Construction;
using Bap.Solver.Discrete.Genetic;
using Bap.Solver.Discrete.Hybrid;
using Bap.Solver.Discrete.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Discrete;

/// <summary>
/// The engine for berths that hold one ship at a time, where a plan is a queue of ships for each berth.
/// </summary>
internal sealed class DiscreteEngine : ISearchEngine
{
    public IReadOnlySet<PlanningRule> Rules => ProblemCompiler.Rules;

    public IReadOnlySet<Method> Methods { get; } = Enum.GetValues<Method>().ToHashSet();

    public StopReason Run(Instance instance, SearchOptions options, Budget budget, Scoreboard board)
    {
        var compiler = new ProblemCompiler(instance, options.Start, options.ChangeCost);
        var random = new SplitMix64(options.Seed);
        var start = StartOf(compiler, options, random);
        var first = options.Shuffle == 0 ? start : StartingPlan.Shuffled(start, options.Shuffle, random, budget);
        var incumbent = new Incumbent(compiler, first, board);

        // Shuffling may have made the first plan worse than the start.
        incumbent.Offer(start);
        if (compiler.Problem.Ships.Length == 0)
        {
            incumbent.OfferBound(first.Cost);
            return StopReason.Optimal;
        }

        return options.Method switch
        {
            Method.Fcfs => StopReason.Completed,
            Method.Classic or Method.ClassicReheat => new ClassicMethod(options, budget, incumbent, random).Run(),
            Method.Genetic => new GeneticMethod(options, new GeneticParameters(), budget, incumbent, random).Run(),
            _ => new AnnealMethod(options.Threads, new AnnealParameters(), budget, incumbent, random).Run(),
        };
    }

    private static QueueSolution StartOf(ProblemCompiler compiler, SearchOptions options, SplitMix64 random)
    {
        var given = compiler.ToBerthings(options.Resume ?? options.Start ?? []);
        return options.Method is Method.Classic or Method.ClassicReheat
            ? ClassicMethod.FirstPlan(compiler.Problem, random, given)
            : FirstComeFirstServed.Plan(compiler.Problem, given);
    }
}
