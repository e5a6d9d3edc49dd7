using NodaTime;

namespace Bap.Planning.Model;

/// <summary>A line's weekly window, and the values that its ships have unless they have their own.</summary>
public sealed record Service
{
    public required string Id { get; init; }

    /// <summary>A service that calls twice a week has two rows with one name.</summary>
    public required string Name { get; init; }

    public required WeeklyTime Opens { get; init; }

    public required WeeklyTime Closes { get; init; }

    /// <summary>How long after the window opens a ship is still on time.</summary>
    public Duration Grace { get; init; }

    /// <summary>Only the fields that ships inherit count, and the line is one of them.</summary>
    public Ship Values { get; init; } = Ship.Blank;

    /// <summary>Of the window, in a week without a clock change.</summary>
    public Duration Length =>
        Closes.SinceMonday - Opens.SinceMonday + (Closes.SinceMonday > Opens.SinceMonday ? default : WeeklyTime.Week);

    /// <summary>The window that opens nearest to a moment. Of two that are as near, the earlier.</summary>
    public Interval WindowNearest(Instant moment, DateTimeZone zone) =>
        WindowsFrom(moment - WeeklyTime.Week, zone).Take(3).MinBy(window => Distance(window.Start, moment));

    /// <summary>Those that open from a moment on, without end. A clock change leaves their local times.</summary>
    public IEnumerable<Interval> WindowsFrom(Instant from, DateTimeZone zone)
    {
        for (var opens = Opens.NextOrSame(from.InZone(zone).LocalDateTime); ; opens = opens.PlusWeeks(1))
        {
            var start = opens.InZoneLeniently(zone).ToInstant();
            var end = Closes.NextOrSame(opens).InZoneLeniently(zone).ToInstant();

            // A window that opens in the hour that a clock change skips may have closed by then.
            yield return new Interval(start, Instant.Max(start, end));
        }
    }

    internal static Duration Distance(Instant one, Instant other) => Duration.Max(one - other, other - one);
}
