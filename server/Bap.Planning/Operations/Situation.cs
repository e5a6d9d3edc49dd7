using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>A plan as things stand: on the newest revision, with each berthing as it is known or presumed.</summary>
public sealed class Situation
{
    private readonly Dictionary<string, Ship> recordedShips;
    private readonly Dictionary<string, Visit> plannedVisits;
    private readonly Dictionary<string, CostedVisit> currentVisits;

    /// <param name="planned">Of any revision. Those of ships or at berths that are gone are passed over.</param>
    /// <param name="now">Null for a plan that is judged as a whole, with no presumed past.</param>
    /// <param name="hasPassed">Whether a planned berthing may be presumed.</param>
    public Situation(Instance instance, IEnumerable<Visit> planned, Instant? now, Func<Visit, bool> hasPassed)
    {
        Recorded = instance;
        recordedShips = instance.Ships.ToDictionary(ship => ship.Id);
        plannedVisits = planned.ToDictionary(visit => visit.ShipId);

        var calling = instance.CallingShips.Select(ship => ship.Id).ToHashSet();
        var berths = instance.Berths.Select(berth => berth.Id).ToHashSet();
        var usable = plannedVisits.Values
            .Where(visit => calling.Contains(visit.ShipId) && berths.Contains(visit.BerthId))
            .ToList();
        var assignments = usable.ConvertAll(Assignment.Of);
        var known = instance.Complete(assignments);
        WithPast = now is { } moment
            ? known.AsOf(moment, Presumption.Begun(known, usable.Where(hasPassed))).Complete(assignments)
            : known;

        var berthed = WithPast.CallingShips.Where(ship => ship.HasBerthed).Select(ship => ship.Id).ToHashSet();
        var past = WithPast.FixedVisits.Where(visit => berthed.Contains(visit.ShipId));
        Plan = Verifier.Verify(WithPast, past.Concat(usable.Where(visit => !berthed.Contains(visit.ShipId))));
        currentVisits = Plan.Visits.ToDictionary(visit => visit.Ship.Id);
    }

    /// <summary>The instance as it is stored. Only its ships tell a fact from a presumption.</summary>
    public Instance Recorded { get; }

    /// <summary>The same, with the presumed berthings as facts.</summary>
    public Instance WithPast { get; }

    /// <summary>Verified against <see cref="WithPast"/>. Ships yet to berth have their planned times.</summary>
    public Plan Plan { get; }

    /// <summary>The plan in force at a moment.</summary>
    public static Situation At(Instance instance, IEnumerable<Visit> planned, Instant now) =>
        new(instance, planned, now, visit => visit.Start < now);

    /// <summary>This past, and these placements for the other ships, with the times that the rules now give.</summary>
    /// <param name="visits">Of calling ships, at berths that exist.</param>
    public Plan Continued(IEnumerable<Visit> visits)
    {
        var past = Plan.Visits.Where(visit => visit.Ship.HasBerthed).Select(visit => visit.Visit);
        var future =
            from visit in visits
            join ship in WithPast.Ships on visit.ShipId equals ship.Id
            join berth in WithPast.Berths on visit.BerthId equals berth.Id
            where !ship.HasBerthed
            select VisitTiming.VisitAt(ship, berth, visit.Placement, WithPast);
        return Verifier.Verify(WithPast, past.Concat(future));
    }

    /// <summary>The ship as it is stored.</summary>
    public Ship ShipOf(CostedVisit visit) => RecordedShip(visit.Ship.Id);

    public Ship RecordedShip(string id) => recordedShips[id];

    /// <summary>Null for a ship that has neither berthed nor a planned visit.</summary>
    public CostedVisit? VisitOf(Ship ship) => currentVisits.GetValueOrDefault(ship.Id);

    /// <summary>The visit as the plan had it. Null if it lacks the ship.</summary>
    public Visit? PlannedVisitOf(Ship ship) => plannedVisits.GetValueOrDefault(ship.Id);

    public CallState StateOf(Ship ship)
    {
        var presumed = VisitOf(ship) is { Ship.HasBerthed: true } visit ? visit : null;
        return recordedShips[ship.Id] switch
        {
            { Status: ShipStatus.Cancelled } => CallState.Omitted,
            { HasSailed: true } => CallState.Sailed,
            { HasBerthed: true } => CallState.Alongside,
            _ when presumed?.Departure < WithPast.Now => CallState.PresumedSailed,
            _ when presumed is not null => CallState.PresumedAlongside,
            { HasArrived: true } => CallState.Arrived,
            _ => CallState.Expected,
        };
    }
}
