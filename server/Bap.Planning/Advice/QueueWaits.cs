using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Says why ships wait at discrete berths, where neither cranes nor limits on movements play a part.</summary>
internal sealed class QueueWaits(Instance instance, Plan plan)
{
    private const int MostShipsNamed = WaitAnalysis.MostShipsNamed;

    private readonly Precedence precedence = new([.. plan.Proposed], new Space(instance));
    private readonly Dictionary<string, Ship> ships =
        plan.Visits.ToDictionary(visit => visit.Ship.Id, visit => visit.Ship);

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
                causes.Add(obstacle.Reason.ToCause(visit.Berth, time));
        }

        return [.. causes.OrderByDescending(cause => cause.Time)];
    }

    /// <summary>Each moment of the wait goes to the first of these that covers it. The last covers all.</summary>
    private IEnumerable<Obstacle> Obstacles(CostedVisit visit)
    {
        var berth = visit.Berth;
        var arrival = visit.Arrival;
        if (visit.Ship.FixedStart == visit.Start)
            yield return new(WaitReason.Fixed(visit.Ship), [(arrival, visit.Start)]);

        yield return new(WaitReason.Past, [(arrival, instance.Now ?? arrival)]);
        yield return new(WaitReason.NotYetAvailable(berth), [(arrival, berth.From ?? arrival)]);

        var latestFirst = precedence.AheadOf(visit.Visit).Where(other => other.Start < visit.Start)
            .Take(MostShipsNamed + 1).ToList();
        var ahead = latestFirst.Take(MostShipsNamed).Reverse().ToList();
        if (latestFirst.Count > MostShipsNamed)
            yield return new(WaitReason.Queue(berth), [(arrival, ahead[0].Start)]);
        foreach (var other in ahead)
            yield return new(WaitReason.AtBerth(ships[other.ShipId], berth), [(other.Start, other.Departure)]);

        var closures = berth.Closures.Select(closure => (closure.Start, closure.End));
        yield return new(WaitReason.Closure(berth), closures);

        var gaps = ahead.Select(other => (other.Departure, other.Departure + instance.Settings.Gap));
        yield return new(WaitReason.Gap, gaps);

        var closed = berth.Hours.ClosedSpans(new(arrival, visit.Start), instance.Settings.Zone).ToList();
        var closedPeriods = closed.Select(span => (span.Start, span.End));
        yield return new(WaitReason.ClosedHours(berth), closedPeriods);

        foreach (var obstacle in StretchesTooShort(visit, ahead))
            yield return obstacle;

        var savesOvertime = berth.WhenClosed == WhenClosed.Overtime && closed.Count > 0;
        yield return new(savesOvertime ? WaitReason.Overtime : WaitReason.Choice(berth), [(arrival, visit.Start)]);
    }

    /// <summary>
    /// The berth is open and empty, but the ship would still be there when a ship or a closure is due.
    /// </summary>
    private IEnumerable<Obstacle> StretchesTooShort(CostedVisit visit, List<Visit> ahead)
    {
        var dueShips = ahead.Select(other => (other.Start, Ship: (Ship?)ships[other.ShipId]));
        var dueClosures =
            from closure in visit.Berth.Closures
            where closure.Start < visit.Start
            select (closure.Start, Ship: (Ship?)null);
        var needed = visit.Departure - visit.Start + instance.Settings.Gap;
        return
            from due in dueShips.Concat(dueClosures)
            where due.Start > visit.Arrival
            orderby due.Start
            select new Obstacle(WaitReason.KeptFree(visit.Berth, due.Ship), [(due.Start - needed, due.Start)]);
    }

    /// <summary>A possible cause, with the periods in which it keeps the ship from berthing.</summary>
    private sealed record Obstacle(WaitReason Reason, IEnumerable<(Instant Start, Instant End)> Periods);
}
