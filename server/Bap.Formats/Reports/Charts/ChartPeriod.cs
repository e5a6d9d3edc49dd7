using Bap.Planning.Model;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Bap.Formats.Reports.Charts;

/// <summary>The time that one chart of the timeline shows: a week, or a round number of a benchmark's units.</summary>
/// <param name="Ticks">The moments that start its parts, the first of them its own start.</param>
internal sealed record ChartPeriod(string Title, IReadOnlyList<(Instant At, string Label)> Ticks, Instant End)
{
    private const int PartsInUnits = 6;
    private const int SmallPartsInUnits = 5;

    // A period of any length has about so many labels at most, so that they stay apart.
    private const int MostDayLabels = 9;
    private const int MostHourLabels = 32;

    private static readonly int[] MarkedHours = [6, 12, 18];
    private static readonly int[] HourSteps = [1, 2, 3, 6, 12];

    /// <summary>The moments that divide its parts.</summary>
    public IReadOnlyList<(Instant At, string Label)> SmallTicks { get; init; } = [];

    /// <summary>Whether it starts and ends within days, so that many stays reach beyond it.</summary>
    public bool CutsDays { get; private init; }

    public Interval Interval => new(Ticks[0].At, End);

    /// <summary>In order, the periods in which some ship is alongside, each with those ships' visits.</summary>
    /// <param name="byStart">At least one visit.</param>
    public static IEnumerable<(ChartPeriod Period, List<CostedVisit> Visits)> Covering(
        IReadOnlyList<CostedVisit> byStart, Settings settings)
    {
        var unitsPerPart = UnitsPerPart(byStart);
        var upcoming = new Queue<CostedVisit>(byStart);
        List<CostedVisit> alongside = [];
        var previousEnd = byStart[0].Start;
        while (upcoming.Count > 0 || alongside.Count > 0)
        {
            // Periods with no ship are skipped.
            var moment = alongside.Count > 0 ? previousEnd : upcoming.Peek().Start;
            var period = settings.PlainUnits ? UnitsAround(moment, unitsPerPart) : WeekAround(moment, settings.Zone);
            while (upcoming.Count > 0 && upcoming.Peek().Start < period.End)
                alongside.Add(upcoming.Dequeue());
            yield return (period, alongside);

            alongside = alongside.FindAll(visit => visit.Departure > period.End);
            previousEnd = period.End;
        }
    }

    /// <summary>Just that time, with its midnights and as many of its hours as have room.</summary>
    public static ChartPeriod Around(Interval time, Settings settings)
    {
        var times = new ReportTimes(settings);
        if (settings.PlainUnits)
        {
            var starts = Enumerable.Range(0, PartsInUnits)
                .Select(part => time.Start + (time.Duration * part / PartsInUnits));
            return new(times.Of(time), [.. starts.Select(start => (start, times.Of(start)))], time.End);
        }

        var days = new DateInterval(times.DayOf(time.Start), times.DayOf(time.End));
        var dayStep = (int)Math.Ceiling(time.Duration.TotalDays / MostDayLabels);
        var labelledDays = days.Where((_, index) => index % dayStep == 0).ToList();
        var bounds = labelledDays.Select(day => Instant.Max(time.Start, MomentOf(day, 0, settings.Zone))).ToList();
        bounds.Add(time.End);

        // The first and the last day may be too short for their names.
        var ticks = labelledDays.Select((day, index) =>
        {
            var hasRoom = (bounds[index + 1] - bounds[index]) * (MostDayLabels + 1) >= time.Duration;
            return (bounds[index], hasRoom ? $"{day:ddd d MMM}" : "");
        });
        var hours = dayStep == 1 ? HoursOf(days, time, settings.Zone) : [];
        return new(times.Of(time), [.. ticks], time.End) { SmallTicks = [.. hours], CutsDays = true };
    }

    /// <summary>Without midnights, and without an hour that a clock change skips.</summary>
    private static IEnumerable<(Instant, string)> HoursOf(DateInterval days, Interval time, DateTimeZone zone)
    {
        var step = HourSteps.First(hours => time.Duration.TotalHours <= hours * MostHourLabels);
        return
            from day in days
            from hour in Enumerable.Range(1, (HoursPerDay / step) - 1).Select(count => count * step)
            let moment = MomentOf(day, hour, zone)
            where time.Contains(moment) && moment.InZone(zone).Hour == hour
            select (moment, $"{hour:00}");
    }

    private static Instant MomentOf(LocalDate day, int hour, DateTimeZone zone) =>
        day.At(new LocalTime(hour, 0)).InZoneLeniently(zone).ToInstant();

    /// <summary>A power of ten, or half of one, at which a visit of median length has room for its name.</summary>
    private static long UnitsPerPart(IReadOnlyList<CostedVisit> visits)
    {
        var lengths = visits.Select(visit => (visit.Departure - visit.Start).TotalMinutes).Order().ToList();
        var median = lengths[lengths.Count / 2];
        var power = (long)Math.Pow(10, Math.Ceiling(Math.Log10(Math.Max(1, median))));
        return power >= 4 * median && power >= 10 ? power / 2 : power;
    }

    private static ChartPeriod WeekAround(Instant moment, DateTimeZone zone)
    {
        var monday = moment.InZone(zone).Date.With(DateAdjusters.PreviousOrSame(IsoDayOfWeek.Monday));
        var days = Enumerable.Range(0, DaysPerWeek).Select(monday.PlusDays);
        var ticks = days.Select(day => (MomentOf(day, 0, zone), $"{day:ddd d MMM}"));
        var hours = days.SelectMany(_ => MarkedHours, (day, hour) => (MomentOf(day, hour, zone), $"{hour:00}"));
        return new($"Week of {monday:d MMMM uuuu}", [.. ticks], MomentOf(monday.PlusWeeks(1), 0, zone))
        {
            SmallTicks = [.. hours],
        };
    }

    private static ChartPeriod UnitsAround(Instant moment, long unitsPerPart)
    {
        var length = PartsInUnits * unitsPerPart;
        var first = (long)Math.Floor((moment - UnixEpoch).TotalMinutes / length) * length;
        var starts = Enumerable.Range(0, PartsInUnits).Select(part => first + (part * unitsPerPart));
        var ticks = starts.Select(units => (MomentOf(units), $"{units}"));
        var step = unitsPerPart / SmallPartsInUnits;
        var steps = Enumerable.Range(1, step > 0 ? SmallPartsInUnits - 1 : 0);
        var smallTicks = starts.SelectMany(_ => steps, (units, count) => (MomentOf(units + (count * step)), ""));
        return new($"From {first} to {first + length}", [.. ticks], MomentOf(first + length))
        {
            SmallTicks = [.. smallTicks],
        };

        static Instant MomentOf(long units) => Instant.FromUnixTimeSeconds(SecondsPerMinute * units);
    }
}
