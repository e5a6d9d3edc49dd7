using Bap.Planning.Calendars;
using NodaTime;

namespace Bap.Planning;

/// <summary>A place where one ship at a time is worked.</summary>
public sealed record Berth
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    /// <summary>The longest ship, in metres.</summary>
    public decimal? Length { get; init; }

    /// <summary>The deepest draft, in metres.</summary>
    public decimal? Depth { get; init; }

    public OpeningHours Hours { get; init; } = OpeningHours.Always;

    public WhenClosed WhenClosed { get; init; }

    /// <summary>When no ship may be alongside. They may overlap, and come in any order.</summary>
    public IReadOnlyList<Interval> Closures { get; init; } = [];

    /// <summary>No ship berths before this.</summary>
    public Instant? From { get; init; }

    /// <summary>A last departure after this is overtime.</summary>
    public Instant? Until { get; init; }

    /// <summary>When a ship that berths at <paramref name="start"/> is done, and how much closed time it is worked in.</summary>
    public (Instant End, Duration Overtime) Work(Instant start, Duration handling, DateTimeZone zone)
    {
        if (WhenClosed == WhenClosed.Pause && !Hours.IsNeverOpen)
            return (Hours.AfterOpenTime(start, handling, zone), Duration.Zero);

        var end = start + handling;
        return (end, Hours.ClosedTime(new Interval(start, end), zone));
    }
}

public enum WhenClosed
{
    /// <summary>Work goes on, at a penalty.</summary>
    Overtime,

    /// <summary>Work stops, and the ship stays alongside.</summary>
    Pause,
}
