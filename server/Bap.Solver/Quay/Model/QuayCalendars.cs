using Bap.Planning.Model;
using Bap.Planning.Timing;
using Bap.Solver.Time;
using NodaTime;

namespace Bap.Solver.Quay.Model;

/// <summary>An instance's hours and tides in seconds from an origin. Equal ones share their tables.</summary>
internal sealed class QuayCalendars
{
    // How far past the last arrival opening hours are written out at first.
    private const long CalendarMargin = 60L * NodaConstants.SecondsPerDay;

    private readonly Settings settings;
    private readonly Instant origin;
    private readonly long horizon;
    private readonly Channel? channel;
    private readonly LowWater? lowWater;
    private readonly Dictionary<OpeningHours, OpenTime> openTimes = [];
    private readonly Dictionary<decimal, PeriodSet> barredByDraft = [];

    /// <param name="arrivals">Of the ships to place.</param>
    public QuayCalendars(Instance instance, IReadOnlyList<Instant> arrivals)
    {
        settings = instance.Settings;
        origin = TideTable.WholeMinute(arrivals.DefaultIfEmpty().Min());
        horizon = Seconds(arrivals.DefaultIfEmpty().Max()) + CalendarMargin;
        channel = Channel.Of(instance);
        lowWater = channel is null ? null : new LowWater(channel, origin);
    }

    public long Seconds(Instant moment) => moment.ToUnixTimeSeconds() - origin.ToUnixTimeSeconds();

    public long? Seconds(Instant? moment) => moment is { } value ? Seconds(value) : null;

    public Instant ToInstant(long seconds) => origin + Duration.FromSeconds(seconds);

    /// <summary>Null for hours that are always open, or never.</summary>
    public OpenTime? OpenTimeOf(OpeningHours hours)
    {
        if (hours.IsAlwaysOpen || hours.IsNeverOpen)
            return null;
        if (openTimes.TryGetValue(hours, out var known))
            return known;

        var openTime = new OpenTime(hours, settings.Zone, origin, horizon);
        openTimes.Add(hours, openTime);
        return openTime;
    }

    /// <summary>Null if the ship may move at any time.</summary>
    public MovementWindows? WindowsOf(Ship ship, Movement movement)
    {
        var draft = ship.DraftWhen(movement);
        var waitsForTide = channel?.Restricts(draft) == true;
        var hours = OpenTimeOf(ship.ManoeuvreHours);
        if (!waitsForTide && hours is null && settings.NoMovements.Count == 0)
            return null;

        // All drafts that always float share the entry of a negative one.
        var key = waitsForTide ? draft : -1;
        if (!barredByDraft.TryGetValue(key, out var barred))
        {
            var stops = settings.NoMovements.Select(stop => (Seconds(stop.Start), Seconds(stop.End)));
            barred = new PeriodSet(waitsForTide ? stops.Concat(lowWater!.PeriodsFor(draft)) : stops);
            barredByDraft.Add(key, barred);
        }

        return new MovementWindows(barred, hours);
    }
}
