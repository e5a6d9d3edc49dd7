using Bap.Timeline;
using Bap.V1;

namespace Bap.Client.Plans;

/// <summary>Feeds the API's messages to <see cref="TimelineBuilder"/>.</summary>
public static class MessageTimeline
{
    public static PlanTimeline Of(JoinedPlan plan, BerthClosedHours closedHours)
    {
        var settings = plan.Instance.Settings;
        var berths = plan.Instance.Berths.Select(berth => BerthOf(berth, closedHours));
        var tide = plan.Instance.Tides.Select(point => (point.Time.Seconds, point.Height + settings.TideDatum));
        var input = new TimelineInput([.. berths], [.. plan.Visits.Select(VisitOf)], settings.Gap?.Seconds ?? 0)
        {
            StoppedMovements = settings.NoMovements?.Periods_.Select(RangeOf) ?? [],
            Tide = new TideCurve(tide),
        };
        return TimelineBuilder.Build(input);
    }

    public static TimeRange RangeOf(Period period) => new(period.Start.Seconds, period.End.Seconds);

    private static TimelineBerth BerthOf(Berth berth, BerthClosedHours closedHours)
    {
        var outages = berth.CraneOutages.Select(
            outage => new TimelineOutage(RangeOf(outage.Period), outage.FirstCrane, outage.LastCrane));
        return new TimelineBerth(
            closedHours.At(berth).Select(RangeOf),
            berth.Closures.Select(RangeOf),
            berth.AvailableFrom?.Seconds,
            berth.AvailableUntil?.Seconds)
        {
            Quay = berth.Layout == Layout.Continuous ? QuayOf(berth) : null,
            Cranes = berth.Cranes,
            CraneOutages = [.. outages],
        };
    }

    internal static TimelineQuay QuayOf(Berth berth)
    {
        var closures = berth.StretchClosures.Select(
            closure => new TimelineClosure(RangeOf(closure.Period), MetresOf(closure.Stretch)));
        return new TimelineQuay(berth.Length)
        {
            Marks = [.. berth.Marks.Select(mark => new TimelineMark(mark.Name, MetresOf(mark.Stretch)))],
            Depth = berth.HasDepth ? berth.Depth : null,
            Depths = [.. berth.DepthStretches.Select(part => new TimelineDepth(part.Depth, MetresOf(part.Stretch)))],
            ClosedStretches = [.. closures],
        };
    }

    private static TimelineVisit VisitOf(JoinedVisit joined)
    {
        var visit = joined.Visit;
        var terms = joined.Ship.Terms;
        return new TimelineVisit(joined.BerthIndex, joined.Alongside, visit.Wait.Seconds, visit.Late.Seconds)
        {
            Metres = visit.HasPosition ? MetreRange.At(visit.Position, joined.Ship.Length) : null,
            Cranes = visit.Cranes,
            WorkEnd = visit.WorkEnd?.Seconds,
            Window = terms?.Window is { } window ? RangeOf(window) : null,
            IsEarly = terms?.Punctuality == Punctuality.Early,
            IsOutOfWindow = terms?.Punctuality == Punctuality.OutOfWindow,
        };
    }

    internal static MetreRange MetresOf(Stretch stretch) => new(stretch.FromMetre, stretch.ToMetre);
}
