using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Says why the ships of a plan wait.</summary>
public sealed class WaitAnalysis(Instance instance, Plan plan)
{
    // Of the ships ahead, only the last few are named.
    private const int MostShipsNamed = 8;

    private readonly Precedence precedence = new([.. plan.Proposed], new Space(instance));
    private readonly Dictionary<string, Ship> ships =
        plan.Visits.ToDictionary(visit => visit.Ship.Id, visit => visit.Ship);
    private readonly ILookup<string, Visit> byBerth = plan.Proposed.ToLookup(visit => visit.BerthId);

    /// <summary>What keeps the ship from its own berth, the longest first. The times add up to its wait.</summary>
    public List<WaitCause> Of(CostedVisit visit)
    {
        List<WaitCause> causes = [];
        var unexplained = new TimeSet(visit.Arrival, visit.Start);
        if (unexplained.IsEmpty)
            return causes;

        foreach (var obstacle in Obstacles(visit).TakeWhile(_ => !unexplained.IsEmpty))
        {
            var time = unexplained.Remove(obstacle.Periods);
            if (time > Duration.Zero)
            {
                causes.Add(new(obstacle.Kind, obstacle.Description)
                {
                    Time = time,
                    ShipId = obstacle.ShipId,
                    BerthId = visit.Berth.Id,
                });
            }
        }

        return [.. causes.OrderByDescending(cause => cause.Time)];
    }

    /// <summary>The berths that stand empty for some of the wait, but cannot take the ship.</summary>
    public IEnumerable<WaitCause> Misfits(CostedVisit visit)
    {
        if (visit.Wait <= Duration.Zero || visit.Ship.FixedStart is not null)
            yield break;

        foreach (var berth in instance.Berths.Where(berth => berth.Id != visit.Berth.Id && !berth.Hours.IsNeverOpen))
        {
            if (BerthFit.MisfitOf(berth, visit.Ship, instance) is { } misfit
                && StandsEmpty(berth, new(visit.Arrival, visit.Start)))
            {
                var reason = BerthFit.WhyNot(berth, visit.Ship, instance);
                var description = $"berth {berth.Name} stands empty, but {reason}";
                yield return new(WaitKind.Misfit, description) { BerthId = berth.Id, Misfit = misfit };
            }
        }
    }

    private bool StandsEmpty(Berth berth, Interval period)
    {
        var empty = new TimeSet(period.Start, period.End);
        var alongside = byBerth[berth.Id].Where(other => other.Overlaps(period));
        empty.Remove(alongside.Select(other => (other.Start, other.Departure)));
        return !empty.IsEmpty;
    }

    /// <summary>Each moment of the wait goes to the first of these that covers it. The last covers all.</summary>
    private IEnumerable<Obstacle> Obstacles(CostedVisit visit)
    {
        var berth = visit.Berth;
        var arrival = visit.Arrival;
        var place = $"berth {berth.Name}";
        if (visit.Ship.FixedStart == visit.Start)
        {
            var why = visit.Ship.HasBerthed ? "it has berthed, and that is when" : "it is pinned to this start";
            yield return new(WaitKind.Fixed, why, [(arrival, visit.Start)]);
        }

        yield return new(
            WaitKind.Past, "that time had passed when the plan was made", [(arrival, instance.Now ?? arrival)]);
        yield return new(WaitKind.NotYetAvailable, $"{place} is not available yet", [(arrival, berth.From ?? arrival)]);

        var latestFirst = precedence.AheadOf(visit.Visit).Where(other => other.Start < visit.Start)
            .Take(MostShipsNamed + 1).ToList();
        var ahead = latestFirst.Take(MostShipsNamed).Reverse().ToList();
        if (latestFirst.Count > MostShipsNamed)
            yield return new(WaitKind.Queue, $"it queues behind earlier ships at {place}", [(arrival, ahead[0].Start)]);
        foreach (var other in ahead)
        {
            yield return new(
                WaitKind.Ship, $"{NameOf(other)} is at {place}", [(other.Start, other.Departure)], other.ShipId);
        }

        var covered = visit.Ship.StretchAt(visit.Visit.Placement.Position ?? 0);
        var closures = berth.StretchClosures.Where(closure => closure.Stretch.Overlaps(covered))
            .Select(closure => closure.Period)
            .Concat(berth.Closures)
            .Select(closure => (closure.Start, closure.End));
        yield return new(WaitKind.Closure, $"{place} has a closure", closures);

        var gaps = ahead.Select(other => (other.Departure, other.Departure + instance.Settings.Gap));
        yield return new(WaitKind.Gap, "the gap between two ships", gaps);

        var closed = berth.Hours.ClosedSpans(new(arrival, visit.Start), instance.Settings.Zone).ToList();
        var closedPeriods = closed.Select(span => (span.Start, span.End));
        yield return new(WaitKind.ClosedHours, $"{place} is outside its opening hours", closedPeriods);

        // Along a quay the ship might have lain elsewhere, so a later ship or closure proves nothing.
        foreach (var obstacle in berth.IsContinuous ? [] : StretchesTooShort(visit, ahead))
            yield return obstacle;

        yield return new(WaitKind.Choice, DescribeRest(visit, wasClosed: closed.Count > 0), [(arrival, visit.Start)]);
    }

    /// <summary>Waits for space along a quay, for cranes and to move are not told apart from a choice.</summary>
    private string DescribeRest(CostedVisit visit, bool wasClosed)
    {
        var berth = visit.Berth;
        var channel = Channel.Of(instance);
        (bool IsPossible, string Cause)[] causes =
        [
            (berth.IsContinuous, "space"),
            (berth.IsContinuous ? berth.Cranes > 0 : berth.CraneOutages.Count > 0, "cranes"),
            (channel?.Restricts(visit.Ship.DeepestDraft ?? 0) == true, "the tide"),
            (instance.Settings.NoMovements.Count > 0, "the port to reopen"),
            (!visit.Ship.ManoeuvreHours.IsAlwaysOpen, "its manoeuvre hours"),
        ];
        var possible = causes.Where(cause => cause.IsPossible).Select(cause => cause.Cause).ToList();
        if (possible.Count > 0)
            return $"it waits for {string.Join(" or ", possible)}, or the plan has it start later";
        return berth.WhenClosed == WhenClosed.Overtime && wasClosed
            ? "an earlier start would run into overtime"
            : $"berth {berth.Name} is free, but the plan has it start later";
    }

    /// <summary>
    /// The berth is open and empty, but the ship would still be there when a ship or a closure is due.
    /// </summary>
    private IEnumerable<Obstacle> StretchesTooShort(CostedVisit visit, List<Visit> ahead)
    {
        var dueShips = ahead.Select(other => (other.Start, What: NameOf(other), ShipId: (string?)other.ShipId));
        var dueClosures =
            from closure in visit.Berth.Closures
            where closure.Start < visit.Start
            select (closure.Start, What: "a closure", ShipId: (string?)null);
        var needed = visit.Departure - visit.Start + instance.Settings.Gap;
        return
            from due in dueShips.Concat(dueClosures)
            where due.Start > visit.Arrival
            orderby due.Start
            let description = $"berth {visit.Berth.Name} is free, but not for long enough before {due.What}"
            select new Obstacle(WaitKind.KeptFree, description, [(due.Start - needed, due.Start)], due.ShipId);
    }

    private string NameOf(Visit visit) => ships[visit.ShipId].Name;

    /// <summary>A possible cause, with the periods in which it keeps the ship from berthing.</summary>
    private sealed record Obstacle(
        WaitKind Kind, string Description, IEnumerable<(Instant Start, Instant End)> Periods, string? ShipId = null);
}
