using Bap.Planning.Model;
using Bap.Planning.Operations;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>A published plan as things stand, and whom to write it for.</summary>
/// <param name="Name">The instance's.</param>
/// <param name="Standing">Has a version.</param>
public sealed record ScheduleDocument(string Name, Party Party, Situation Situation, PlanStanding Standing, Instant Now)
{
    /// <summary>How far past now it goes. Null for a day of the shift, and for all of the plan otherwise.</summary>
    public Duration? Next { get; init; }

    public IReadOnlyList<Attention> Attention { get; init; } = [];

    /// <summary>The ships that the plan has, and the instance no longer.</summary>
    public IReadOnlyList<Ship> Deleted { get; init; } = [];

    internal Instance Instance => Situation.Recorded;

    internal Settings Settings => Instance.Settings;

    internal PublishedVersion Version => Standing.Version!;

    /// <summary>Null if it goes to the plan's end.</summary>
    internal Instant? Until => Now + (Party.Kind == PartyKind.Shift ? Next ?? Duration.FromDays(1) : Next);

    /// <summary>Whether some of a period lies between now and the schedule's end.</summary>
    internal bool Covers(Interval period) => period.End > Now && Reaches(period.Start);

    /// <summary>Whether a moment is not past the schedule's end.</summary>
    internal bool Reaches(Instant moment) => Until is not { } until || moment <= until;
}
