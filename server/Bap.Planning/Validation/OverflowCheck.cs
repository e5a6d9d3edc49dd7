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

    private const double ClockChange = 2 * NodaConstants.SecondsPerHour;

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
        var shipRates = ships.Sum(ship =>
            (double)costRates.ServiceRate(ship) + costRates.WaitingRate(ship) + costRates.LatenessRate);

        // In one second a berth can be charged both for closed hours and for time past its "until".
        var berthRates = 2.0 * instance.Berths.Count * costRates.OvertimeRate;

        // No crane works for longer than there is time.
        var craneRates = instance.Berths.Sum(berth => (double)CostRates.CraneRate(berth) * berth.Cranes);
        var worstTicks = ((shipRates + berthRates + craneRates) * (latestEnd - first)) + PositionCost(instance, ships);
        var worstCost = worstTicks / costRates.CommonDivisor(instance);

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
        var ofShips = ships.SelectMany(ship =>
            new[]
            {
                ship.Arrival, ship.Deadline, ship.FixedStart, ship.ActualEnd, ship.ForecastEnd,
                LastDatedDay(ship.ManoeuvreHours),
            });
        var ofBerths = instance.Berths.SelectMany(berth => new[]
        {
            berth.From,
            berth.Until,
            LastEnd(berth.Closures),
            LastEnd(berth.StretchClosures.Select(closure => closure.Period)),
            LastEnd(berth.CraneOutages.Select(outage => outage.Period)),
            LastDatedDay(berth.Hours),
        });

        // From the end of the tide table no ship waits for water.
        var endOfTides = instance.Tides.IsEmpty ? (Instant?)null : instance.Tides.Points[^1].Time;
        List<Instant?> moments =
            [.. ofShips, .. ofBerths, instance.Now, endOfTides, LastEnd(instance.Settings.NoMovements)];

        // A week covers rejections, time zones and the last dated day itself.
        return (moments.Min()!.Value.ToUnixTimeSeconds(), moments.Max()!.Value.ToUnixTimeSeconds() + Week);
    }

    private static Instant? LastEnd(IEnumerable<Interval> periods) => periods.Max(period => (Instant?)period.End);

    private static Instant? LastDatedDay(OpeningHours hours) =>
        hours.IsAlwaysOpen ? null : hours.LastDatedDay?.AtMidnight().InUtc().ToInstant();

    /// <summary>In ticks: at most what all ships pay for their berths and positions.</summary>
    private static double PositionCost(Instance instance, List<Ship> ships)
    {
        var longestQuay = instance.Berths.Where(berth => berth.IsContinuous).Max(berth => berth.Length);
        return (double)ships.Sum(ship => Away(ship) + Elsewhere(ship)) * Money.TicksPerUnit;

        decimal Away(Ship ship)
        {
            if (longestQuay is not { } length || ship is { PreferredPosition: null, BerthPreferredPositions.Count: 0 })
                return 0;
            var positions = ship.BerthPreferredPositions.Values.Append(ship.PreferredPosition ?? 0);
            return ship.CostPerMetre * positions.Append(ship.ActualPosition ?? 0).Append(length).Max();
        }

        decimal Elsewhere(Ship ship) => ship.PreferredBerthId is null ? 0 : ship.CostElsewhere;
    }

    /// <summary>In seconds: at most how long the berth takes to serve every ship that it can.</summary>
    private static double LongestQueue(Berth berth, List<Ship> ships, Duration gap)
    {
        var slowdown = berth is { WhenClosed: WhenClosed.Pause, Hours.IsNeverOpen: false }
            ? Week / berth.Hours.WeeklyOpenTime.TotalSeconds
            : 1;
        var seconds = 0.0;
        foreach (var ship in ships)
        {
            if (!MayServe(berth, ship) || HandlingModes.Longest(ship, berth) is not { } handling)
                continue;

            var waitToMove = LongestWait(ship.ManoeuvreHours);
            var waitToBerth = berth.Hours.IsAlwaysOpen ? waitToMove : 2 * Week;
            seconds += waitToBerth + (handling.TotalSeconds * slowdown) + waitToMove + gap.TotalSeconds;
        }

        return seconds;
    }

    // Whether a ship finds a position and cranes takes too long to work out for every pair.
    private static bool MayServe(Berth berth, Ship ship) => berth is { IsContinuous: false, Cranes: 0 }
        ? berth.CanServe(ship)
        : (ship.FixedBerthId ?? berth.Id) == berth.Id && (ship.HasBerthed || !(ship.Length > berth.Length));

    /// <summary>In seconds, once the dated rules have passed. A clock change may skip one opening.</summary>
    private static double LongestWait(OpeningHours hours) =>
        hours.IsAlwaysOpen ? 0 : (2.0 * hours.Week.LongestClosedSeconds) + ClockChange;
}
