using Bap.Planning.Model;
using Bap.Timeline;
using NodaTime;

namespace Bap.Formats.Reports.Charts;

/// <summary>Feeds the domain's types to <see cref="TimelineBuilder"/>.</summary>
internal sealed class DomainTimeline(Instance instance)
{
    private readonly Dictionary<string, int> berthIndexes =
        instance.Berths.Index().ToDictionary(berth => berth.Item.Id, berth => berth.Index);

    private readonly TideCurve tide = new(instance.Tides.Points.Select(point =>
        (point.Time.ToUnixTimeSeconds(), (double)(point.Height + instance.Settings.TideDatum))));

    public static TimeRange RangeOf(Interval interval) =>
        new(interval.Start.ToUnixTimeSeconds(), interval.End.ToUnixTimeSeconds());

    /// <param name="visits">By start.</param>
    /// <param name="period">The time for which the closed hours are worked out, since they have no end.</param>
    public PlanTimeline Of(IEnumerable<CostedVisit> visits, Interval period)
    {
        var settings = instance.Settings;
        var berths = instance.Berths.Select(berth => BerthOf(berth, period));
        var gapSeconds = SecondsOf(settings.Gap);
        return TimelineBuilder.Build(new TimelineInput([.. berths], [.. visits.Select(VisitOf)], gapSeconds)
        {
            StoppedMovements = settings.NoMovements.Select(RangeOf).Where(RangeOf(period).Overlaps),
            Tide = tide,
        });
    }

    private static long SecondsOf(Duration time) => (long)time.TotalSeconds;

    public static MetreRange RangeOf(Stretch stretch) => new((double)stretch.From, (double)stretch.To);

    public static TimelineQuay QuayOf(Berth berth) => new((double)berth.Length!.Value)
    {
        Marks = [.. berth.Marks.Select(mark => new TimelineMark(mark.Name, RangeOf(mark.Stretch)))],
        Depth = (double?)berth.Depth,
        Depths = [.. berth.DepthStretches.Select(part => new TimelineDepth((double)part.Depth, RangeOf(part.Stretch)))],
        ClosedStretches =
            [.. berth.StretchClosures.Select(part => new TimelineClosure(RangeOf(part.Period), RangeOf(part.Stretch)))],
    };

    private TimelineBerth BerthOf(Berth berth, Interval period)
    {
        var outages = berth.CraneOutages
            .Select(outage => new TimelineOutage(RangeOf(outage.Period), outage.FirstCrane, outage.LastCrane))
            .Where(outage => outage.Time.Overlaps(RangeOf(period)));
        return new(
            berth.Hours.ClosedSpans(period, instance.Settings.Zone).Select(RangeOf),
            berth.Closures.Select(RangeOf),
            berth.From?.ToUnixTimeSeconds(),
            berth.Until?.ToUnixTimeSeconds())
        {
            Quay = berth.IsContinuous ? QuayOf(berth) : null,
            Cranes = berth.Cranes,
            CraneOutages = [.. outages],
        };
    }

    private TimelineVisit VisitOf(CostedVisit visit)
    {
        var placement = visit.Visit.Placement;
        var window = visit.Ship.Terms?.Window;
        var alongside = new TimeRange(visit.Start.ToUnixTimeSeconds(), visit.Departure.ToUnixTimeSeconds());
        return new(berthIndexes[visit.Berth.Id], alongside, SecondsOf(visit.Wait), SecondsOf(visit.Late))
        {
            Metres = placement.Position is { } position && visit.Ship.Length is not null
                ? RangeOf(visit.Ship.StretchAt(position))
                : null,
            Cranes = placement.Cranes,
            WorkEnd = visit.Visit.WorkEnd.ToUnixTimeSeconds(),
            Window = window is null ? null : RangeOf(window.Period),
            IsEarly = window?.Punctuality == Punctuality.Early,
            IsOutOfWindow = window?.Punctuality == Punctuality.OutOfWindow,
        };
    }
}
