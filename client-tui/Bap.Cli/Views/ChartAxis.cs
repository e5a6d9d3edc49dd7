using Bap.Client.Text;
using Bap.Timeline;
using Google.Protobuf.WellKnownTypes;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Bap.Cli.Views;

/// <summary>Spreads a time evenly over the columns of a <see cref="TimelineChart"/>, and labels them.</summary>
internal sealed record ChartAxis(TimeRange Time, int Columns)
{
    private const int LeastColumnsPerLabel = 8;
    private const int DaysPerMonth = 30;

    private static readonly int[] HourSteps = [1, 2, 3, 6, 12, 24, 2 * 24, 4 * 24, 7 * 24, 14 * 24];

    public double SecondsPerColumn => (double)Time.Seconds / Columns;

    private double LeastSecondsPerLabel => LeastColumnsPerLabel * SecondsPerColumn;

    /// <summary>The columns whose middles lie in a time. A short time still gets the one that it is in.</summary>
    public Range ColumnsOf(TimeRange time)
    {
        var from = (int)Math.Round(PositionOf(time.Start));
        var to = (int)Math.Round(PositionOf(time.End));
        if (from < to)
            return from..to;

        var only = Math.Min(Columns - 1, (int)PositionOf(time.Middle));
        return only..(only + 1);
    }

    /// <summary>The column that a moment is in. Null if it is outside the chart, or if there is no moment.</summary>
    public int? ColumnOf(long? moment) =>
        moment >= Time.Start && moment < Time.End ? (int)PositionOf(moment.Value) : null;

    /// <summary>A line of round times, each beginning at its column.</summary>
    public string Labels(PortClock clock)
    {
        var ticks = clock.PlainUnits ? UnitTicks() : DateTicks(clock);
        var shown = ticks.SkipWhile(tick => tick.Moment < Time.Start).TakeWhile(tick => tick.Moment < Time.End);
        var line = "";
        foreach (var (moment, label) in shown)
        {
            var column = (int)PositionOf(moment);
            var isClearOfPrevious = line.Length == 0 || column > line.Length;
            if (isClearOfPrevious && column + label.Length <= Columns)
                line = line.PadRight(column) + label;
        }

        return line;
    }

    /// <summary>In columns from the left edge, and never outside the chart.</summary>
    private double PositionOf(long moment) =>
        (Math.Clamp(moment, Time.Start, Time.End) - Time.Start) / SecondsPerColumn;

    /// <summary>Without end, at steps of 1, 2 or 5 times a power of ten.</summary>
    private IEnumerable<Tick> UnitTicks()
    {
        var leastStep = Math.Max(1, LeastSecondsPerLabel / SecondsPerMinute);
        var power = (long)Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        var digit = (leastStep / power) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        var step = digit * power;
        for (var units = Time.Start / SecondsPerMinute / step * step; ; units += step)
            yield return new Tick(units * SecondsPerMinute, $"{units}");
    }

    /// <summary>Without end, at steps of hours or days or, where those are too short, of months.</summary>
    private IEnumerable<Tick> DateTicks(PortClock clock)
    {
        var leastHours = LeastSecondsPerLabel / SecondsPerHour;
        var firstDay = clock.Local(new Timestamp { Seconds = Time.Start }).Date;
        if (leastHours > HourSteps[^1])
        {
            var months = (int)Math.Ceiling(leastHours / HoursPerDay / DaysPerMonth);
            for (var date = firstDay.With(DateAdjusters.StartOfMonth); ; date = date.PlusMonths(months))
                yield return TickAt(date.AtMidnight(), "MMM yyyy", clock.Zone);
        }

        var hours = HourSteps.First(step => step >= leastHours);
        for (var time = firstDay.AtMidnight(); ; time = time.PlusHours(hours))
            yield return TickAt(time, time.Hour == 0 ? "d MMM" : "HH:mm", clock.Zone);
    }

    private static Tick TickAt(LocalDateTime time, string format, DateTimeZone zone) =>
        new(time.InZoneLeniently(zone).ToInstant().ToUnixTimeSeconds(), time.ToDateTimeUnspecified().ToString(format));

    private readonly record struct Tick(long Moment, string Label);
}
