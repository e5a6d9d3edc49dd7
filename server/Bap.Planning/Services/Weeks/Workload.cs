using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Services.Weeks;

/// <summary>What a service's work asks of its window at one berth.</summary>
/// <param name="Mode">With the fewest cranes that do it within the window, or else the quickest.</param>
/// <param name="WorkingSeconds">The window, less any time in which the berth pauses.</param>
/// <param name="ClosedSeconds">The part of the window in which the berth is closed.</param>
/// <param name="BreaksHours">Whether it opens while the berth is closed, or has overtime.</param>
internal sealed record Workload(HandlingMode Mode, long WorkingSeconds, long ClosedSeconds, bool BreaksHours)
{
    // Stands in for the handling of a service that gives none. It fits any window.
    private static readonly Duration NoHandling = Duration.FromSeconds(1);

    public bool IsTooLong => WeekSpan.SecondsOf(Mode.Handling) > WorkingSeconds;

    public static bool IsGiven(Ship values) => values.UsualHandling is not null;

    /// <summary>A ship with a service's values. The service need not give a workload, as its ships may.</summary>
    public static Ship ShipOf(Ship values) => IsGiven(values) ? values : values with { Handling = NoHandling };

    /// <param name="berth">One that can serve the ship.</param>
    public static Workload Of(Ship ship, Berth berth, WeekSpan window)
    {
        var hours = new WeekHours(berth.Hours);
        var closed = window.Seconds - hours.OpenSeconds(window);
        var pauses = berth.WhenClosed == WhenClosed.Pause;
        var working = pauses ? window.Seconds - closed : window.Seconds;
        var modes = HandlingModes.Of(ship, berth);
        var mode = modes.FirstOrDefault(
            one => WeekSpan.SecondsOf(one.Handling) <= working, modes.MinBy(one => one.Handling));
        return new(mode, working, closed, BreaksHours: pauses ? !hours.IsOpenAt(window.Start) : closed > 0);
    }
}
