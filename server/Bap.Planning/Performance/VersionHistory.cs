using Bap.Planning.Model;
using NodaTime;

namespace Bap.Planning.Performance;

/// <summary>A published version.</summary>
/// <param name="LoadVisits">Reads its plan.</param>
public sealed record PastVersion(int Number, Instant Published, Func<IEnumerable<Visit>> LoadVisits);

/// <summary>Sets movements beside the version that was in force a day before each of them.</summary>
/// <param name="newestFirst">It is read only as far back as the movements need.</param>
public sealed class VersionHistory(IEnumerable<PastVersion> newestFirst)
{
    private static readonly Duration Notice = Duration.FromHours(24);

    /// <summary>The same calls, with the planned movements of those that sailed in the period.</summary>
    public List<ReportedCall> WithPlans(IReadOnlyList<ReportedCall> calls)
    {
        var movements = calls.Where(call => call.SailedInPeriod).SelectMany(MovementsOf);
        var planned = Plan(movements);
        return [.. calls.Select(call => call with
        {
            PlannedBerthing = planned.GetValueOrDefault((call.Ship.Id, IsSailing: false)),
            PlannedSailing = planned.GetValueOrDefault((call.Ship.Id, IsSailing: true)),
        })];
    }

    private static Movement[] MovementsOf(ReportedCall call) =>
    [
        new(call.Ship.Id, IsSailing: false, call.Stay!.Value.Start),
        new(call.Ship.Id, IsSailing: true, call.Stay.Value.End),
    ];

    private Dictionary<(string ShipId, bool IsSailing), PlannedMovement> Plan(IEnumerable<Movement> movements)
    {
        Dictionary<(string, bool), PlannedMovement> planned = [];
        var latestFirst = new Queue<Movement>(movements.OrderByDescending(movement => movement.Time));
        foreach (var version in newestFirst.TakeWhile(_ => latestFirst.Count > 0))
        {
            Dictionary<string, Visit>? visits = null;
            while (latestFirst.TryPeek(out var movement) && version.Published <= movement.Time - Notice)
            {
                latestFirst.Dequeue();
                visits ??= version.LoadVisits().ToDictionary(visit => visit.ShipId);
                if (!visits.TryGetValue(movement.ShipId, out var visit))
                    continue;

                var time = movement.IsSailing ? visit.Departure : visit.Start;
                planned[(movement.ShipId, movement.IsSailing)] = new(version.Number, time, movement.Time - time);
            }
        }

        return planned;
    }

    private sealed record Movement(string ShipId, bool IsSailing, Instant Time);
}
