using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Costs;

/// <summary>Costs one visit as its times stand.</summary>
internal static class VisitCosts
{
    /// <param name="isLastAtBerth">Whether it pays for the time past its berth's <c>until</c>.</param>
    public static CostedVisit Of(ShipVisit stay, CostRates rates, DateTimeZone zone, bool isLastAtBerth)
    {
        var (ship, berth, visit) = stay;
        var arrival = ship.EffectiveArrival(zone);
        var late = TimePast(ship.EffectiveDeadline, visit.Departure);
        var overtime = VisitTiming.Overtime(berth, visit.Start, visit.WorkEnd, zone);
        if (isLastAtBerth)
            overtime += TimePast(berth.Until, visit.Departure);

        var wait = visit.Start - arrival;
        var cost = new Cost(
            Service: CostRates.Charge(rates.ServiceRate(ship), visit.Departure - arrival)
                + CostRates.Charge(rates.WaitingRate(ship), wait),
            Lateness: CostRates.Charge(rates.LatenessRate, late),
            Overtime: CostRates.Charge(rates.OvertimeRate, overtime),
            Position: CostRates.PositionCharge(ship, berth, visit.Placement.Position),
            Cranes: CraneCharge(berth, visit, zone));
        return new CostedVisit(ship, berth, visit, wait, late, cost);
    }

    /// <summary>Cranes that do not exist cost nothing.</summary>
    private static Money CraneCharge(Berth berth, Visit visit, DateTimeZone zone)
    {
        var cranes = Math.Clamp(visit.Placement.Cranes, 0, berth.Cranes);
        if (cranes == 0)
            return default;
        var time = VisitTiming.WorkingTime(berth, visit.Start, visit.WorkEnd, zone);
        return CostRates.Charge(CostRates.CraneRate(berth) * cranes, time);
    }

    private static Duration TimePast(Instant? limit, Instant moment) =>
        moment > limit ? moment - limit.Value : Duration.Zero;
}
