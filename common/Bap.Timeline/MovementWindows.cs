namespace Bap.Timeline;

/// <summary>When one ship may move. Each list is in order, and its times are apart from each other.</summary>
/// <param name="Known">The time for which the windows were worked out.</param>
public sealed record MovementWindows(
    TimeRange Known, IReadOnlyList<TimeRange> Berthing, IReadOnlyList<TimeRange> Sailing)
{
    /// <summary>Whether the ship may move at any moment of a time that is known.</summary>
    public bool AreOpenThroughout(TimeRange time)
    {
        var known = time.Within(Known);
        return known.Seconds == 0 || (Berthing.Any(Covers) && Sailing.Any(Covers));

        bool Covers(TimeRange window) => window.Start <= known.Start && known.End <= window.End;
    }
}
