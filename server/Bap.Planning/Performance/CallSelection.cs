using Bap.Planning.Model;
using Bap.Planning.Operations;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Performance;

/// <summary>Finds the calls that bear on a period, and says how each counts.</summary>
/// <param name="situation">The plan in force, if there is one, with every ship that has not sailed.</param>
public sealed class CallSelection(Situation situation, Interval period, Instant now)
{
    private readonly Dictionary<string, Berth> berths = situation.Recorded.Berths.ToDictionary(berth => berth.Id);

    /// <param name="sailed">At least the ships that sailed in the period, or were alongside in it.</param>
    public List<ReportedCall> Select(IEnumerable<Ship> sailed)
    {
        var ships = sailed.Concat(situation.Recorded.Ships.Where(ship => !ship.HasSailed));
        var calls = ships.Select(CallOf).OfType<ReportedCall>();
        return [.. calls.OrderBy(call => call.Time).ThenBy(call => call.Ship.Name, StringComparer.Ordinal)];
    }

    private static CallOutcome OutcomeOf(CallWindow? window, Instant sailing) => window switch
    {
        null => CallOutcome.NoWindow,
        { IsInWindow: false } => CallOutcome.OutOfWindow,
        _ when sailing <= window.Period.End => CallOutcome.WindowKept,
        _ => CallOutcome.WindowMissed,
    };

    /// <summary>Null for a call that has nothing to do with the period.</summary>
    private ReportedCall? CallOf(Ship ship)
    {
        if (ship.Status == ShipStatus.Cancelled)
            return period.Contains(ship.Arrival) ? new(ship, CallOutcome.Omitted, ship.Arrival) : null;
        if (ship is { ActualStart: { } start, ActualEnd: { } end })
        {
            var stay = new Interval(start, end);
            return period.Contains(end)
                ? Placed(new(ship, OutcomeOf(ship.Terms?.Window, end), end) { Stay = stay })
                : StayedOn(ship, stay);
        }

        if (!ship.HasBerthed && ship.Arrival >= period.End)
            return null;

        var due = DueToSail(ship);
        var isOverdue = due + (ship.HasBerthed ? AttentionFinder.Tolerance : Duration.Zero) < now;
        if (isOverdue)
            return period.Contains(due) ? Placed(new(ship, CallOutcome.Unrecorded, due)) : null;
        return ship.ActualStart is { } berthed && berthed < now ? StayedOn(ship, new Interval(berthed, now)) : null;
    }

    private ReportedCall? StayedOn(Ship ship, Interval stay) => stay.Start < period.End && period.Start < stay.End
        ? Placed(new(ship, CallOutcome.StayedOn, stay.Start) { Stay = stay })
        : null;

    private Instant DueToSail(Ship ship)
    {
        var visit = situation.VisitOf(ship);
        if (visit is { Ship.HasBerthed: true })
            return visit.Departure;

        // No berthing is known or presumed, so a plan may be older than the ship's arrival.
        var start = ship.ActualStart ?? ship.EffectiveArrival(situation.Recorded.Settings.Zone);
        return Instant.Max(start + HandlingOf(ship), visit?.Departure ?? Instant.MinValue);
    }

    /// <summary>The shortest at any berth.</summary>
    private Duration HandlingOf(Ship ship) =>
        berths.Values.SelectMany(berth => HandlingModes.Of(ship, berth)).Min(mode => (Duration?)mode.Handling)
        ?? Duration.Zero;

    private ReportedCall Placed(ReportedCall call)
    {
        var placement = call.Ship.HasSailed ? null : situation.VisitOf(call.Ship)?.Visit.Placement;
        var berthId = call.Ship.ActualBerthId ?? placement?.BerthId;
        return call with
        {
            Berth = berthId is null ? null : berths.GetValueOrDefault(berthId),
            Position = call.Ship.HasBerthed ? call.Ship.ActualPosition : placement?.Position,
        };
    }
}
