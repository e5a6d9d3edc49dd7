using Bap.Planning.Costs;
using Bap.Planning.Plans;
using NodaTime;

namespace Bap.Server.Mapping;

internal static class PlanMapping
{
    /// <summary>What the verifier found. The caller says whose plan it is.</summary>
    public static V1.Plan ToMessage(this Plan plan, DateTimeZone zone) => new()
    {
        Cost = plan.Cost.ToMessage(),
        Visits = { plan.Visits.Select(ToMessage) },
        Unserved = { plan.Unserved.Select(ship => new V1.UnservedShip { ShipId = ship.Ship.Id, Reason = ship.Reason }) },
        BrokenRules = { plan.BrokenRules.Select(ToMessage) },
        Days = { Day.Of(plan, zone).Select(ToMessage) },
    };

    public static IEnumerable<Visit> ToVisits(this V1.Plan plan) => plan.Visits.Select(visit => new Visit(
        visit.ShipId, visit.BerthId, Instant.FromUnixTimeSeconds(visit.Start.Seconds),
        Instant.FromUnixTimeSeconds(visit.End.Seconds)));

    /// <summary>The plan as lists give it.</summary>
    public static V1.Plan Summary(this V1.Plan plan) => new()
    {
        Id = plan.Id,
        InstanceId = plan.InstanceId,
        Revision = plan.Revision,
        Origin = plan.Origin,
        RunId = plan.RunId,
        Version = plan.Version,
        Cost = plan.Cost,
        UpdateTime = plan.UpdateTime,
    };

    public static V1.Cost ToMessage(this Cost cost) => new()
    {
        Total = cost.Total.ToDouble(),
        Service = cost.Service.ToDouble(),
        Lateness = cost.Lateness.ToDouble(),
        Overtime = cost.Overtime.ToDouble(),
    };

    private static V1.Visit ToMessage(CostedVisit visit) => new()
    {
        ShipId = visit.Ship.Id,
        BerthId = visit.Berth.Id,
        Start = visit.Start.ToMessage(),
        End = visit.End.ToMessage(),
        Wait = visit.Wait.ToMessage(),
        Late = visit.Late.ToMessage(),
        Cost = visit.Cost.ToMessage(),
    };

    private static V1.BrokenRule ToMessage(BrokenRule rule) =>
        new() { ShipIds = { rule.ShipIds }, Description = rule.Description };

    private static V1.Day ToMessage(Day day) => new()
    {
        Date = day.Date.ToText(),
        Cost = day.Cost.ToMessage(),
        Arrived = day.Arrived,
        Berthed = day.Berthed,
        WaitingAtMidnight = day.WaitingAtMidnight,
    };
}
