using Bap.Planning.Operations;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Schedules;

/// <summary>A berthing or a sailing that is still to come.</summary>
/// <param name="IsOverdue">Whether its time has passed, though it is neither recorded nor presumed.</param>
internal sealed record ScheduledMovement(Movement Kind, ScheduledCall Call, bool IsOverdue)
{
    public ScheduledTime Time => (Kind == Movement.Berthing ? Call.Berthing : Call.Sailing)!.Value;

    public string KindWord => Kind == Movement.Berthing ? "berthing" : "sailing";

    public string TimeWord => IsOverdue ? "overdue" : Time.BasisWord;

    /// <summary>By time, to the schedule's end.</summary>
    public static List<ScheduledMovement> AllOf(ScheduleDocument document, IEnumerable<ScheduledCall> calls)
    {
        var byShip = calls.ToDictionary(call => call.Ship.Id);
        var movements =
            from due in ShipMovement.Due(document.Situation, Instant.MinValue, document.Until ?? Instant.MaxValue)
            let call = byShip[due.Visit.Ship.Id]
            where call.State != CallState.PresumedSailed
            select new ScheduledMovement(due.Kind, call, IsOverdue: due.Time < document.Now);
        return [.. movements];
    }
}
