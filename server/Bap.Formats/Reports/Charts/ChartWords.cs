using Bap.Planning.Model;
using Bap.Timeline;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Bap.Formats.Reports.Charts;

/// <summary>What the chart of one period says of ships and quays. It leaves out the days that its axis shows.</summary>
internal sealed class ChartWords(Settings settings, ChartPeriod period, IReadOnlySet<string> presumed)
{
    public const string LateMark = "!";
    public const string PinnedMark = "*";
    public const string PresumedMark = "?";
    public const string NumberMark = "#";
    public const string EarlyMark = "«";
    public const string OutOfWindowMark = "»";

    private const string Clock = "HH:mm";
    private const string DayAndClock = "ddd HH:mm";
    private const string DateAndClock = "d MMM HH:mm";
    private const int MostDaysByName = 3;

    private readonly ReportTimes times = new(settings);
    private readonly TimeRange shown = DomainTimeline.RangeOf(period.Interval);

    /// <summary>What stands before a ship's name.</summary>
    public string MarksOf(CostedVisit visit) =>
        (presumed.Contains(visit.Ship.Id) ? PresumedMark : "")
        + (visit.Late > Duration.Zero ? LateMark : "")
        + (visit.Ship.Terms?.Window?.Punctuality == Punctuality.Early ? EarlyMark : "")
        + (visit.Ship.Terms?.Window?.Punctuality == Punctuality.OutOfWindow ? OutOfWindowMark : "")
        + (visit.Ship.PinnedBerthId is null ? "" : PinnedMark);

    /// <summary>The most important first.</summary>
    public IEnumerable<string> DetailsOf(CostedVisit visit, VisitRectangles rectangles)
    {
        var placement = visit.Visit.Placement;
        if (placement.Cranes > 0)
            yield return QuayNotes.Cranes(placement.FirstCrane, placement.LastCrane);
        if (rectangles.Metres is { } metres)
            yield return Of(metres);

        // Without their days, the times of a long stay would read as a short one.
        var stay = rectangles.Alongside.Time;
        var isCut = period.CutsDays && (stay.Start < shown.Start || stay.End > shown.End);
        yield return Of(stay, stay.Seconds < SecondsPerDay && !isCut ? Clock : DayAndClock);
        if (visit.Late > Duration.Zero)
            yield return $"late {times.Of(visit.Late)}";
        if (visit.Wait > Duration.Zero)
            yield return $"waits {times.Of(visit.Wait)}";
        if (visit.Ship.Terms?.Window is { } window)
            yield return window.Service;
    }

    /// <summary>Its size, what is closed or out in this period, and where it is shallow.</summary>
    public IEnumerable<string> FactsOf(BerthTimeline berth)
    {
        var quay = berth.Quay!;
        yield return $"{quay.Length:0.##} m";
        if (berth.Cranes is { } cranes)
            yield return QuayNotes.Count(cranes.Count);
        foreach (var (time, metres) in quay.ClosedStretches.Where(closure => closure.Time.Overlaps(shown)))
            yield return $"{Of(metres)} closed {Of(time, DayAndClock)}";
        foreach (var (time, first, last) in berth.Cranes?.Outages ?? [])
            yield return $"{QuayNotes.Cranes(first, last)} out {Of(time, DayAndClock)}";
        foreach (var (depth, metres) in berth.ShallowStretches)
            yield return $"{Of(metres)} is {depth:0.##} m deep";
    }

    /// <summary>A moment outside the period has its day too, or its date if it is further away.</summary>
    public string Of(long unixSeconds, string format = Clock)
    {
        var moment = Instant.FromUnixTimeSeconds(unixSeconds);
        if (settings.PlainUnits)
            return times.Of(moment);

        var daysOutside = (double)Math.Max(shown.Start - unixSeconds, unixSeconds - shown.End) / SecondsPerDay;
        var pattern = daysOutside switch
        {
            <= 0 => format,
            <= MostDaysByName => DayAndClock,
            _ => DateAndClock,
        };
        return moment.InZone(settings.Zone).LocalDateTime.ToString(pattern, null);
    }

    private static string Of(MetreRange metres) => $"{metres.From:0.##}-{metres.To:0.##} m";

    private string Of(TimeRange time, string format) => $"{Of(time.Start, format)}-{Of(time.End, format)}";
}
