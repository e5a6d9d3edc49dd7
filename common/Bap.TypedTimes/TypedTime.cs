using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Bap.TypedTimes;

/// <summary>Which day is meant by a time that has no date.</summary>
public enum Tense
{
    /// <summary>For estimates and plans.</summary>
    Future,

    /// <summary>For facts.</summary>
    Past,
}

/// <summary>Reads a moment as a person types it.</summary>
/// <param name="PlainUnits">Whether a bare number counts minutes from the Unix epoch, as in benchmark files.</param>
public sealed partial record TypedTime(DateTimeZone Zone, Instant Now, bool PlainUnits = false)
{
    public const string Examples = "now, 06:30, Thu 06:30, tomorrow 6:30, +2h, -20m or 2026-03-02 08:00";

    // About 230 years, which keeps a time well within the range of a timestamp.
    private const double MaxPlainUnits = 1.21e8;

    // For a fact, tomorrow's weekday means tomorrow. It is then refused, and not taken for six days ago.
    private const int MostDaysBack = 5;

    private static readonly Duration FutureLooksBack = Duration.FromHours(3);
    private static readonly Duration PastLooksAhead = Duration.FromHours(12);

    private static readonly string[] DatedFormats = ["yyyy-M-d", "yyyy-M-d H:mmK", "yyyy-M-d H:mm:ss.FFFFFFFK"];

    /// <summary>Any of <see cref="Examples"/>, or a date and time with an offset. Null for all else.</summary>
    public Instant? Parse(string text, Tense tense = Tense.Future)
    {
        text = text.Trim();
        if (PlainUnits && double.TryParse(text, CultureInfo.InvariantCulture, out var minutes))
        {
            return Math.Abs(minutes) < MaxPlainUnits
                ? Instant.FromUnixTimeSeconds((long)Math.Round(NodaConstants.SecondsPerMinute * minutes))
                : null;
        }

        return ParseUndated(text, tense) ?? ParseDated(text);
    }

    /// <summary>Only the forms that depend on now. Null for all else.</summary>
    public Instant? ParseUndated(string text, Tense tense = Tense.Future)
    {
        text = text.Trim().ToLowerInvariant();
        if (text is "now")
            return Now;
        if (text is ['+' or '-', .. var length])
            return TypedDuration.Parse(length) is { } time ? Shifted(text[0] == '+' ? time : -time) : null;
        if (DayAndTime().Match(text) is not { Success: true } match)
            return null;

        var timeOfDay = new LocalTime(Number("hour"), Number("minute"));
        return DateOf(match.Groups["day"].Value, timeOfDay, tense) is { } date ? At(date, timeOfDay) : null;

        int Number(string group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
    }

    private static IsoDayOfWeek? WeekdayOf(string word) => Enum.GetValues<IsoDayOfWeek>()
        .Where(day => day != IsoDayOfWeek.None && $"{day}".StartsWith(word, StringComparison.OrdinalIgnoreCase))
        .Cast<IsoDayOfWeek?>()
        .FirstOrDefault();

    [GeneratedRegex(@"^((?<day>[a-z]{3,9})\s+)?(?<hour>[01]?[0-9]|2[0-3]):(?<minute>[0-5][0-9])$")]
    private static partial Regex DayAndTime();

    private Instant Shifted(TimeSpan time) => Now + Duration.FromSeconds((long)time.TotalSeconds);

    private Instant At(LocalDate date, LocalTime time) => date.At(time).InZoneLeniently(Zone).ToInstant();

    private LocalDate? DateOf(string word, LocalTime time, Tense tense)
    {
        var today = Now.InZone(Zone).Date;
        return word switch
        {
            "" when tense == Tense.Past && At(today, time) > Now + PastLooksAhead => today.PlusDays(-1),
            "" when tense == Tense.Future && At(today, time) < Now - FutureLooksBack => today.PlusDays(1),
            "" or "today" => today,
            "tomorrow" => today.PlusDays(1),
            "yesterday" => today.PlusDays(-1),
            _ when WeekdayOf(word) is { } weekday =>
                today.PlusDays(tense == Tense.Past ? -MostDaysBack : 0).With(DateAdjusters.NextOrSame(weekday)),
            _ => null,
        };
    }

    private Instant? ParseDated(string text)
    {
        var spaced = text.Replace('T', ' ');
        var culture = CultureInfo.InvariantCulture;
        if (!DateTime.TryParseExact(spaced, DatedFormats, culture, DateTimeStyles.AdjustToUniversal, out var time))
            return null;
        if (time.Year is < 1000 or > 9000)
            return null;

        var hadOffset = time.Kind == DateTimeKind.Utc;
        var moment = LocalDateTime.FromDateTime(time).InZoneLeniently(hadOffset ? DateTimeZone.Utc : Zone).ToInstant();
        return Instant.FromUnixTimeSeconds(moment.ToUnixTimeSeconds());
    }
}
