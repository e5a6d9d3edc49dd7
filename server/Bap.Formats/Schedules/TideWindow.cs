using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Schedules;

internal enum TideLimit
{
    /// <summary>The tide does not restrict the movement.</summary>
    Any,
    Window,

    /// <summary>The tide table covers the movement, but begins or ends within its window.</summary>
    PartlyCovered,
    NotCovered,

    /// <summary>The ship does not float then. The times are those of its next window.</summary>
    TooLow,
    NoDraft,
}

/// <summary>The time around one movement in which the tide floats the ship.</summary>
/// <param name="Opens">Its first minute. Null if that is more than a day off, or is not known.</param>
/// <param name="Closes">The first minute after it. Null likewise.</param>
internal sealed record TideWindow(TideLimit Limit, Instant? Opens = null, Instant? Closes = null)
{
    // A lunar day, which holds both low waters.
    private static readonly Duration Reach = Duration.FromHours(25);

    public string Word => Limit switch
    {
        TideLimit.Any => "any",
        TideLimit.Window => "window",
        TideLimit.PartlyCovered => "partly in the tide table",
        TideLimit.NotCovered => "not in the tide table",
        TideLimit.TooLow => "too low",
        _ => "draft not known",
    };

    public static TideWindow Around(Instant moment, Ship ship, Movement movement, Instance instance)
    {
        if (Channel.Of(instance) is not { } channel)
            return new(TideLimit.Any);
        if (DraftOf(ship, movement) is not { } draft)
            return new(TideLimit.NoDraft);
        if (channel.DraftAt(moment) is null)
            return new(TideLimit.NotCovered);
        if (!channel.Restricts(draft))
            return new(TideLimit.Any);

        var minute = TideTable.WholeMinute(moment);
        var searched = new Interval(minute - Reach, minute + Reach);
        var lowWaters = MovementPeriods.Within(searched, ship, movement, instance).LowWater;
        var opens = lowWaters.Select(low => (Instant?)low.End).LastOrDefault(end => end <= minute);
        var closes = lowWaters.Select(low => (Instant?)low.Start).FirstOrDefault(start => start > minute);
        if (!channel.Floats(draft, minute))
        {
            // Low water that ends with the search or with the table opens no window.
            var next = lowWaters.First(low => low.Contains(minute)).End;
            return next < searched.End && IsInTable(next) ? new(TideLimit.TooLow, next, closes) : new(TideLimit.TooLow);
        }

        if ((opens is null && !IsInTable(searched.Start)) || (closes is null && !IsInTable(searched.End)))
            return new(TideLimit.PartlyCovered, opens, closes);
        return opens is null && closes is null ? new(TideLimit.Any) : new(TideLimit.Window, opens, closes);

        bool IsInTable(Instant time) => channel.DraftAt(time) is not null;
    }

    /// <summary>Null if it is not known.</summary>
    public static decimal? DraftOf(Ship ship, Movement movement) =>
        movement == Movement.Berthing ? ship.Draft : ship.SailingDraft;
}
