namespace Bap.Server.Plans;

/// <summary>Decides and words what a lower bound proves. Every screen and file shows these words.</summary>
internal static class Verdicts
{
    /// <param name="olderRevision">The plan's revision, if the instance has a newer one.</param>
    public static V1.Verdict Of(double cost, double lowerBound, V1.BoundScope scope, int? olderRevision = null)
    {
        // A bound above the cost of a valid plan contradicts it, and proves nothing.
        if (lowerBound > cost || (lowerBound <= 0 && cost > 0))
        {
            return new()
            {
                Kind = V1.VerdictKind.Unproven,
                Scope = scope,
                Description = "no lower bound",
                Brief = "unknown",
            };
        }

        var isOptimal = lowerBound == cost;
        var gap = isOptimal ? "" : OptimalityGap(cost, lowerBound);
        var (condition, briefCondition) = scope switch
        {
            V1.BoundScope.FromNow => (" from now on", " from now on"),
            V1.BoundScope.NoMoreChanges => (" from now on, with no more ships moved", " for its changes"),
            V1.BoundScope.Frozen => (" from now on, with the freeze and no more ships moved", " for its freeze"),
            _ => ("", ""),
        };
        if (olderRevision is not null)
        {
            condition += $"{(condition is "" ? "" : ",")} for revision {olderRevision}";
            briefCondition += $" (rev. {olderRevision})";
        }

        return new()
        {
            Kind = isOptimal ? V1.VerdictKind.Optimal : V1.VerdictKind.Bounded,
            Scope = scope,
            LowerBound = lowerBound,
            Description = (isOptimal ? "optimal" : $"at most {gap} above optimal") + condition,
            Brief = (isOptimal ? "optimal" : $"max {gap}") + briefCondition,
        };
    }

    public static V1.Verdict OfBrokenPlan(int brokenRules, V1.BoundScope scope) => new()
    {
        Kind = V1.VerdictKind.BreaksRules,
        Scope = scope,
        Description = brokenRules == 1 ? "1 broken rule" : $"{brokenRules:N0} broken rules",
        Brief = "breaks rules",
    };

    /// <summary>A sample is judged by its own bound alone, so that it shows what the run had proven by then.</summary>
    public static V1.Progress WithVerdict(this V1.Progress progress, V1.BoundScope scope, int? olderRevision = null) =>
        progress.Best is { } best
            ? new(progress) { Verdict = Of(best.Total, progress.LowerBound, scope, olderRevision) }
            : progress;

    /// <summary>The plans that a run's own bound holds for.</summary>
    public static V1.BoundScope ScopeOf(V1.Run run, bool hasPast) => run.Replan switch
    {
        { Freeze.Seconds: > 0 } => V1.BoundScope.Frozen,
        { ChangeCost: > 0 } => V1.BoundScope.NoMoreChanges,
        _ => ScopeOf(hasPast),
    };

    public static V1.BoundScope ScopeOf(bool hasPast) => hasPast ? V1.BoundScope.FromNow : V1.BoundScope.AllPlans;

    // Rounded up, so that "at most" stays true. The inner rounding drops floating-point noise first.
    private static string OptimalityGap(double cost, double lowerBound)
    {
        var hundredthsOfPercent = Math.Ceiling(Math.Round(1e4 * (cost - lowerBound) / lowerBound, 6));
        return $"{Math.Max(1, hundredthsOfPercent) / 100:0.00}%";
    }
}
