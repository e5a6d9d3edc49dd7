using System.Globalization;
using Bap.Planning.Model;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.TypedTimes;
using NodaTime;
using NodaTime.Text;

namespace Bap.Server.Performance;

/// <summary>Reads the first and the last day of a report.</summary>
internal sealed class ReportPeriod(Settings settings, Instant now)
{
    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("uuuu-M-d");

    private LocalDate Today => now.InZone(settings.Zone).Date;

    /// <exception cref="InvalidRequestException">One is no day, or the last comes before the first.</exception>
    public Interval Read(string from, string until)
    {
        var first = ReadDay("from", from);
        var last = ReadDay("until", until);
        var end = last?.End ?? Instant.Max(StartOf(Today), first?.End ?? Instant.MinValue);
        var start = first?.Start ?? StartOf(DateOf(end - Duration.Epsilon).PlusDays(1).PlusWeeks(-1));
        return start < end
            ? new Interval(start, end)
            : throw new InvalidRequestException("until", $"until must not be before the first day, {from.Trim()}");
    }

    /// <summary>Null for no text. A number in plain units stands for its own second.</summary>
    private Interval? ReadDay(string field, string text)
    {
        text = text.Trim().ToLowerInvariant();
        if (text is "")
            return null;

        var isNumber = settings.PlainUnits && double.TryParse(text, CultureInfo.InvariantCulture, out _);
        if (isNumber && new TypedTime(settings.Zone, now, PlainUnits: true).Parse(text) is { } moment)
            return Checked(field, new Interval(moment, moment + Duration.FromSeconds(1)));
        if (DayOf(text) is { Year: >= Limits.FirstYear and <= Limits.LastYear } day)
            return new Interval(StartOf(day), StartOf(day.PlusDays(1)));

        var expected = settings.PlainUnits
            ? "a time in the benchmark's units"
            : $"a day such as 2026-03-02, today or yesterday, in the years {Limits.FirstYear} to {Limits.LastYear}";
        throw new InvalidRequestException(field, $"{field} must be {expected}");
    }

    private static Interval Checked(string field, Interval period) => ValueRules.Moment(period.Start) is { } fault
        ? throw new InvalidRequestException(field, $"{field} {fault}")
        : period;

    private LocalDate? DayOf(string text) => text switch
    {
        "today" => Today,
        "yesterday" => Today.PlusDays(-1),
        _ => DatePattern.Parse(text) is { Success: true } date ? date.Value : null,
    };

    private LocalDate DateOf(Instant moment) => moment.InZone(settings.Zone).Date;

    private Instant StartOf(LocalDate day) => day.AtMidnight().InZoneLeniently(settings.Zone).ToInstant();
}
