using Bap.Client.Text;
using Bap.Tui.Screens.Tides;
using Bap.V1;
using NodaTime;

namespace Bap.Tui.Screens.Calendar;

/// <summary>The ships of one revision, by their local day of arrival. A rejected ship counts for the next.</summary>
internal sealed class DailyArrivals
{
    public DailyArrivals(Instance instance)
    {
        Instance = instance;
        Clock = new PortClock(instance.Settings);
        Tides = new TideSummary(instance);
        ByDay = instance.Ships.OrderBy(ship => ship.Arrival.Seconds).ToLookup(DayOf);
    }

    public Instance Instance { get; }

    public PortClock Clock { get; }

    public TideSummary Tides { get; }

    public ILookup<LocalDate, Ship> ByDay { get; }

    public LocalDate FirstDay => ByDay.Count > 0 ? ByDay.Min(day => day.Key) : Today;

    public LocalDate LastDay => ByDay.Count > 0 ? ByDay.Max(day => day.Key) : Today;

    private LocalDate Today => SystemClock.Instance.GetCurrentInstant().InZone(Clock.Zone).Date;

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
