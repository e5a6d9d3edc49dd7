namespace Bap.Timeline;

/// <summary>Decides which rectangles a plan has. Painters only map them to cells or points.</summary>
public static class TimelineBuilder
{
    // A picture shows no more than this, and a person's plan may put thousands of ships in one place.
    private const int MostClashesPerVisit = 16;

    public static PlanTimeline Build(TimelineInput input)
    {
        var visits = input.Visits.Select((visit, index) => RectanglesOf(visit, index, input)).ToList();
        var visitsByBerth = visits.ToLookup(visit => visit.Alongside.BerthIndex);
        var berths = input.Berths.Select((berth, index) => RectanglesOf(berth, index, [.. visitsByBerth[index]]));
        return new PlanTimeline([.. berths], visits, ArrivalToDeparture(visits))
        {
            StoppedMovements = TimeRange.Merge(input.StoppedMovements),
            Tide = input.Tide,
        };
    }

    private static VisitRectangles RectanglesOf(TimelineVisit visit, int index, TimelineInput input)
    {
        var (start, departure) = visit.Alongside;
        var quay = input.Berths[visit.BerthIndex].Quay;
        var metres = quay is null ? null : visit.Metres;
        var extent = metres?.ExtentOn(quay!.Length) ?? BerthExtent.Whole;
        var alongside = new TimelineRectangle(RectangleKind.Alongside, visit.Alongside, visit.BerthIndex, extent);

        // A ship may berth after its deadline, and is then late for all of its time alongside.
        var lateFrom = Math.Max(start, departure - visit.LateSeconds);
        var workEnd = Math.Max(start, visit.WorkEnd ?? departure);
        var gapSeconds = input.GapSeconds;
        return new VisitRectangles(
            index,
            alongside,
            Late: visit.LateSeconds > 0 ? SamePlace(RectangleKind.Late, lateFrom, departure) : null,
            Waiting: visit.WaitSeconds > 0 ? SamePlace(RectangleKind.Waiting, start - visit.WaitSeconds, start) : null,
            Gap: gapSeconds > 0 ? SamePlace(RectangleKind.Gap, departure, departure + gapSeconds) : null)
        {
            WaitingToSail = workEnd < departure ? SamePlace(RectangleKind.WaitingToSail, workEnd, departure) : null,
            Metres = metres,
            Cranes = visit.Cranes,
            Window = visit.Window is { } window ? SamePlace(RectangleKind.Window, window.Start, window.End) : null,
            IsEarly = visit.IsEarly,
            IsOutOfWindow = visit.IsOutOfWindow,
        };

        TimelineRectangle SamePlace(RectangleKind kind, long from, long until) =>
            alongside with { Kind = kind, Time = new TimeRange(from, until) };
    }

    private static BerthTimeline RectanglesOf(TimelineBerth berth, int index, List<VisitRectangles> visits)
    {
        var closed = berth.ClosedHours.Select(time => WholeBerth(RectangleKind.ClosedHours, time, index)).ToList();
        if (berth.AvailableFrom is { } from)
            closed.Add(WholeBerth(RectangleKind.Unavailable, TimeRange.Before(from), index));
        if (berth.AvailableUntil is { } until)
            closed.Add(WholeBerth(RectangleKind.Unavailable, TimeRange.After(until), index));

        var closures = berth.Closures.Select(time => WholeBerth(RectangleKind.Closure, time, index)).ToList();
        if (berth.Quay is { } quay)
        {
            foreach (var (time, metres) in quay.ClosedStretches)
                closures.Add(new TimelineRectangle(RectangleKind.Closure, time, index, metres.ExtentOn(quay.Length)));
        }

        var placed = visits.Where(visit => berth.Quay is null || visit.Metres is not null);
        return new BerthTimeline(visits, closed, closures)
        {
            Quay = berth.Quay,
            ShallowStretches = berth.Quay is null ? [] : ShallowStretches(berth.Quay),
            Cranes = berth.Cranes > 0 ? new CraneUse(berth.Cranes, berth.CraneOutages, visits) : null,
            Clashes = ClashesAmong(placed),
        };
    }

    private static List<TimelineDepth> ShallowStretches(TimelineQuay quay)
    {
        var edges = quay.Depths.SelectMany(depth => new[] { depth.Metres.From, depth.Metres.To })
            .Where(metre => metre > 0 && metre < quay.Length);
        double[] cuts = [0, .. edges.Distinct().Order(), quay.Length];
        List<TimelineDepth> profile = [];
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1)))
        {
            var metres = new MetreRange(from, to);
            var limits = quay.Depths.Where(depth => depth.Metres.Overlaps(metres)).Select(depth => depth.Depth);
            var least = limits.Append(quay.Depth ?? double.PositiveInfinity).Min();
            if (profile is [.., var last] && last.Depth == least)
                profile[^1] = last with { Metres = last.Metres with { To = to } };
            else
                profile.Add(new TimelineDepth(least, metres));
        }

        var deepest = profile.Max(part => part.Depth);
        return profile.FindAll(part => part.Depth < deepest);
    }

    /// <param name="visits">By start.</param>
    private static List<VisitClash> ClashesAmong(IEnumerable<VisitRectangles> visits)
    {
        List<VisitClash> clashes = [];
        List<VisitRectangles> present = [];
        foreach (var visit in visits)
        {
            var own = visit.Alongside;
            present.RemoveAll(earlier => earlier.Alongside.Time.End <= own.Time.Start);
            var inTheWay = present.Where(earlier =>
                earlier.Alongside.Time.Overlaps(own.Time) && earlier.Alongside.Extent.Overlaps(own.Extent));
            foreach (var earlier in inTheWay.Take(MostClashesPerVisit))
                clashes.Add(new VisitClash(earlier.Index, visit.Index, Overlap(earlier.Alongside, own)));
            present.Add(visit);
        }

        return clashes;
    }

    private static TimelineRectangle Overlap(TimelineRectangle one, TimelineRectangle other)
    {
        var from = Math.Max(one.Extent.From, other.Extent.From);
        var to = Math.Min(one.Extent.To, other.Extent.To);
        return new(RectangleKind.Clash, one.Time.Within(other.Time), one.BerthIndex, new BerthExtent(from, to));
    }

    private static TimelineRectangle WholeBerth(RectangleKind kind, TimeRange time, int berthIndex) =>
        new(kind, time, berthIndex, BerthExtent.Whole);

    private static TimeRange ArrivalToDeparture(List<VisitRectangles> visits) => visits.Count == 0
        ? default
        : new TimeRange(visits.Min(visit => visit.Time.Start), visits.Max(visit => visit.Alongside.Time.End));
}
