namespace Bap.Timeline;

/// <summary>When one ship may move. Each list is in order, and its times are apart from each other.</summary>
/// <param name="Known">The time for which the windows were worked out.</param>
public sealed record MovementWindows(
    TimeRange Known, IReadOnlyList<TimeRange> Berthing, IReadOnlyList<TimeRange> Sailing);
