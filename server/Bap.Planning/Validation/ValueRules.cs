using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Planning.Validation;

/// <summary>What single values may be. Each rule gives what is wrong, or null. An absent value passes.</summary>
public static class ValueRules
{
    public static string? Required(string text) => string.IsNullOrWhiteSpace(text) ? "is required" : Text(text);

    public static string? Text(string? text, int longest = Limits.TextLength) =>
        text?.Length > longest ? $"must have at most {longest:N0} characters" : null;

    public static string? Moment(Instant? moment)
    {
        if (moment is not { } value)
            return null;
        if (value.ToUnixTimeSecondsAndNanoseconds().nanoseconds != 0)
            return "must be a whole second";
        return Year(value.InUtc().Year);
    }

    public static string? Handling(Duration? handling) =>
        handling <= Duration.Zero ? "must be longer than zero" : Time(handling);

    public static string? Time(Duration? time)
    {
        if (time is not { } value)
            return null;
        if (value < Duration.Zero)
            return "must not be negative";
        if (value > Limits.LongestDuration)
            return $"must be at most {Limits.LongestDuration.Days} days";
        return value.SubsecondNanoseconds != 0 ? "must be whole seconds" : null;
    }

    public static string? Metres(decimal? metres) =>
        metres <= 0 ? "must be more than zero; leave it out if it is unknown" : TwoDecimals(metres, Limits.Metres);

    /// <summary>For a position or a clearance, which may be 0.</summary>
    public static string? Distance(decimal? metres) =>
        metres < 0 ? "must not be negative" : TwoDecimals(metres, Limits.Metres);

    public static string? ChannelDepth(decimal? metres) =>
        metres <= 0 ? "must be more than zero" : TwoDecimals(metres, Limits.WaterMetres);

    public static string? UnderKeel(decimal metres) =>
        metres < 0 ? "must not be negative" : TwoDecimals(metres, Limits.WaterMetres);

    public static string? TideDatum(decimal metres) => WaterLevel(metres) ?? TwoDecimals(metres, Limits.WaterMetres);

    public static string? WaterLevel(decimal metres) => Math.Abs(metres) > Limits.WaterMetres
        ? $"must be from {-Limits.WaterMetres:N0} to {Limits.WaterMetres:N0} m"
        : null;

    public static string? Count(int? count, int least, int most) =>
        count < least || count > most ? $"must be from {least} to {most:N0}, not {count}" : null;

    public static string? Factor(decimal factor) =>
        factor < 0 ? "must not be negative" : TwoDecimals(factor, Limits.Factor);

    public static string? Closures(IReadOnlyList<Interval> closures) =>
        closures.Count > Limits.Closures ? $"must be at most {Limits.Closures:N0}" : FirstFault(closures, Period);

    public static string? Hours(OpeningHours hours)
    {
        if (hours.Rules.Count > Limits.HoursRules)
            return $"must have at most {Limits.HoursRules:N0} rules";
        if (FirstFault(hours.Rules, Rule) is { } fault)
            return fault;
        if (hours.IsNeverOpen || hours.WeeklyOpenTime > Duration.Zero)
            return null;
        return "must open every week: a date that no rule matches is closed, so start with a rule such as 00:00-24:00";
    }

    /// <summary>A ship that waits for these hours sails at a whole minute, so each span must hold one.</summary>
    public static string? ManoeuvreHours(OpeningHours hours)
    {
        if (hours.IsAlwaysOpen)
            return null;
        if (hours.IsNeverOpen)
            return "must open every week, or the ship could never move";
        var isBrief = hours.Rules.Any(rule => rule.Spans.Any(span => span.Length < NodaConstants.SecondsPerMinute));
        return Hours(hours) ?? (isBrief ? "must open for at least a minute at a time" : null);
    }

    internal static string? Period(Interval period) =>
        period.Start == period.End ? "must each end after they start" : Moment(period.Start) ?? Moment(period.End);

    internal static string? FirstFault<T>(IEnumerable<T> items, Func<T, string?> rule) =>
        items.Select(rule).FirstOrDefault(fault => fault is not null);

    private static string? Rule(HoursRule rule)
    {
        if (rule.Spans.Count > Limits.SpansInRule)
            return $"must have at most {Limits.SpansInRule} spans in a rule";
        if (!rule.Spans.All(IsWithinADay))
            return "must open before 24:00 and close by 24:00; a span such as 22:00-06:00 runs past midnight";
        return rule.Dates is { } dates ? Year(dates.Start.Year) ?? Year(dates.End.Year) : null;
    }

    private static bool IsWithinADay(OpenSpan span) =>
        span is { Opens: >= 0 and < NodaConstants.SecondsPerDay, Closes: >= 0 and <= NodaConstants.SecondsPerDay };

    private static string? Year(int year) =>
        year is < Limits.FirstYear or > Limits.LastYear
            ? $"must be in the years {Limits.FirstYear} to {Limits.LastYear}"
            : null;

    private static string? TwoDecimals(decimal? number, decimal most)
    {
        if (number is not { } value)
            return null;
        if (value > most)
            return $"must be at most {most:N0}";
        return decimal.Round(value, 2) != value ? "must have at most two decimals" : null;
    }
}
