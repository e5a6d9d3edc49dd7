using NodaTime;

namespace Bap.Formats.Values;

/// <summary>Reads a list of periods, <c>START/END; START/END</c>.</summary>
internal static class ClosuresParser
{
    public static IReadOnlyList<Interval> Parse(string text, DateTimeZone zone, Action<string> warn) =>
    [
        .. text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(closure => Closure(closure, zone, warn)),
    ];

    private static Interval Closure(string text, DateTimeZone zone, Action<string> warn)
    {
        if (text.Split('/', StringSplitOptions.TrimEntries) is not [var first, var last])
            throw new FormatException("must be periods such as 2026-03-02 08:00/2026-03-03 18:00, with ; between them");

        var (start, end) = (MomentParser.Parse(first, zone, warn), MomentParser.Parse(last, zone, warn));
        return start < end ? new(start, end) : throw new FormatException($"must each end after they start, but {text} does not");
    }
}
