using Bap.Client.Plans;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Writes the section about the selected ship: where it lies, its times, its waits and its cost.</summary>
internal static class SelectedShipPainter
{
    /// <summary>Whether any ship has facts or an owner to give on a third line.</summary>
    public static bool NeedsCallLine(DisplayedPlan displayed) => displayed.Visits.Any(
        visit => visit.Visit.HasBerthed || visit.Ship.HasArrived || CallText.HasOwner(visit.Ship));

    public static string TitleOf(JoinedVisit selected, DisplayedPlan displayed)
    {
        var ship = selected.Ship;
        var length = ship.HasLength ? $"{ship.Length:0.##} m" : null;
        var cranes = QuayText.NamedCranes(selected.Visit.Cranes, selected.Visit.FirstCrane);
        var draft = displayed.Joined.IsPlain ? null : DescribeDraft(ship);
        return TextFormat.Join(ship.Name, length, selected.Berth.Name, selected.PositionText, cranes, draft);
    }

    /// <param name="windows">Those of the ship, if they are known.</param>
    public static void Paint(Canvas lines, JoinedVisit selected, DisplayedPlan displayed, ShipWindows? windows)
    {
        var clock = displayed.Clock;
        var visit = selected.Visit;
        var times = TimesLine(selected, clock, clock.Moment);
        if (Canvas.Measure(times) > lines.Width)
            times = TimesLine(selected, clock, moment => clock.TimeFrom(clock.Local(selected.Arrival).Date, moment));
        lines.Write(0, 0, times);

        var wait = selected.Waits ? new TextSpan($"Waits {clock.Span(visit.Wait)}", Style.Warning) : "No wait";
        var waitToSail = new TextSpan(DescribeWaitToSail(selected, displayed, windows), Style.Warning);
        var costAndPin = TextFormat.Join(
            $"costs {Numbers.Cost(visit.Cost.Total)}",
            visit.Cost.Overtime > 0 ? $"{Numbers.Cost(visit.Cost.Overtime)} of it overtime" : null,
            visit.HasBerthed ? null : ShipActions.DescribePin(selected.Ship, displayed.Instance));
        lines.Write(0, 1, wait, waitToSail, " · ", DescribeDeadline(selected, clock), $" · {costAndPin}");

        var ship = selected.Ship;
        var more = TextFormat.Join(CallText.Forecast(ship, clock), CallText.Owner(ship));
        var state = CallStates.Of(ship, visit, displayed.Plan.Now);
        lines.Write(0, 2, CallText.State(state), more is "" ? "" : $" · {more}");
        lines.Write(0, 3, ServiceText.Standing(ship, displayed.Instance, clock));
    }

    private static string? DescribeDraft(Ship ship) => ship switch
    {
        { HasDraft: true, HasDepartureDraft: true } when ship.DepartureDraft != ship.Draft =>
            $"draft {ship.Draft:0.##}→{ship.DepartureDraft:0.##} m",
        { HasDraft: true } => $"draft {ship.Draft:0.##} m",
        { HasDepartureDraft: true } => $"draft {ship.DepartureDraft:0.##} m out",
        _ => null,
    };

    /// <param name="format">Writes the moments after the arrival.</param>
    private static TextSpan[] TimesLine(JoinedVisit selected, PortClock clock, Func<Timestamp, string> format)
    {
        var visit = selected.Visit;
        var ship = selected.Ship;
        TextSpan[] workEnd = visit.WorkEnd is null ? [] : [TextSpan.Dim("  work ends "), format(visit.WorkEnd)];
        return
        [
            TextSpan.Dim($"{CallText.ArrivalVerb(ship)} "), clock.Moment(selected.Arrival),
            TextSpan.Dim(ship.ActualStart is null ? "  berths " : "  berthed "), format(visit.Start),
            .. workEnd,
            TextSpan.Dim(selected.HasSailed ? "  sailed " : "  leaves "), format(visit.End),
        ];
    }

    /// <summary>Empty for a ship that sails when its work ends.</summary>
    private static string DescribeWaitToSail(JoinedVisit selected, DisplayedPlan displayed, ShipWindows? windows)
    {
        if (displayed.Timeline.Visits[selected.Index].WaitingToSail is not { Time: var time })
            return "";

        var bars = windows?.BarsToSailing(time) ?? [];
        var reason = bars.Count == 0 ? "after its work" : $"for {string.Join(" and ", bars)}";
        return $" · stays {displayed.Clock.Span(new Duration { Seconds = time.Seconds })} {reason}";
    }

    private static TextSpan DescribeDeadline(JoinedVisit joined, PortClock clock) => joined switch
    {
        { IsLate: true } => new TextSpan($"{clock.Span(joined.Visit.Late)} late", Style.Bad),
        { Ship.Status: ShipStatus.Rejected } => new TextSpan("rejected", Style.Warning),
        { Ship.Deadline: { } deadline } => new TextSpan($"{clock.Span(deadline - joined.Visit.End)} to spare"),
        _ => new TextSpan("no deadline"),
    };
}
