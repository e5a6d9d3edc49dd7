using System.Text.RegularExpressions;
using Bap.Planning;
using NodaTime;
using NodaTime.Text;

namespace Bap.Formats.Values;

/// <summary>Reads dates and times that start with the year, the one order that cannot be mistaken.</summary>
internal static partial class MomentParser
{
    private const string Example = "such as 2026-03-02 08:00";

    private static readonly LocalDatePattern DatePattern = LocalDatePattern.CreateWithInvariantCulture("uuuu-M-d");

    [GeneratedRegex(
        """
        ^(?<date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2})
        ( (T|\s+) (?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?) ((?<=:..:..)\.0+)?
          \s* (?<offset>Z|UTC|[+-][0-9]{2}(:?[0-9]{2})?)? )?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex YearFirst { get; }

    [GeneratedRegex("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}")]
    private static partial Regex YearLast { get; }

    /// <param name="zone">That of a time without an offset.</param>
    /// <param name="warn">Is told when the text names no one moment, and which was taken.</param>
    public static Instant Parse(string text, DateTimeZone zone, Action<string> warn)
    {
        var match = YearFirst.Match(text);
        if (!match.Success)
        {
            throw new FormatException(YearLast.IsMatch(text)
                ? $"must start with the year, so that day and month cannot be mixed up, {Example}"
                : $"is not a date and time; write it {Example}");
        }

        var local = Date(match.Groups["date"].Value.Replace('/', '-')).AtMidnight();
        if (match.Groups["time"] is { Success: true } time)
            local = local.PlusSeconds(TimeOfDay(time.Value));
        else
            warn($"has no time of day, so {local.Date:R} is taken as 00:00");

        return match.Groups["offset"] is { Success: true } offset
            ? local.WithOffset(OffsetOf(offset.Value)).ToInstant()
            : InZone(local, zone, warn);
    }

    public static LocalDate Date(string text) =>
        !DatePattern.Parse(text).TryGetValue(default, out var date)
            ? throw new FormatException("has a date that is not in the calendar; write year, month and day, such as 2026-03-02")
        : date.Year is < Limits.FirstYear or > Limits.LastYear
            ? throw new FormatException($"must be in the years {Limits.FirstYear} to {Limits.LastYear}")
        : date;

    /// <summary>Clock seconds after midnight. 24:00 is the end of the day.</summary>
    public static int TimeOfDay(string text) => text.Split(':').Select(int.Parse).Append(0).ToArray() switch
    {
        [< 24 and var hour, < 60 and var minute, < 60 and var second, ..] => (hour * 3600) + (minute * 60) + second,
        [24, 0, 0, ..] => NodaConstants.SecondsPerDay,
        _ => throw new FormatException($"has the time {text}, which no clock shows; use 00:00 to 24:00"),
    };

    private static Offset OffsetOf(string text) =>
        char.IsLetter(text[0]) ? Offset.Zero
        : OffsetPattern.CreateWithInvariantCulture("I").Parse(text.Replace(":", "")).TryGetValue(default, out var offset) ? offset
        : throw new FormatException("has an offset from UTC that no place has; write it such as -03:00, or leave it out");

    private static Instant InZone(LocalDateTime local, DateTimeZone zone, Action<string> warn)
    {
        var taken = zone.AtLeniently(local);
        switch (zone.MapLocal(local).Count)
        {
            case 0:
                warn($"is taken as {taken:uuuu-MM-dd HH:mm}, because the clocks of {zone.Id} skip {local:HH:mm} that day");
                break;
            case 2:
                warn($"is taken as the first {local:HH:mm} of {local.Date:R}, which comes twice in {zone.Id}; "
                    + $"for the second, add {zone.MapLocal(local).Last().Offset:m} to the time");
                break;
        }

        return taken.ToInstant();
    }
}
