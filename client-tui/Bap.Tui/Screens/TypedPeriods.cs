using Bap.Client.Text;
using Bap.TypedTimes;
using Bap.V1;

namespace Bap.Tui.Screens;

/// <summary>
/// Reads typed periods such as <c>Thu 06:00/11:30; now/+2h #3</c>. An end that names no day counts from its start.
/// </summary>
internal sealed class TypedPeriods(PortClock clock)
{
    // A stretch or cranes may follow a period.
    private static readonly char[] SuffixStarts = ['@', '#'];

    public static IEnumerable<string> Items(string text) =>
        text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null unless it is two times with a slash between. It may end before it starts.</summary>
    public Period? Parse(string item)
    {
        if (item.Split('/', StringSplitOptions.TrimEntries) is not [var first, var last])
            return null;
        if (clock.Parse(first) is not { } start)
            return null;

        var namesNoDay = last.StartsWith('+') || TimeOnly.TryParseExact(last, "H:mm", out _);
        var end = namesNoDay ? clock.From(start).Parse(last) : clock.Parse(last);
        return end is null ? null : new Period { Start = start, End = end };
    }

    /// <summary>The periods that lack a date, in full. Null if none does.</summary>
    public string? Echo(string text)
    {
        var periods = Items(text).Select(ParseIfUndated).OfType<Period>().ToList();
        var inFull = periods.Select(period => $"{clock.InFull(period.Start)} to {clock.InFull(period.End)}");
        return periods.Count == 0 ? null : string.Join("; ", inFull);
    }

    /// <summary>The text as a file would have it. What is not understood stays, for the server to judge.</summary>
    public string WithDates(string text) => string.Join("; ", Items(text).Select(ItemWithDates));

    private static string TimesOf(string item) => item.Split(SuffixStarts)[0];

    private string ItemWithDates(string item) => ParseIfUndated(item) is { } period
        ? $"{clock.Exact(period.Start)}/{clock.Exact(period.End)} {item[TimesOf(item).Length..]}".TrimEnd()
        : item;

    private Period? ParseIfUndated(string item)
    {
        var times = TimesOf(item);
        return times.Split('/').Any(end => clock.ParseUndated(end, Tense.Future) is not null) ? Parse(times) : null;
    }
}
