using Bap.Planning.Advice;
using Bap.Planning.Model;
using Bap.Solver.Discrete.Model;
using Bap.Solver.Search;

namespace Bap.Solver.Advice;

/// <summary>What else could be done with one ship of a plan.</summary>
public interface IAlternatives
{
    /// <summary>Those of the simplest model that has all the instance's rules.</summary>
    static IAlternatives Of(Instance instance, Plan plan) => RuleUsage.Of(instance).IsSubsetOf(ProblemCompiler.Rules)
        ? new Alternatives(instance, plan)
        : new QuayAlternatives(instance, plan);

    /// <summary>For a plan that breaks no rule: the ship at another place. Null if it can have none.</summary>
    Alternative? NextBest(CostedVisit visit);

    /// <summary>
    /// For a plan that breaks no rule: the ship where it lies, with the next higher number of cranes that it takes.
    /// Null if it can have no more.
    /// </summary>
    Alternative? MoreCranes(CostedVisit visit);

    /// <summary>For a late ship: how late it would be even if it were served before all others.</summary>
    WindowAdvice Advise(CostedVisit visit);
}
