using System.Text.RegularExpressions;
using Bap.Planning;
using NodaTime;

namespace Bap.Formats.Values;

/// <summary>Reads lengths of time, such as <c>08:15</c>, <c>1h30m</c> or <c>1.5h</c>, to the second.</summary>
internal static partial class DurationParser
{
    private const string Amount = @"[0-9]+(\.[0-9]+)?";

    [GeneratedRegex("^(?<h>[0-9]+):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]))?$")]
    private static partial Regex Clock { get; }

    [GeneratedRegex(
        $@"^(?=.)((?<d>{Amount})\s*d\s*)?((?<h>{Amount})\s*h\s*)?((?<m>{Amount})\s*m(in)?\s*)?((?<s>{Amount})\s*s)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Units { get; }

    [GeneratedRegex($"^{Amount}$")]
    private static partial Regex BareNumber { get; }

    public static Duration Parse(string text)
    {
        var match = Clock.Match(text) is { Success: true } clock ? clock : Units.Match(text);
        if (!match.Success)
        {
            throw new FormatException(BareNumber.IsMatch(text)
                ? "has no unit; add h for hours or m for minutes, such as 12h or 45m"
                : "is not a length of time; write it such as 08:15, 45m, 12h or 1h30m");
        }

        var seconds = Math.Round((((((Part("d") * 24) + Part("h")) * 60) + Part("m")) * 60) + Part("s"));
        return seconds <= Limits.LongestDuration.TotalSeconds
            ? Duration.FromSeconds((long)seconds)
            : throw new FormatException($"must be at most {Limits.LongestDuration.Days} days");

        double Part(string unit) => match.Groups[unit] is { Success: true } part ? double.Parse(part.ValueSpan) : 0;
    }
}
