using System.Text.RegularExpressions;
using NodaTime;

namespace Bap.Formats.Values;

/// <summary>Reads <c>START/END</c>. Where the dates have slashes, " - " or " to " is between.</summary>
internal static partial class PeriodParser
{
    [GeneratedRegex(@"\s(?:-|–|/|to|a)\s")]
    private static partial Regex Between { get; }

    public static Interval Parse(string text, Func<string, Instant> readMoment)
    {
        var ends = Between.IsMatch(text) ? Between.Split(text) : text.Split('/');
        if (ends is not [var first, var last])
            throw new FormatException("must be periods such as 2026-03-02 08:00/2026-03-03 18:00, with ; between them");

        var start = readMoment(first.Trim());
        var end = readMoment(last.Trim());
        return start < end
            ? new(start, end)
            : throw new FormatException($"must each end after they start, but {text} does not");
    }
}
