using System.Text.RegularExpressions;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Values;

/// <summary>Reads a weekday with a time of day, such as <c>Thu 12:00</c>, <c>quinta-feira 12h</c>.</summary>
internal static partial class WeeklyTimeParser
{
    private const string Shape = "must be a weekday and a time, such as Thu 12:00";
    private const string Day = @"(?<day>[\p{L}\p{M}]+|[2-6]\.?[ªºa°])\.?([\s-]*feira)?";

    // Two letters mean other days in other languages, so only the English ones are read.
    private const int ShortestStart = 3;

    private static readonly Dictionary<IsoDayOfWeek, string[]> Names = new()
    {
        [IsoDayOfWeek.Monday] = ["monday", "segunda", "lunes", "mo", "2a"],
        [IsoDayOfWeek.Tuesday] = ["tuesday", "terca", "martes", "tu", "3a"],
        [IsoDayOfWeek.Wednesday] = ["wednesday", "quarta", "miercoles", "we", "4a", "weds"],
        [IsoDayOfWeek.Thursday] = ["thursday", "quinta", "jueves", "th", "5a"],
        [IsoDayOfWeek.Friday] = ["friday", "sexta", "viernes", "fr", "6a"],
        [IsoDayOfWeek.Saturday] = ["saturday", "sabado", "sa"],
        [IsoDayOfWeek.Sunday] = ["sunday", "domingo", "su"],
    };

    [GeneratedRegex($"^{Day}(?<time>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex DayFirst { get; }

    [GeneratedRegex($@"^(?<time>[0-9].*?)[\s,]+{Day}$", RegexOptions.IgnoreCase)]
    private static partial Regex DayLast { get; }

    /// <summary>24:00 is the start of the next day.</summary>
    public static WeeklyTime Parse(string text)
    {
        var match = DayFirst.IsMatch(text) ? DayFirst.Match(text) : DayLast.Match(text);
        if (!match.Success || DayOf(match.Groups["day"].Value) is not { } day || match.Groups["time"].Length == 0)
            throw new FormatException(Shape);

        var time = $" {match.Groups["time"].Value}";
        if (TimeOfDayParser.OffsetIn(time) is not null)
            throw new FormatException("must be a local time, without a zone or an offset");

        var seconds = TimeOfDayParser.Seconds(time);
        if (seconds < NodaConstants.SecondsPerDay)
            return new(day, LocalTime.FromSecondsSinceMidnight(seconds));
        return new(day == IsoDayOfWeek.Sunday ? IsoDayOfWeek.Monday : day + 1, LocalTime.Midnight);
    }

    private static IsoDayOfWeek? DayOf(string written)
    {
        var start = char.IsAsciiDigit(written[0]) ? $"{written[0]}a" : TextFolding.Fold(written);
        return Names.Where(day => day.Value.Any(Fits)).ToList() is [var only] ? only.Key : null;

        bool Fits(string name) =>
            name == start || (start.Length >= ShortestStart && name.StartsWith(start, StringComparison.Ordinal));
    }
}
