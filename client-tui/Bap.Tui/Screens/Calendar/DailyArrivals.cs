using Bap.Client.Text;
using Bap.Tui.Screens.Tides;
using Bap.V1;
using NodaTime;

namespace Bap.Tui.Screens.Calendar;

/// <summary>The ships of one revision, by their local day of arrival. A rejected ship counts for the next.</summary>
internal sealed class DailyArrivals
{
    public DailyArrivals(Instance instance, bool hidesSailed)
    {
        Instance = instance;
        HidesSailed = hidesSailed;
        Clock = new PortClock(instance.Settings);
        Tides = new TideSummary(instance);
        var listed = instance.Ships.Where(ship => !hidesSailed || ship.ActualEnd is null);
        ByDay = listed.OrderBy(ship => ship.Arrival.Seconds).ToLookup(DayOf);
    }

    public Instance Instance { get; }

    public bool HidesSailed { get; }

    public PortClock Clock { get; }

    public TideSummary Tides { get; }

    public ILookup<LocalDate, Ship> ByDay { get; }

    /// <summary>Null if no ship is listed, as is <see cref="LastDay"/>.</summary>
    public LocalDate? FirstDay => ByDay.Min(day => (LocalDate?)day.Key);

    public LocalDate? LastDay => ByDay.Max(day => (LocalDate?)day.Key);

    /// <summary>The day's ships, without the cancelled ones.</summary>
    public List<Ship> CallingOn(LocalDate day) => [.. ByDay[day].Where(ship => ship.Status != ShipStatus.Cancelled)];

    public int CountCallingIn(YearMonth month) =>
        ByDay.Where(day => day.Key.ToYearMonth() == month).Sum(day => CallingOn(day.Key).Count);

    private LocalDate DayOf(Ship ship)
    {
        var day = Clock.Local(ship.Arrival).Date;
        return ship.Status == ShipStatus.Rejected ? day.PlusDays(1) : day;
    }
}
