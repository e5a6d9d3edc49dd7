using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Planning.Timing;

/// <summary>
/// Works out a visit's times from its placement. The solver has a compiled calendar of its own, which is tested against
/// this.
/// </summary>
public static class VisitTiming
{
    private static readonly Duration HandlingIfUnknown = Duration.FromHours(1);

    /// <summary>
    /// The visit that the rules make of a placement, or null if the berth cannot serve the ship. If the placement
    /// leaves the cranes open, the times are those of the ship's quickest mode.
    /// </summary>
    public static Visit? TryVisitAt(Ship ship, Berth berth, Placement placement, Instance instance)
    {
        if (!instance.CanServe(berth, ship))
            return null;
        if (placement.Start == ship.ActualStart && ship.ActualEnd is { } actualEnd)
            return new Visit(ship.Id, placement, WorkEnd: actualEnd, Departure: actualEnd);
        if (placement.Start == ship.ActualStart && ship.ForecastEnd is { } forecast && forecast > placement.Start)
            return new Visit(ship.Id, placement, WorkEnd: forecast, Movements.Departure(ship, forecast, instance));

        var handling = placement.Cranes > 0 || berth.Cranes == 0
            ? HandlingModes.HandlingWith(ship, berth, placement.Cranes)!.Value
            : HandlingModes.Of(ship, berth).Min(mode => mode.Handling);
        var workEnd = WorkEnd(berth, placement.Start, handling, instance.Settings.Zone);
        return new Visit(ship.Id, placement, workEnd, Movements.Departure(ship, workEnd, instance));
    }

    /// <summary>
    /// The same, but a ship that the berth cannot serve stays for its usual handling time. Neither the berth's hours
    /// nor the tide lengthen that, since they may never allow it.
    /// </summary>
    public static Visit VisitAt(Ship ship, Berth berth, Placement placement, Instance instance)
    {
        if (TryVisitAt(ship, berth, placement, instance) is { } visit)
            return visit;

        var workEnd = placement.Start + (ship.HandlingAt(berth) ?? ship.UsualHandling ?? HandlingIfUnknown);
        return new Visit(ship.Id, placement, workEnd, Departure: workEnd);
    }

    public static Instant WorkEnd(Berth berth, Instant start, Duration handling, DateTimeZone zone) =>
        berth.WhenClosed == WhenClosed.Pause && !berth.Hours.IsNeverOpen
            ? berth.Hours.AfterOpenTime(start, handling, zone)
            : start + handling;

    /// <summary>The time in which a ship is worked. In a valid visit, that is its handling.</summary>
    public static Duration WorkingTime(Berth berth, Instant start, Instant workEnd, DateTimeZone zone) =>
        berth.WhenClosed == WhenClosed.Pause && start < workEnd
            ? workEnd - start - berth.Hours.ClosedTime(new Interval(start, workEnd), zone)
            : workEnd - start;

    /// <summary>The closed time in which the berth works on a ship.</summary>
    public static Duration Overtime(Berth berth, Instant start, Instant workEnd, DateTimeZone zone) =>
        berth.WhenClosed == WhenClosed.Overtime && start < workEnd
            ? berth.Hours.ClosedTime(new Interval(start, workEnd), zone)
            : Duration.Zero;
}
