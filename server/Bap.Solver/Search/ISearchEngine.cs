using Bap.Planning.Model;

namespace Bap.Solver.Search;

/// <summary>Given an instance and a budget, offers plans and lower bounds.</summary>
internal interface ISearchEngine
{
    /// <summary>
    /// The rules that its plans keep and its bounds hold for. It is never given an instance that uses another.
    /// </summary>
    IReadOnlySet<PlanningRule> Rules { get; }

    /// <summary>The methods that it has. It is never given another.</summary>
    IReadOnlySet<Method> Methods { get; }

    /// <summary>
    /// Calls <see cref="Scoreboard.Begin"/> with a first plan, even if the budget is already spent, and then searches
    /// until <see cref="Budget.Exhausted"/> names a reason or it has nothing more to try.
    /// </summary>
    StopReason Run(Instance instance, SearchOptions options, Budget budget, Scoreboard board);
}
