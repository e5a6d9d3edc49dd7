using Bap.Planning.Advice;
using Bap.Planning.Model;

namespace Bap.Server.Mapping;

internal static class PlanMapping
{
    /// <summary>What the verifier found. The caller says whose plan it is.</summary>
    public static V1.Plan ToMessage(this Plan plan, Instance instance)
    {
        var message = new V1.Plan
        {
            Now = instance.Now?.ToMessage(),
            Cost = plan.Cost.ToMessage(),
            Visits = { plan.Visits.Select(VisitMapping.ToMessage) },
            Unserved = { plan.Unserved.Select(ToMessage) },
            BrokenRules = { plan.BrokenRules.Select(RuleMapping.ToMessage) },
            Clashes = { plan.Clashes.Select(RuleMapping.ToMessage) },
            Warnings = { plan.Warnings.Select(RuleMapping.ToMessage) },
            Days = { Day.Of(plan, instance.Settings.Zone).Select(ToMessage) },
            Figures = Figures.Of(plan, instance).ToMessage(),
        };
        message.BerthedDigest = PlacementDigest.OfPlaces(PlacementDigest.BerthedIn(message.Visits));
        return message;
    }

    public static V1.PlanFigures ToMessage(this Figures figures)
    {
        var message = new V1.PlanFigures
        {
            ServedCount = figures.ServedShips,
            UnservedCount = figures.UnservedShips,
            MissingCount = figures.MissingShips,
            CancelledCount = figures.CancelledShips,
            LateCount = figures.LateShips,
            WaitingCount = figures.WaitingShips,
            MeanWait = figures.MeanWait.ToMessage(),
            LongestWait = figures.LongestWait.ToMessage(),
            ShareOnArrival = figures.OnArrival,
            Occupancy = { figures.Occupancy.ToDictionary(use => use.Berth.Id, use => use.Share) },
            OverallOccupancy = figures.OverallOccupancy,
            CraneUse = { figures.CraneUse.ToDictionary(use => use.Berth.Id, use => use.Share) },
        };
        if (figures.MetreOccupancy is { } metres)
            message.MetreOccupancy = metres;
        if (figures.OverallCraneUse is { } cranes)
            message.OverallCraneUse = cranes;
        return message;
    }

    /// <summary>The plan as lists give it.</summary>
    public static V1.Plan Summary(this V1.Plan plan) => new()
    {
        Id = plan.Id,
        InstanceId = plan.InstanceId,
        Revision = plan.Revision,
        Name = plan.Name,
        Origin = plan.Origin,
        RunId = plan.RunId,
        Version = plan.Version,
        Cost = plan.Cost,
        UpdateTime = plan.UpdateTime,
        Now = plan.Now,
        BerthedDigest = plan.BerthedDigest,
        Standing = plan.Standing,
        Publication = plan.Publication,
        BaseVersion = plan.BaseVersion,
        HistoryEnd = plan.HistoryEnd,
    };

    /// <summary>The summary with its figures and verdict, as the responses of the advice service give it.</summary>
    public static V1.Plan Overview(this V1.Plan plan) =>
        new(plan.Summary()) { Figures = plan.Figures, Verdict = plan.Verdict, Outdated = plan.Outdated };

    public static V1.UnservedShip ToMessage(this UnservedShip ship) =>
        new() { ShipId = ship.Ship.Id, Reason = ship.Reason };

    private static V1.Day ToMessage(Day day) => new()
    {
        Date = day.Date.ToText(),
        Cost = day.Cost.ToMessage(),
        Arrived = day.Arrived,
        Berthed = day.Berthed,
        WaitingAtMidnight = day.WaitingAtMidnight,
    };
}
