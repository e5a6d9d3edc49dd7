using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using static NodaTime.NodaConstants;

namespace Bap.Tui.Screens.Services;

/// <summary>Finds the calls that belong to a row of the services.</summary>
internal static class ServiceCalls
{
    public static bool IsCalled(this Service service, string name) =>
        service.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>From the start of Monday.</summary>
    public static int SecondOfWeek(this WeeklyTime time) => ((time.Weekday - 1) * SecondsPerDay) + time.Second;

    /// <summary>By the service's id, the first call that is yet to berth. A service without one is left out.</summary>
    public static Dictionary<string, Ship> Next(Instance instance, Func<Ship, CallState> stateOf, Timestamp now)
    {
        var clock = new PortClock(instance.Settings);
        var coming = instance.Ships
            .Where(ship => ship.Terms?.Window is not null && (ship.Arrival >= now || ship.Terms.Window.End > now))
            .Where(ship => stateOf(ship) is CallState.Expected or CallState.Arrived)
            .OrderBy(ship => ship.Arrival.Seconds);
        Dictionary<string, Ship> next = [];
        foreach (var ship in coming)
        {
            if (ServiceOf(ship, instance, clock) is { } service)
                next.TryAdd(service.Id, ship);
        }

        return next;
    }

    /// <summary>The row of its name that opens nearest, since a clock change may move a window.</summary>
    private static Service? ServiceOf(Ship ship, Instance instance, PortClock clock)
    {
        var local = clock.Local(ship.Terms.Window.Start);
        var opens = new WeeklyTime { Weekday = (int)local.DayOfWeek, Second = (int)(local.TickOfDay / TicksPerSecond) };
        return instance.Services
            .Where(service => service.IsCalled(ship.Service))
            .MinBy(service => Math.Abs(service.Opens.SecondOfWeek() - opens.SecondOfWeek()));
    }
}
