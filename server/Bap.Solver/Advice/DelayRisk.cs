using Bap.Planning.Advice;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Solver.Advice;

/// <summary>
/// Each ship's two delays are drawn independently: from a record that has values for it, or else from exponential
/// distributions with these means.
/// </summary>
/// <param name="Handling">As a share of the handling time.</param>
public sealed record Delays(int Trials, long Seed, Duration Arrival, double Handling)
{
    /// <summary>In seconds.</summary>
    public DelayRecord RecordedArrivals { get; init; } = DelayRecord.Empty;

    /// <summary>As shares of the handling time.</summary>
    public DelayRecord RecordedOverruns { get; init; } = DelayRecord.Empty;
}

/// <param name="ChanceLate">The share of the trials in which it leaves after its deadline.</param>
/// <param name="Harm">What its delays add to the plan's cost on average, when no other ship has any.</param>
/// <param name="ChanceMissedTide">
/// The share of the trials in which it berths or sails on a later tide than planned. Null if it floats at any tide, or
/// has berthed.
/// </param>
public sealed record ShipRisk(
    CostedVisit Visit, double ChanceLate, Duration MeanLate, double Harm, double? ChanceMissedTide);

/// <param name="Costs">Of the trials, rising.</param>
public sealed record DelayRisk(IReadOnlyList<double> Costs, IReadOnlyList<ShipRisk> Ships);
