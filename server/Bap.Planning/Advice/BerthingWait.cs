using Bap.Planning.Model;
using Bap.Planning.Rules;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Advice;

/// <summary>
/// Asks of each moment of a ship's wait what would forbid its visit to start then, with the same position and number
/// of cranes, while all other ships stay as they are. The answer changes only at a few moments, so one trial between
/// each two of those is enough.
/// </summary>
internal sealed class BerthingWait
{
    private readonly CostedVisit visit;
    private readonly Instance instance;
    private readonly Interval wait;
    private readonly Duration handling;
    private readonly Obstructions obstructions;

    // From its arrival to the end of its work.
    private readonly Interval untilWorkEnd;
    private readonly List<Interval> workingTime;

    /// <param name="visit">One that waits.</param>
    /// <param name="atBerth">All the visits to its berth, by start.</param>
    public BerthingWait(CostedVisit visit, IEnumerable<CostedVisit> atBerth, Space space, Instance instance)
    {
        this.visit = visit;
        this.instance = instance;
        var workEnd = Instant.Max(visit.Start, visit.Visit.WorkEnd);
        wait = new Interval(visit.Arrival, visit.Start);
        untilWorkEnd = new Interval(visit.Arrival, workEnd);
        handling = VisitTiming.WorkingTime(Berth, visit.Start, workEnd, Zone);
        workingTime = Berth.WhenClosed == WhenClosed.Pause
            ? [.. Berth.Hours.OpenSpans(untilWorkEnd, Zone)]
            : [untilWorkEnd];

        // No earlier start has the ship sail later than this.
        var latestDeparture = Movements.Departure(visit.Ship, TideTable.WholeMinuteFrom(workEnd), instance);
        obstructions = new(visit, atBerth, new(visit.Arrival, latestDeparture), space, instance.Settings.Gap);
    }

    private Berth Berth => visit.Berth;

    private DateTimeZone Zone => instance.Settings.Zone;

    public void AddTo(WaitParts parts)
    {
        foreach (var part in WaitParts.Split(wait, Edges()))
        {
            // A part's first moment may be the last at which the ship would just be gone in time.
            var middle = part.Start + Duration.FromSeconds((long)part.Duration.TotalSeconds / 2);
            parts.Add(part, ReasonAt(middle));
        }
    }

    private IEnumerable<Instant> Edges()
    {
        var closed = Berth.Hours.ClosedSpans(untilWorkEnd, Zone).ToList();
        Instant[] ofWorkEnd =
        [
            .. obstructions.Beginnings,
            .. closed.Select(span => span.Start),
            .. MovementEdges.Of(visit.Ship, Movement.Sailing, untilWorkEnd, instance),
        ];
        return
        [
            instance.Now ?? wait.Start,
            Berth.From ?? wait.Start,
            .. closed.SelectMany(span => new[] { span.Start, span.End }),
            .. MovementEdges.Of(visit.Ship, Movement.Berthing, wait, instance),
            .. obstructions.Beginnings,
            .. obstructions.Ends,
            .. ofWorkEnd.Select(LastStartThatEndsBy),
        ];
    }

    /// <summary>The start of the wait if there is none.</summary>
    private Instant LastStartThatEndsBy(Instant workEnd)
    {
        var left = handling;
        for (var index = workingTime.FindLastIndex(span => span.Start < workEnd); index >= 0; index--)
        {
            var end = Instant.Min(workingTime[index].End, workEnd);
            if (end - workingTime[index].Start >= left)
                return end - left;
            left -= end - workingTime[index].Start;
        }

        return wait.Start;
    }

    /// <summary>What no plan could change comes first: another ship is not what holds it up then.</summary>
    private WaitReason ReasonAt(Instant start)
    {
        if (start < instance.Now)
            return WaitReason.Past;
        if (start < Berth.From)
            return WaitReason.NotYetAvailable(Berth);
        if (Movements.BarTo(visit.Ship, Movement.Berthing, start, instance) is { } bar)
            return WaitReason.Of(bar);
        if (!Berth.Hours.IsOpenAt(start, Zone))
            return WaitReason.ClosedHours(Berth);

        var workEnd = VisitTiming.WorkEnd(Berth, start, handling, Zone);
        var placement = visit.Visit.Placement with { Start = start };
        var trial = new Visit(visit.Ship.Id, placement, workEnd, Movements.Departure(visit.Ship, workEnd, instance));
        return obstructions.ReasonAgainst(trial) ?? ChoiceAgainst(trial);
    }

    private WaitReason ChoiceAgainst(Visit trial)
    {
        if (trial.Departure == visit.Departure)
            return WaitReason.SameDeparture;
        return HasOvertime(trial) && !HasOvertime(visit.Visit) ? WaitReason.Overtime : WaitReason.Choice(Berth);
    }

    private bool HasOvertime(Visit one) => VisitTiming.Overtime(Berth, one.Start, one.WorkEnd, Zone) > Duration.Zero;
}
