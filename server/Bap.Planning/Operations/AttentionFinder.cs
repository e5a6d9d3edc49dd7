using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Planning.Operations;

/// <summary>Finds what needs attention in a plan as things stand.</summary>
public sealed class AttentionFinder(Situation situation)
{
    /// <summary>Ships rarely move to the minute. Within this, a movement is as planned and not overdue.</summary>
    public static Duration Tolerance { get; } = Duration.FromMinutes(30);

    private Instant? Now => situation.WithPast.Now;

    /// <param name="deleted">The ships that the plan has, and the instance no longer.</param>
    public List<Attention> Find(IEnumerable<Ship> deleted)
    {
        var cancelled = situation.Recorded.Ships.Where(ship => ship.Status == ShipStatus.Cancelled);
        IEnumerable<Attention?> found =
        [
            .. BrokenRules(),
            .. cancelled.Concat(deleted).Select(Omitted),
            .. situation.Plan.Visits.Select(OffPlan),
            .. Clashes(),
            .. situation.Plan.Unserved.Select(Unserved),
            .. situation.Plan.Visits.Select(Overdue),
        ];
        return [.. found.OfType<Attention>().OrderBy(attention => attention.Kind)];
    }

    private static Attention About(Ship ship, AttentionKind kind, string predicate) =>
        new(kind, [ship.Id], $"{ship.Label} {predicate}");

    private static Attention Unserved(UnservedShip unserved) =>
        About(unserved.Ship, AttentionKind.Unserved, $"cannot be served: {unserved.Reason}");

    private static bool IsFarApart(Instant one, Instant other) => one - other > Tolerance || other - one > Tolerance;

    private IEnumerable<Attention> BrokenRules()
    {
        var explained = situation.Plan.BrokenRules.Where(rule => rule.Kind != RuleKind.InThePast)
            .SelectMany(rule => rule.ShipIds)
            .ToHashSet();

        // A berthing that has passed is presumed unless another rule forbids it, and that rule says more.
        return situation.Plan.BrokenRules
            .Where(rule => rule.Kind != RuleKind.InThePast || !explained.Contains(rule.ShipIds[0]))
            .Select(rule => Describe(rule) with { Cause = rule });
    }

    /// <summary>The commonest faults are worded with their times.</summary>
    private Attention Describe(BrokenRule rule)
    {
        var first = situation.RecordedShip(rule.ShipIds[0]);
        var ship = situation.RecordedShip(rule.ShipIds[^1]);
        if (rule.Kind == RuleKind.NoVisit)
            return About(ship, AttentionKind.NotPlanned, $"arrives {Text(ship.Arrival)}, and is not in the plan");

        var obstacle = (rule.Kind, rule.Moment) switch
        {
            (RuleKind.BeforeArrival, { } arrival) => $"arrives {Text(arrival)}",
            (RuleKind.Overlap or RuleKind.Gap, { } free) => $"{first.Label} holds its place until {Text(free)}",
            (RuleKind.CranesCross, { } free) => $"{first.Label} holds its cranes until {Text(free)}",
            _ => null,
        };
        var description = obstacle is not null && situation.VisitOf(ship) is { Ship.HasBerthed: false } visit
            ? $"{ship.Label} is to berth {Text(visit.Start)}, but {obstacle}"
            : rule.Description;
        return new(AttentionKind.BrokenRule, rule.ShipIds, description);
    }

    private Attention? Omitted(Ship ship)
    {
        if (situation.PlannedVisitOf(ship) is not { } planned || planned.Departure <= Now)
            return null;
        return About(ship, AttentionKind.Omitted, $"is omitted, but still planned for {Text(planned.Start)}");
    }

    private Attention? OffPlan(CostedVisit visit)
    {
        var ship = visit.Ship;
        if (situation.StateOf(ship) is not (CallState.Alongside or CallState.PresumedAlongside))
            return null;
        if (situation.PlannedVisitOf(ship) is not { } planned)
            return About(ship, AttentionKind.NotPlanned, $"lies at {visit.Place()}, and is not in the plan");

        if (planned.BerthId != visit.Berth.Id || planned.Placement.Position != visit.Visit.Placement.Position)
        {
            var berth = situation.Recorded.Berths.FirstOrDefault(one => one.Id == planned.BerthId);
            var place = berth?.PlaceOf(ship, planned.Placement.Position) ?? "its planned berth";
            return About(ship, AttentionKind.OffPlan, $"lies at {visit.Place()}, not at {place}");
        }

        if (IsFarApart(planned.Start, visit.Start))
            return About(ship, AttentionKind.OffPlan, $"berthed {Text(visit.Start)}, not {Text(planned.Start)}");

        return IsFarApart(planned.Departure, visit.Departure)
            ? About(ship, AttentionKind.OffPlan, $"now sails {Text(visit.Departure)}, not {Text(planned.Departure)}")
            : null;
    }

    private IEnumerable<Attention> Clashes()
    {
        var alongside = situation.Plan.Visits
            .Where(visit => situation.StateOf(visit.Ship) is CallState.Alongside or CallState.PresumedAlongside)
            .Select(visit => visit.Ship.Id)
            .ToHashSet();
        return situation.Plan.Clashes.Where(clash => clash.ShipIds.Any(alongside.Contains))
            .Select(clash => new Attention(AttentionKind.Clash, clash.ShipIds, clash.Description));
    }

    private Attention? Overdue(CostedVisit visit)
    {
        var ship = situation.ShipOf(visit);
        if (ship.HasSailed || !IsOverdue(ship.HasBerthed ? visit.Departure : visit.Start))
            return null;
        if (ship.HasBerthed)
        {
            return About(
                ship, AttentionKind.SailingOverdue, $"was to sail {Text(visit.Departure)}; nothing is recorded");
        }

        // Where the berthing is not even presumed, a broken rule says why.
        if (!visit.Ship.HasBerthed)
            return null;

        var sailing = IsOverdue(visit.Departure) ? $" and sail {Text(visit.Departure)}" : "";
        return About(
            ship, AttentionKind.BerthingOverdue, $"was to berth {Text(visit.Start)}{sailing}; nothing is recorded");
    }

    private bool IsOverdue(Instant due) => due + Tolerance < Now;

    private string Text(Instant moment) => situation.Recorded.Settings.Text(moment);
}
