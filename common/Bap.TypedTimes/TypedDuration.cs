using System.Globalization;
using System.Text.RegularExpressions;

namespace Bap.TypedTimes;

/// <summary>Reads a length of time as a person types it.</summary>
public static partial class TypedDuration
{
    private static readonly decimal MaxTicks = TimeSpan.FromDays(100 * 365).Ticks;

    /// <summary>
    /// Reads <c>45m</c>, <c>1.5s</c>, <c>1h30m</c> or <c>08:15</c>. Null for all else: a bare number has no unit.
    /// </summary>
    public static TimeSpan? Parse(string text)
    {
        var match = WithUnits().Match(text) is { Success: true } withUnits ? withUnits : WithColons().Match(text);
        if (!match.Success)
            return null;

        var seconds = (Part("d") * 86_400) + (Part("h") * 3_600) + (Part("m") * 60) + Part("s") + (Part("ms") / 1_000);
        var ticks = seconds * TimeSpan.TicksPerSecond;
        return ticks <= MaxTicks ? TimeSpan.FromTicks((long)ticks) : null;

        decimal Part(string unit) =>
            match.Groups[unit].Captures.Sum(number => decimal.Parse(number.Value, CultureInfo.InvariantCulture));
    }

    [GeneratedRegex("""
        ^( (?<ms>[0-9]{1,9}(\.[0-9]{1,9})?)ms
         | (?<s>[0-9]{1,9}(\.[0-9]{1,9})?)s
         | (?<m>[0-9]{1,9}(\.[0-9]{1,9})?)m
         | (?<h>[0-9]{1,9}(\.[0-9]{1,9})?)h
         | (?<d>[0-9]{1,9}(\.[0-9]{1,9})?)d )+$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex WithUnits();

    [GeneratedRegex("^(?<h>[0-9]{1,9}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithColons();
}
