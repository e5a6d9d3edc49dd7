namespace Bap.Planning.Costs;

/// <summary>The terms of a cost, with the weights applied.</summary>
public readonly record struct Cost(
    Money Service, Money Lateness, Money Overtime, Money Position = default, Money Cranes = default)
{
    public Money Total => Service + Lateness + Overtime + Position + Cranes;

    public static Cost operator +(Cost a, Cost b) => new(
        a.Service + b.Service,
        a.Lateness + b.Lateness,
        a.Overtime + b.Overtime,
        a.Position + b.Position,
        a.Cranes + b.Cranes);

    public static Cost operator -(Cost a, Cost b) => new(
        a.Service - b.Service,
        a.Lateness - b.Lateness,
        a.Overtime - b.Overtime,
        a.Position - b.Position,
        a.Cranes - b.Cranes);

    /// <param name="amounts">One for each of <see cref="CostTerm.All"/>.</param>
    public static Cost FromTerms(IReadOnlyList<Money> amounts) =>
        new(amounts[0], amounts[1], amounts[2], amounts[3], amounts[4]);

    public static Cost Sum(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (sum, cost) => sum + cost);
}
