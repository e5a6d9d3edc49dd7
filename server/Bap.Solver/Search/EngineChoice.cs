namespace Bap.Solver.Search;

internal static class EngineChoice
{
    /// <summary>The first engine that has the method and models all of the rules.</summary>
    /// <exception cref="NotSupportedException">None does.</exception>
    public static ISearchEngine For(
        IReadOnlySet<PlanningRule> used, Method method, IReadOnlyList<ISearchEngine> engines)
    {
        if (WhyNone(used, method, engines) is { } reason)
            throw new NotSupportedException(reason);
        return engines.First(engine => engine.Methods.Contains(method) && engine.Rules.IsSupersetOf(used));
    }

    /// <summary>Null if there is such an engine.</summary>
    public static string? WhyNone(IReadOnlySet<PlanningRule> used, Method method, IReadOnlyList<ISearchEngine> engines)
    {
        var missingByEngine = engines.Where(engine => engine.Methods.Contains(method))
            .Select(engine => used.Except(engine.Rules).ToList());
        var fewestMissing = missingByEngine.MinBy(missing => missing.Count) ?? [.. used];
        if (fewestMissing.Count == 0)
            return null;

        var others = engines.Where(engine => engine.Rules.IsSupersetOf(used)).SelectMany(engine => engine.Methods);
        var advice = others.Any() ? $"; use {string.Join(" or ", others.Distinct().Order().Select(NameOf))}" : "";
        return $"the method {NameOf(method)} cannot plan with {RuleUsage.Describe(fewestMissing)}{advice}";
    }

    private static string NameOf(Method method) =>
        method == Method.ClassicReheat ? "classic-reheat" : $"{method}".ToLowerInvariant();
}
