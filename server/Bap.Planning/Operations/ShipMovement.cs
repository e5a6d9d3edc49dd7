using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>One berthing or sailing.</summary>
public sealed record ShipMovement(Movement Kind, Instant Time, CostedVisit Visit)
{
    /// <summary>Those in a period, ends included, that are not on record. By time, and sailings first.</summary>
    public static List<ShipMovement> Due(Situation situation, Instant from, Instant until)
    {
        // A ship that missed its berthing will not sail as planned.
        var sailings = situation.Plan.Visits
            .Where(visit => visit.Ship.HasBerthed ? !visit.Ship.HasSailed : visit.Start >= situation.WithPast.Now)
            .Select(visit => new ShipMovement(Movement.Sailing, visit.Departure, visit));
        var berthings = situation.Plan.Visits.Where(visit => !visit.Ship.HasBerthed)
            .Select(visit => new ShipMovement(Movement.Berthing, visit.Start, visit));
        var due = sailings.Concat(berthings).Where(movement => from <= movement.Time && movement.Time <= until);
        return [.. due.OrderBy(movement => movement.Time)];
    }
}
