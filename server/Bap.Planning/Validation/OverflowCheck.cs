using Bap.Planning.Costs;
using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Validation;

/// <summary>
/// Refuses an instance whose worst plan, with every ship queued at the slowest berth, could not be dated or costed.
/// </summary>
internal static class OverflowCheck
{
    private const double Week = NodaConstants.SecondsPerWeek;

    // The solver adds and subtracts a few plans' costs in 64 bits.
    private const double LargestCost = 1L << 61;

    public static IEnumerable<Fault> Check(Instance instance)
    {
        var ships = instance.CallingShips.ToList();
        if (ships.Count == 0 || instance.Berths.Count == 0)
            yield break;

        var (first, last) = Extent(instance, ships);
        var latestEnd = last + instance.Berths.Max(berth => LongestQueue(berth, ships, instance.Settings.Gap));
        var costRates = new CostRates(instance.Settings.Weights);
        var shipRates = ships.Sum(ship => (double)costRates.ServiceRate(ship) + costRates.LatenessRate);

        // In one second a berth can be charged both for closed hours and for time past its "until".
        var berthRates = 2.0 * instance.Berths.Count * costRates.OvertimeRate;
        var worstCost = (shipRates + berthRates) / costRates.CommonDivisor(instance) * (latestEnd - first);

        if (latestEnd > Limits.EndOfTime.ToUnixTimeSeconds())
        {
            yield return Fault.OfWhole(
                "ships", "could take thousands of years to serve; check the handling and the hours");
        }
        else if (worstCost > LargestCost)
        {
            yield return Fault.OfWhole(
                "cost", "could overflow; use smaller weights or costs per minute, or fewer ships");
        }
    }

    /// <summary>The first and the last second that the instance names.</summary>
    private static (double First, double Last) Extent(Instance instance, List<Ship> ships)
    {
        var ofShips = ships.SelectMany(ship => new[] { ship.Arrival, ship.Deadline, ship.FixedStart, ship.ActualEnd });
        var ofBerths = instance.Berths.SelectMany(berth => new[]
        {
            berth.From,
            berth.Until,
            berth.Closures.Max(closure => (Instant?)closure.End),
            berth.Hours.LastDatedDay?.AtMidnight().InUtc().ToInstant(),
        });
        List<Instant?> moments = [.. ofShips, .. ofBerths, instance.Now];

        // A week covers rejections, time zones and the last dated day itself.
        return (moments.Min()!.Value.ToUnixTimeSeconds(), moments.Max()!.Value.ToUnixTimeSeconds() + Week);
    }

    /// <summary>In seconds: at most how long the berth takes to serve every ship that it can.</summary>
    private static double LongestQueue(Berth berth, List<Ship> ships, Duration gap)
    {
        var waitForOpening = berth.Hours.IsAlwaysOpen ? 0 : 2 * Week;
        var slowdown = berth is { WhenClosed: WhenClosed.Pause, Hours.IsNeverOpen: false }
            ? Week / berth.Hours.WeeklyOpenTime.TotalSeconds
            : 1;
        return ships.Where(berth.CanServe)
            .Select(ship => HandlingModes.Of(ship, berth).Max(mode => mode.Handling))
            .Sum(handling => (handling.TotalSeconds * slowdown) + gap.TotalSeconds + waitForOpening);
    }
}
