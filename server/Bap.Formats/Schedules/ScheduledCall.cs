using Bap.Planning.Model;
using Bap.Planning.Operations;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>What a time in a schedule rests on.</summary>
internal enum TimeBasis
{
    /// <summary>The published plan.</summary>
    Planned,

    /// <summary>An ETA, a forecast, or what follows from a berthing that was off its plan.</summary>
    Estimated,

    /// <summary>The planned time has passed, and nothing is recorded.</summary>
    Presumed,
    Actual,
}

internal readonly record struct ScheduledTime(Instant Moment, TimeBasis Basis)
{
    public string BasisWord => Basis.ToString().ToLowerInvariant();
}

/// <summary>One call as things stand, with what is known kept apart from what is planned or presumed.</summary>
/// <param name="Ship">As it is recorded.</param>
/// <param name="Visit">Null if it is omitted, or has no place in the plan.</param>
/// <param name="Planned">As the version has it, if it does.</param>
internal sealed record ScheduledCall(Ship Ship, CallState State, CostedVisit? Visit, Visit? Planned, bool IsUnderReview)
{
    public const string UnderReview = "under review";

    public bool IsAlongside => State is CallState.Alongside or CallState.PresumedAlongside;

    public bool IsPresumed => State is CallState.PresumedAlongside or CallState.PresumedSailed;

    public string Status => State switch
    {
        CallState.Omitted => "omitted",
        CallState.Sailed => "sailed",
        CallState.PresumedSailed => "presumed sailed",
        CallState.Alongside => "alongside",
        CallState.PresumedAlongside => "presumed alongside",
        _ when Visit is null => "no berth yet",
        CallState.Arrived => "arrived",
        _ => "expected",
    };

    public string? Review => IsUnderReview ? UnderReview : null;

    public ScheduledTime Arrival => new(Ship.Arrival, Ship.HasArrived ? TimeBasis.Actual : TimeBasis.Estimated);

    public ScheduledTime? Berthing => Visit is null ? null : new(Visit.Start, BerthingBasis);

    public ScheduledTime? Sailing => Visit is null ? null : new(Visit.Departure, SailingBasis);

    /// <summary>
    /// For a ship that is still on its way and would wait: the time at which its berth is ready, unless it would lose
    /// its weekly window by coming so late.
    /// </summary>
    public Instant? ArriveBy
    {
        get
        {
            if (State != CallState.Expected || Visit is null)
                return null;

            var window = Ship.Terms?.Window;
            var latest = window is { IsInWindow: true } ? Instant.Min(Visit.Start, window.LatestArrival) : Visit.Start;
            return latest > Ship.Arrival ? latest : null;
        }
    }

    private TimeBasis BerthingBasis => this switch
    {
        { Ship.HasBerthed: true } => TimeBasis.Actual,
        { IsPresumed: true } => TimeBasis.Presumed,
        _ => TimeBasis.Planned,
    };

    private TimeBasis SailingBasis => State switch
    {
        CallState.Sailed => TimeBasis.Actual,
        CallState.PresumedSailed => TimeBasis.Presumed,
        _ => Visit!.Departure == Planned?.Departure ? TimeBasis.Planned : TimeBasis.Estimated,
    };

    /// <summary>Those that are not known to have sailed. A ship that was deleted counts as omitted.</summary>
    public static List<ScheduledCall> AllOf(ScheduleDocument document)
    {
        var situation = document.Situation;

        // An omission is settled, so it leaves nothing in doubt for the reader.
        var inDoubt = document.Attention.Where(attention => attention.Kind != AttentionKind.Omitted)
            .SelectMany(attention => attention.ShipIds)
            .ToHashSet();
        var stored = document.Instance.Ships.Select(ship => CallOf(ship, situation.StateOf(ship)));
        var deleted = document.Deleted.Select(ship => CallOf(ship, CallState.Omitted));
        return [.. stored.Concat(deleted).Where(call => !call.Ship.HasSailed)];

        ScheduledCall CallOf(Ship ship, CallState state) =>
            new(ship, state, situation.VisitOf(ship), situation.PlannedVisitOf(ship), inDoubt.Contains(ship.Id));
    }
}
