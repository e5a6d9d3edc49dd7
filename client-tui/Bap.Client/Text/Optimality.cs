using Bap.V1;

namespace Bap.Client.Text;

/// <summary>What a lower bound proves about a cost.</summary>
public readonly record struct Optimality(double Cost, double LowerBound)
{
    public bool IsOptimal => LowerBound >= Cost;

    /// <summary><c>optimal</c>, <c>at most 0.08% above optimal</c>, or that nothing is proven.</summary>
    public string Phrase => IsOptimal ? "optimal" : LowerBound > 0 ? $"at most {Gap} above optimal" : "no lower bound";

    /// <summary>For a column headed "Above optimal": <c>optimal</c>, <c>max 0.08%</c> or <c>unknown</c>.</summary>
    public string Brief => IsOptimal ? "optimal" : LowerBound > 0 ? $"max {Gap}" : "unknown";

    // Rounded up, so that it stays true.
    private string Gap => $"{Math.Max(1, Math.Ceiling(Math.Round(1e4 * (Cost - LowerBound) / LowerBound, 6))) / 100:0.00}%";

    /// <summary>Null until the run has a plan.</summary>
    public static Optimality? Of(Run run) => run.Plan is null ? null : new(run.Plan.Cost.Total, run.LowerBound);

    public static Optimality Of(Progress progress) => new(progress.Best.Total, progress.LowerBound);
}
