using Bap.Formats.Performance;
using Bap.Formats.Schedules;
using Bap.Planning.Performance;
using Bap.Server.Errors;

namespace Bap.Server.Mapping;

/// <summary>The figures of a period, as the API gives them.</summary>
internal static class PerformanceMapping
{
    public static Grouping GroupingOf(V1.ReportGrouping by) => by switch
    {
        V1.ReportGrouping.Unspecified or V1.ReportGrouping.Line => Grouping.Line,
        V1.ReportGrouping.Service => Grouping.Service,
        V1.ReportGrouping.Berth => Grouping.Berth,
        _ => throw new InvalidRequestException("by", "by must be line, service or berth"),
    };

    public static V1.Report ToMessage(this PerformanceDocument document, V1.Instance summary)
    {
        var report = document.Report;
        return new()
        {
            Rows = { report.Rows.Select(ToMessage) },
            Total = ToMessage(report.Total),
            Summary = { PerformanceSummary.Of(document) },
            Weeks = { document.Weeks.Select(ToMessage) },
            Calls = { report.Total.Listed.Select(call => ToMessage(call, report.RowOf(call))) },
            Instance = document.Party is null ? summary : ForParty(summary),
            From = document.From,
            Until = document.Until,
            Period = report.Period.ToMessage(),
            By = Enum.Parse<V1.ReportGrouping>($"{report.By}"),
            Audience = AudienceOf(document.Party),
            Now = report.Now.ToMessage(),
        };
    }

    /// <summary>A version's note may name anybody's ship, and the settings have costs.</summary>
    private static V1.Instance ForParty(V1.Instance summary) => new()
    {
        Id = summary.Id,
        Name = summary.Name,
        Revision = summary.Revision,
        Settings = new() { TimeZone = summary.Settings.TimeZone, PlainUnits = summary.Settings.PlainUnits },
    };

    private static V1.Audience? AudienceOf(Party? party) => party?.Kind switch
    {
        PartyKind.Line => new() { Line = party.Name },
        PartyKind.Agent => new() { Agent = party.Name },
        PartyKind.Service => new() { Service = party.Name },
        _ => null,
    };

    private static V1.ReportRow ToMessage(CallFigures figures)
    {
        var row = new V1.ReportRow
        {
            Name = figures.Name,
            Calls = figures.Calls,
            InWindow = figures.InWindow,
            WindowsKept = figures.WindowsKept,
            MeanWait = figures.MeanWait?.ToMessage(),
            LongestWait = figures.LongestWait?.ToMessage(),
            MeanWaitInWindow = figures.MeanWaitInWindow?.ToMessage(),
            OutOfWindow = figures.OutOfWindow,
            WithoutWindow = figures.WithoutWindow,
            EstimatedArrivals = figures.EstimatedArrivals,
            MeanAlongside = figures.MeanAlongside?.ToMessage(),
            TotalAlongside = figures.TotalAlongside?.ToMessage(),
            Berthing = ToMessage(figures.Berthing),
            Sailing = ToMessage(figures.Sailing),
            Unrecorded = figures.Unrecorded,
            Omitted = figures.Omitted,
            Marks = { figures.Marks.Select(ToMessage) },
        };
        if (figures.Moves is { } moves)
            row.Moves = moves;
        if (figures.MovesPerHour is { } rate)
            row.MovesPerHour = rate;
        if (figures.Occupancy is { } share)
            row.Occupancy = share;
        return row;
    }

    private static V1.PlanDeviation ToMessage(PlanDeviation deviation)
    {
        var message = new V1.PlanDeviation
        {
            Planned = deviation.Planned,
            Unplanned = deviation.Unplanned,
            MeanAbsolute = deviation.MeanAbsolute?.ToMessage(),
            MeanSigned = deviation.MeanSigned?.ToMessage(),
            OnPlan = deviation.OnPlan,
        };
        if (deviation.OnPlanShare is { } share)
            message.OnPlanShare = share;
        return message;
    }

    private static V1.ReportCall ToMessage(ReportedCall call, CallFigures? row)
    {
        var message = new V1.ReportCall
        {
            ShipId = call.Ship.Id,
            ShipName = call.Ship.Name,
            Reference = call.Ship.Reference ?? "",
            Line = call.Ship.Line ?? "",
            Service = call.Ship.Service ?? "",
            Row = row?.Name ?? "",
            Outcome = Enum.Parse<V1.CallOutcome>($"{call.Outcome}"),
            Time = call.Time.ToMessage(),
            Place = call.Place ?? "",
            Mark = call.Mark?.Name ?? "",
            Window = call.Window?.ToMessage(),
            Arrival = call.Arrival.ToMessage(),
            IsArrivalEstimated = !call.Ship.HasArrived,
            Berthed = call.Ship.ActualStart?.ToMessage(),
            Sailed = call.Ship.ActualEnd?.ToMessage(),
            Wait = call.Wait?.ToMessage(),
            WaitInWindow = call.WaitInWindow?.ToMessage(),
            Alongside = call.Alongside?.ToMessage(),
            PlannedBerthing = ToMessage(call.PlannedBerthing),
            PlannedSailing = ToMessage(call.PlannedSailing),
        };
        if (call.Moves is { } moves)
            message.Moves = moves;
        return message;
    }

    private static V1.PlannedMovement? ToMessage(PlannedMovement? planned) =>
        planned is var (version, time, deviation)
            ? new() { Version = version, Time = time.ToMessage(), Deviation = deviation.ToMessage() }
            : null;
}
