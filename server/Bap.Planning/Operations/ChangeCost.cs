using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Turns "move a ship only to save an hour" into what a re-plan counts for each ship that it moves.</summary>
public static class ChangeCost
{
    private const decimal Least = 0.01m;

    /// <summary>For a published instance whose settings name none.</summary>
    public static Duration DefaultThreshold { get; } = Duration.FromHours(1);

    /// <summary>What that much time in port costs the median ship that is yet to berth. Never 0.</summary>
    public static decimal Of(Instance instance, Duration threshold)
    {
        var rates = instance.CallingShips.Where(ship => !ship.HasBerthed).Select(ship => ship.CostPerMinute).Order();
        var medianRate = rates.ToList() is { Count: > 0 } sorted ? sorted[sorted.Count / 2] : 1;
        var cost = instance.Settings.Weights.Service * medianRate * (decimal)threshold.TotalMinutes;
        return Math.Clamp(decimal.Round(cost, 2), Least, Limits.Factor);
    }
}
