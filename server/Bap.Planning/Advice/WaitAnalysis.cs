using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>Says why the ships of a plan wait.</summary>
public sealed class WaitAnalysis(Instance instance, Plan plan)
{
    /// <summary>Of the ships ahead, only the last few are named.</summary>
    internal const int MostShipsNamed = 8;

    private readonly QueueWaits? queues = IsPlain(instance) ? new(instance, plan) : null;
    private readonly Space space = new(instance);
    private readonly ILookup<string, CostedVisit> byBerth = plan.Visits.ToLookup(visit => visit.Berth.Id);

    /// <summary>What keeps the ship from its own place, the longest first. The times add up to its wait.</summary>
    public List<WaitCause> Of(CostedVisit visit)
    {
        if (queues is not null)
            return queues.Of(visit);
        if (visit.Wait <= Duration.Zero)
            return [];

        var parts = new WaitParts(visit, Movement.Berthing, instance);
        if (visit.Ship.FixedStart == visit.Start)
            parts.Add(new(visit.Arrival, visit.Start), WaitReason.Fixed(visit.Ship));
        else
            new BerthingWait(visit, byBerth[visit.Berth.Id], space, instance).AddTo(parts);
        return parts.ToCauses();
    }

    /// <summary>
    /// What keeps the ship from sailing, the longest first. The times add up to that from the end of its work to its
    /// departure.
    /// </summary>
    public List<WaitCause> BeforeSailing(CostedVisit visit)
    {
        var ship = visit.Ship;
        var workEnd = visit.Visit.WorkEnd;
        if (workEnd >= visit.Departure)
            return [];

        var parts = new WaitParts(visit, Movement.Sailing, instance);
        var wait = new Interval(workEnd, visit.Departure);
        var due = Movements.Departure(ship, workEnd, instance);
        var reason = WaitReason.SailsLater;
        var edges = MovementEdges.Of(ship, Movement.Sailing, wait, instance).Append(due);
        foreach (var part in WaitParts.Split(wait, edges))
        {
            // The seconds up to the whole minute at which it may sail go to the bar before them.
            if (Movements.BarTo(ship, Movement.Sailing, part.Start, instance) is { } bar)
                reason = WaitReason.Of(bar);
            else if (part.Start >= due)
                reason = WaitReason.SailsLater;
            parts.Add(part, reason);
        }

        return parts.ToCauses();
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

    private static bool IsPlain(Instance instance) =>
        !instance.Berths.Any(berth => berth.IsContinuous || berth.Cranes > 0)
        && !instance.Ships.Any(ship => Movements.AreLimited(ship, instance));

    private bool StandsEmpty(Berth berth, Interval period)
    {
        var empty = new TimeSet(period.Start, period.End);
        var alongside = byBerth[berth.Id].Where(other => other.Visit.Overlaps(period));
        empty.Remove(alongside.Select(other => (other.Start, other.Departure)));
        return !empty.IsEmpty;
    }
}
