using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>The ships, closures and crane outages that an earlier start of one ship could meet.</summary>
internal sealed class Obstructions
{
    private readonly Ship ship;
    private readonly Berth berth;
    private readonly Space space;
    private readonly Duration gap;
    private readonly List<CostedVisit> others;
    private readonly List<Closure> closures;
    private readonly List<CraneOutage> outages;

    // Where it may lie, and where it could if it drew nothing.
    private readonly List<PositionRange> deepEnough;
    private readonly List<PositionRange> anyDepth;
    private readonly bool hasShallows;

    // A sweep over time: the other ships that have come by the last trial's departure, and not gone by its start.
    private readonly List<CostedVisit> near = [];
    private int reached;

    /// <param name="atBerth">All the visits to its berth, by start.</param>
    /// <param name="period">All trials lie within it.</param>
    public Obstructions(
        CostedVisit waiting, IEnumerable<CostedVisit> atBerth, Interval period, Space space, Duration gap)
    {
        ship = waiting.Ship;
        berth = waiting.Berth;
        this.space = space;
        this.gap = gap;
        others = [.. atBerth.Where(other => Meets(other.Start - gap, other.Departure + gap))];
        others.RemoveAll(other => other.Ship.Id == ship.Id);
        closures =
        [
            .. berth.Closures.Select(closure => new Closure(closure, Stretch: null))
                .Concat(berth.StretchClosures.Select(closure => new Closure(closure.Period, closure.Stretch)))
                .Where(closure => Meets(closure.Period.Start, closure.Period.End)),
        ];
        outages = [.. berth.CraneOutages.Where(outage => Meets(outage.Period.Start, outage.Period.End))];
        var hasDepths = berth is { IsContinuous: true, DepthStretches.Count: > 0 };
        deepEnough = hasDepths ? Positions.Of(ship, berth) : [];
        anyDepth = hasDepths ? Positions.Of(ship with { Draft = null, DepartureDraft = null }, berth) : [];
        hasShallows = !deepEnough.SequenceEqual(anyDepth);

        bool Meets(Instant start, Instant end) => start < period.End && period.Start < end;
    }

    /// <summary>The moments from which something takes space or cranes.</summary>
    public IEnumerable<Instant> Beginnings => others.SelectMany(other => new[] { other.Start - gap, other.Start })
        .Concat(Periods.Select(period => period.Start));

    /// <summary>The moments at which something frees space or cranes.</summary>
    public IEnumerable<Instant> Ends =>
        others.SelectMany(other => new[] { other.Visit.WorkEnd, other.Departure, other.Departure + gap })
            .Concat(Periods.Select(period => period.End));

    private IEnumerable<Interval> Periods =>
        closures.Select(closure => closure.Period).Concat(outages.Select(outage => outage.Period));

    /// <summary>
    /// Null if the trial's place is free, and some adjacent cranes are. Calls must come in the order of their starts.
    /// </summary>
    public WaitReason? ReasonAgainst(Visit trial)
    {
        for (; reached < others.Count && others[reached].Start < trial.Departure + gap; reached++)
            near.Add(others[reached]);
        near.RemoveAll(other => other.Departure + gap <= trial.Start);

        if (ReasonOfSpace(trial) is not { } reason)
            return ReasonOfCranes(trial);
        if (!hasShallows || !HasOnlyShallowRoom(trial))
            return reason;
        return WaitReason.TooShallow(ship, near.Find(other => other.Ship.Id == reason.ShipId)?.Ship);
    }

    private IEnumerable<CostedVisit> ShipsInTheWay(Visit trial) =>
        near.Where(other => other.Start < trial.Departure + gap && space.IsShared(other.Visit, trial));

    private IEnumerable<Closure> ClosuresInTheWay(Visit trial) => closures.Where(closure =>
        trial.Overlaps(closure.Period)
        && closure.Stretch?.Overlaps(ship.StretchAt(trial.Placement.Position ?? 0)) != false);

    /// <summary>What is there already comes before what is due. Of two ships, the last to leave counts.</summary>
    private WaitReason? ReasonOfSpace(Visit trial)
    {
        var closure = ClosuresInTheWay(trial).MinBy(one => one.Period.Start);
        if (closure?.Period.Start <= trial.Start)
            return WaitReason.Closure(berth, closure.Stretch);

        var ships = ShipsInTheWay(trial).ToList();
        if (ships.Where(other => other.Start <= trial.Start).MaxBy(other => other.Departure) is { } last)
        {
            if (last.Departure <= trial.Start)
                return WaitReason.Gap;
            return berth.IsContinuous
                ? WaitReason.InTheWay(last.Ship, last.Visit.Placement.Position!.Value)
                : WaitReason.AtBerth(last.Ship, berth);
        }

        if (ships is [var due, ..] && !(closure?.Period.Start < due.Start))
            return WaitReason.KeptFree(berth, due.Ship);
        return closure is null ? null : WaitReason.KeptFree(berth, due: null);
    }

    /// <summary>For a trial whose place is free.</summary>
    private WaitReason? ReasonOfCranes(Visit trial)
    {
        var blocks = BlocksLeftByShips(trial);
        if (HasCranes(trial, blocks))
            return null;
        if (blocks.SelectMany(block => OutagesOf(trial, block)).MinBy(outage => outage.Period.Start) is { } first)
            return WaitReason.CranesOut(first, isDue: trial.Start < first.Period.Start);

        // Of the ships that have its own cranes or stand in their way, one that is there already comes first.
        var holders = WorkedDuring(trial)
            .Where(other => Conflicts.Cross(other.Visit.Placement, trial.Placement))
            .ToList();
        var holder = holders.Where(other => other.Start <= trial.Start).MaxBy(other => other.Visit.WorkEnd)
            ?? holders.FirstOrDefault();
        return holder is null ? null : WaitReason.CranesTaken(holder, isDue: trial.Start < holder.Start);
    }

    /// <summary>Whether the ship would have space and cranes then, but only where it does not float.</summary>
    private bool HasOnlyShallowRoom(Visit trial)
    {
        var room = FreePositions(trial).ToList();
        return room.Exists(free => HasCranesIn(free, anyDepth)) && !room.Exists(free => HasCranesIn(free, deepEnough));

        // The ship has the same neighbours all along a free stretch, so one position stands for all.
        bool HasCranesIn(PositionRange free, List<PositionRange> allowed)
        {
            if (!allowed.Exists(range => Math.Max(range.First, free.First) <= Math.Min(range.Last, free.Last)))
                return false;

            var there = trial with { Placement = trial.Placement with { Position = free.First } };
            return HasCranes(there, BlocksLeftByShips(there));
        }
    }

    /// <summary>The positions between the ships and the closures that the trial's times meet.</summary>
    private IEnumerable<PositionRange> FreePositions(Visit trial)
    {
        var quay = new Stretch(0, berth.Length!.Value);
        List<Stretch> taken = [new(quay.To, quay.To)];
        foreach (var other in near)
        {
            if (other.Start < trial.Departure + gap && other.Visit.Placement.Position is { } position)
                taken.Add(new(position - berth.Clearance, other.Ship.StretchAt(position).To + berth.Clearance));
        }

        taken.AddRange(closures.Where(one => trial.Overlaps(one.Period)).Select(one => one.Stretch ?? quay));
        var from = quay.From;
        foreach (var stretch in taken.OrderBy(one => one.From))
        {
            var last = stretch.From - (ship.Length ?? 0);
            if (from <= last)
                yield return new(Math.Ceiling(from / berth.BollardSpacing) * berth.BollardSpacing, last);
            from = Math.Max(from, stretch.To);
        }
    }

    private bool HasCranes(Visit trial, List<Placement> blocks) =>
        trial.Placement.Cranes == 0 || blocks.Exists(block => !OutagesOf(trial, block).Any());

    /// <summary>The trial's placement with each first crane that crosses no other ship's cranes.</summary>
    private List<Placement> BlocksLeftByShips(Visit trial)
    {
        var own = trial.Placement;
        if (own.Cranes == 0)
            return [];

        var worked = WorkedDuring(trial).ToList();
        var blocks = Enumerable.Range(1, Math.Max(0, berth.Cranes - own.Cranes + 1))
            .Select(first => own with { FirstCrane = first });
        return [.. blocks.Where(block => !worked.Exists(other => Conflicts.Cross(other.Visit.Placement, block)))];
    }

    private IEnumerable<CostedVisit> WorkedDuring(Visit trial) => near.Where(other =>
        other.Visit.Placement is { Position: not null, Cranes: > 0, FirstCrane: > 0 }
        && other.Visit.IsWorkedIn(new(trial.Start, trial.WorkEnd)));

    private IEnumerable<CraneOutage> OutagesOf(Visit trial, Placement block) => outages.Where(outage =>
        trial.IsWorkedIn(outage.Period)
        && outage.FirstCrane <= block.LastCrane
        && block.FirstCrane <= outage.LastCrane);

    /// <param name="Stretch">Null for the whole berth.</param>
    private sealed record Closure(Interval Period, Stretch? Stretch);
}
