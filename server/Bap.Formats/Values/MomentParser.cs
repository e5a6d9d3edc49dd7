using System.Text.RegularExpressions;
using NodaTime;

namespace Bap.Formats.Values;

/// <summary>Reads a date with its time of day, as text or as a spreadsheet's serial number of days.</summary>
internal static partial class MomentParser
{
    // From 1954 to 2199. A smaller number is more likely something else.
    private const double FirstSerial = 20_000;
    private const double LastSerial = 109_575;

    private const int SerialOf1904 = 1_462;

    // A spreadsheet's serial number is the shortest way to write a date.
    private const int FewestDigitsInDate = 5;

    private static readonly LocalDate SerialEpoch = new(1899, 12, 30);

    [GeneratedRegex("^[0-9]{5,6}([.,][0-9]+)?$")]
    private static partial Regex Serial { get; }

    [GeneratedRegex("^0([.,][0-9]+)?$")]
    private static partial Regex DayFraction { get; }

    /// <summary>Whether the text has enough digits for a date, or a time of day, rightly written or not.</summary>
    public static bool MayBe(string text) => HasDigitsOfDate(text) || text.Contains(':');

    public static bool HasDigitsOfDate(string text) => text.Count(char.IsAsciiDigit) >= FewestDigitsInDate;

    /// <param name="zone">That of a time without an offset.</param>
    /// <param name="warn">Is told when the text names no one moment, and which was taken.</param>
    /// <param name="time">The time of day, where it has a column of its own.</param>
    public static Instant Parse(
        string text, DateTimeZone zone, ValueConventions conventions, Action<string> warn, string time = "")
    {
        var (date, timeOfDay) = SplitDate(text, conventions)
            ?? throw new FormatException("is not a date and time; write it such as 2026-03-02 08:00");
        if (time != "")
            timeOfDay = TimeFromOwnColumn(time, besideDate: timeOfDay, conventions);
        if (timeOfDay == "")
        {
            warn($"has no time of day, so {date:R} is taken as 00:00");
            return InZone(date.AtMidnight(), zone, warn);
        }

        var local = date.AtMidnight().PlusSeconds(TimeOfDayParser.Seconds(timeOfDay));
        return TimeOfDayParser.OffsetIn(timeOfDay) is { } offset
            ? local.WithOffset(offset).ToInstant()
            : InZone(local, zone, warn);
    }

    private static string TimeFromOwnColumn(string text, string besideDate, ValueConventions conventions)
    {
        // A column of dates may show midnight, and one of times may carry a date of its own.
        var time = DayFraction.IsMatch(text)
            ? TimeOf(NumberParser.WithEitherMark(text))
            : SplitDate(text, conventions)?.After ?? $" {text}";
        var secondsBesideDate = besideDate == "" ? 0 : TimeOfDayParser.Seconds(besideDate);
        if (secondsBesideDate != 0 && secondsBesideDate != TimeOfDayParser.Seconds(time))
            throw new FormatException($"has a time of day, but so has the next column: {text}");
        return time;
    }

    private static (LocalDate Date, string After)? SplitDate(string text, ValueConventions conventions)
    {
        if (!Serial.IsMatch(text))
            return DateParser.Parse(text, conventions.DateOrder);

        var days = NumberParser.WithEitherMark(text) + (conventions.CountsFrom1904 ? SerialOf1904 : 0);
        if (days is < FirstSerial or >= LastSerial)
            return null;

        var fraction = days % 1;
        return (SerialEpoch.PlusDays((int)days), fraction == 0 ? "" : TimeOf(fraction));
    }

    /// <summary>As it would stand after a date.</summary>
    private static string TimeOf(double fractionOfDay)
    {
        var seconds = (int)Math.Round(fractionOfDay * NodaConstants.SecondsPerDay);
        return $" {seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00}";
    }

    private static Instant InZone(LocalDateTime local, DateTimeZone zone, Action<string> warn)
    {
        var taken = zone.AtLeniently(local);
        var mapping = zone.MapLocal(local);
        if (mapping.Count == 0)
        {
            warn($"is taken as {taken:uuuu-MM-dd HH:mm}, because the clocks of {zone.Id} skip {local:HH:mm} that day");
        }
        else if (mapping.Count == 2)
        {
            warn($"is taken as the first {local:HH:mm} of {local.Date:R}, which comes twice in {zone.Id}; "
                + $"for the second, add {mapping.Last().Offset:m} to the time");
        }

        return taken.ToInstant();
    }
}
