using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Operations.Changes;

/// <summary>
/// Finds why one call has moved. It tries the old visit in the later plan, and the new visit in the earlier plan.
/// </summary>
/// <param name="nameOf">What to call another ship.</param>
internal sealed class MoveReason(
    PlanOnRevision earlier, PlanOnRevision later, CostedVisit before, CostedVisit after, Func<Ship, string> nameOf)
{
    private readonly Ship oldShip = earlier.ShipWith(before.Ship.Id)!;
    private readonly Ship ship = later.ShipWith(after.Ship.Id)!;

    private bool IsSamePlace => ChangeList.IsSamePlace(before.Visit, after.Visit);

    // A few minutes do not explain another place.
    private bool IsAdvanced => before.Start - after.Start > (IsSamePlace ? Duration.Zero : AttentionFinder.Tolerance);

    /// <summary>Null if nothing forced the move, and nothing made it possible.</summary>
    public string? Find()
    {
        if (ship.HasBerthed)
            return OfShipAlongside();
        if (IsSamePlace && before.Start == after.Start)
            return NewEtd() ?? NewWorkload() ?? OtherCranes() ?? OtherSailing() ?? NewPace();
        if (oldShip.HasBerthed)
            return "its berthing was recorded in error";

        return Forbidden(before.Visit)
            ?? (IsAdvanced ? Freed() : null)
            ?? Displaced(before.Visit)
            ?? Outgrown()
            ?? Missed()
            ?? NewArrival()
            ?? NewWorkload()
            ?? Freed();
    }

    private string? OfShipAlongside()
    {
        if (!IsSamePlace)
            return "berthed at another place";
        return NewEtd()
            ?? NewWorkload()
            ?? HeldAlongside()
            ?? OtherBerthing()
            ?? OtherCranes()
            ?? OtherSailing()
            ?? NewPace();
    }

    /// <summary>For a ship that loses more by waiting to sail than by the later end of its work.</summary>
    private string? HeldAlongside()
    {
        var laterWork = Duration.Max(Duration.Zero, after.Visit.WorkEnd - before.Visit.WorkEnd);
        var ready = Instant.Max(before.Departure, after.Visit.WorkEnd);
        return after.Departure - ready > laterWork
            ? ObstacleText.Bar(ship, Movement.Sailing, ready, later.Instance)
            : null;
    }

    private string? NewArrival() =>
        after.Arrival == before.Arrival ? null : ObstacleText.Arrival(ship, oldShip, later.Instance.Settings);

    private string? NewEtd()
    {
        if (ship.ForecastEnd == after.Visit.WorkEnd && before.Visit.WorkEnd != after.Visit.WorkEnd)
            return $"new ETD {Text(after.Visit.WorkEnd)}";
        return oldShip.ForecastEnd == before.Visit.WorkEnd && ship.ForecastEnd is null ? "its ETD is withdrawn" : null;
    }

    private string? OtherBerthing()
    {
        if (after.Start == before.Start)
            return null;
        return $"berthed {(after.Start > before.Start ? "later" : "earlier")}, {Text(after.Start)}";
    }

    /// <summary>Compares the ship's old and new values at one berth, with the same cranes.</summary>
    private string? NewWorkload()
    {
        var cranes = before.Visit.Placement.Cranes;
        var was = HandlingModes.HandlingWith(oldShip, before.Berth, cranes);
        var now = HandlingModes.HandlingWith(ship, before.Berth, cranes);
        if (was is null || now is null || was == now)
            return null;
        if (cranes > 0 && oldShip.Moves is { } oldMoves && ship.Moves is { } moves && moves != oldMoves)
            return FormattableString.Invariant($"{(moves > oldMoves ? "more" : "fewer")} moves: {moves:N0}");
        return now > was ? "a longer stay" : "a shorter stay";
    }

    private string? NewPace() =>
        after.Visit.WorkEnd == before.Visit.WorkEnd ? null : $"new hours or crane rates at berth {after.Berth.Name}";

    private string? OtherCranes()
    {
        var had = before.Visit.Placement.Cranes;
        var has = after.Visit.Placement.Cranes;
        if (has == had)
            return null;

        var cause = has < had && !ship.HasBerthed ? Forbidden(before.Visit) ?? ShortOfCranes(before.Visit) : null;
        return cause ?? $"{has} crane{(has == 1 ? "" : "s")} instead of {had}";
    }

    /// <summary>For a ship whose work ends as it did.</summary>
    private string? OtherSailing()
    {
        if (after.Visit.WorkEnd != before.Visit.WorkEnd)
            return null;

        var first = Instant.Min(before.Departure, after.Departure);
        if (after.Departure > before.Departure)
            return ObstacleText.Bar(ship, Movement.Sailing, first, later.Instance);
        return ObstacleText.LiftedBar(Movements.BarTo(oldShip, Movement.Sailing, first, earlier.Instance));
    }

    /// <summary>A rule of the later revision that the visit would break by itself.</summary>
    private string? Forbidden(Visit visit)
    {
        var obstacles = new ObstacleText(later, oldShip, visit);
        return later.RulesAgainst(visit)
            .OrderBy(rule => rule.Kind != RuleKind.BeforeArrival)
            .ThenBy(rule => rule.Kind == RuleKind.CraneOutage)
            .Select(obstacles.Of)
            .FirstOrDefault(text => text is not null);
    }

    private string? Displaced(Visit visit)
    {
        var inTheWay = later.InTheSpaceOf(visit);
        if (inTheWay.Count == 0)
            return ShortOfCranes(visit);

        var waitedFor = inTheWay
            .Where(other => other.Departure <= after.Start && later.ShareSpace(other.Visit, after.Visit))
            .MaxBy(other => other.Departure);
        if (waitedFor is not null && after.Start > before.Start)
            return $"waits for {nameOf(waitedFor.Ship)}";

        // A ship that lies as it did is in the way only because this one has grown.
        var cause = inTheWay.Find(HasChanged);
        return cause is null && ship.Length > oldShip.Length
            ? FormattableString.Invariant($"new length {ship.Length:0.##} m")
            : $"makes way for {nameOf((cause ?? inTheWay[0]).Ship)}";
    }

    private string? ShortOfCranes(Visit visit)
    {
        var inTheWay = later.InTheCranesOf(visit);
        if (inTheWay.Count == 0)
            return null;

        // A neighbour that lost a crane takes the next one along.
        var outage = later.BerthWith(visit.BerthId)!.CraneOutages.Except(before.Berth.CraneOutages)
            .FirstOrDefault(one => visit.IsWorkedIn(one.Period));
        if (outage is not null)
            return ObstacleText.Outage(outage);
        return inTheWay.Find(HasChanged) is { } cause ? $"cranes go to {nameOf(cause.Ship)}" : null;
    }

    /// <summary>The old place and berthing are free, but not for as long as the ship would now stay.</summary>
    private string? Outgrown()
    {
        if (later.BerthWith(before.Berth.Id) is not { } berth)
            return null;

        var retimed = VisitTiming.VisitAt(ship, berth, before.Visit.Placement, later.Instance);
        if (retimed.Departure <= before.Departure || (Forbidden(retimed) ?? Displaced(retimed)) is not { } obstacle)
            return null;
        return NewWorkload() ?? ObstacleText.Bar(ship, Movement.Sailing, before.Departure, later.Instance) ?? obstacle;
    }

    private string? Missed() =>
        later.Now is { } now && before.Start < now && after.Start >= now ? $"had not berthed by {Text(now)}" : null;

    /// <summary>What kept the ship from its new visit in the earlier plan, and does so no longer.</summary>
    private string? Freed()
    {
        var lifted = earlier.RulesAgainst(after.Visit)
            .OrderBy(rule => rule.Kind != RuleKind.BeforeArrival)
            .Select(rule => rule.Kind == RuleKind.BeforeArrival ? NewArrival() : ObstacleText.Lifted(rule, after.Berth))
            .FirstOrDefault(text => text is not null);
        if (lifted is not null)
            return lifted;

        var left = earlier.InTheSpaceOf(after.Visit).Concat(earlier.InTheCranesOf(after.Visit))
            .FirstOrDefault(other => later.VisitOf(other.Ship.Id) is not { } visit || HasChanged(visit));
        if (left is null)
            return null;

        var name = nameOf(left.Ship);
        return later.VisitOf(left.Ship.Id) switch
        {
            null when later.ShipWith(left.Ship.Id)?.Status == ShipStatus.Cancelled => $"{name} is omitted",
            null => $"takes the place of {name}",
            var visit when visit.Start <= after.Start && visit.Departure < left.Departure => $"{name} sails earlier",
            var visit when visit.Start < after.Start && ChangeList.IsSamePlace(visit.Visit, left.Visit) => null,
            var visit when visit.Start > left.Start && visit.Start >= after.Start => $"goes ahead of {name}",
            _ => $"takes the place of {name}",
        };
    }

    /// <summary>Other crane numbers alone follow from a change, and cause none.</summary>
    private bool HasChanged(CostedVisit visit) =>
        earlier.VisitOf(visit.Ship.Id) is not { } old
        || old.Departure != visit.Departure
        || old.Visit.Placement with { FirstCrane = 0 } != visit.Visit.Placement with { FirstCrane = 0 }
        || old.Ship.Length != visit.Ship.Length;

    private string Text(Instant moment) => later.Instance.Settings.Text(moment);
}
