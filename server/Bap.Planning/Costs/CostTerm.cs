using Bap.Planning.Model;

namespace Bap.Planning.Costs;

/// <summary>
/// One term of a <see cref="Cost"/>. Reports and mappings go through <see cref="All"/>, and name none.
/// </summary>
/// <param name="Name">As columns and the protos have it.</param>
/// <param name="Label">As a report has it.</param>
/// <param name="Basis">What it is charged for.</param>
/// <param name="WeightIn">Null for a term that has no weight.</param>
public sealed record CostTerm(
    string Name, string Label, string Basis, Func<Cost, Money> AmountIn, Func<Weights, decimal?> WeightIn)
{
    /// <summary>In the order of <see cref="Cost"/>'s fields.</summary>
    public static IReadOnlyList<CostTerm> All { get; } =
    [
        new(
            "service", "Service", "minutes from arrival to departure, at each ship's costs per minute",
            cost => cost.Service, weights => weights.Service),
        new("lateness", "Lateness", "minutes past deadlines", cost => cost.Lateness, weights => weights.Lateness),
        new("overtime", "Overtime", "minutes worked in closed hours", cost => cost.Overtime,
            weights => weights.Overtime),
        new("position", "Position", "metres from preferred positions, and visits away from preferred berths",
            cost => cost.Position, _ => null),
        new("cranes", "Cranes", "minutes that cranes work", cost => cost.Cranes, _ => null),
    ];

    /// <summary>The terms that have a weight. Every instance has these, while most lack the others.</summary>
    public static IReadOnlyList<CostTerm> Weighted { get; } =
        [.. All.Where(term => term.WeightIn(new Weights(1, 1, 1)) is not null)];
}
