using Bap.Formats.Diagnostics;
using Bap.Planning.Model;

namespace Bap.Formats.Values;

/// <summary>Reads the part of a quay that may follow a value: <c>VALUE @FROM-TO</c>.</summary>
internal static class StretchParser
{
    public static (string Value, Stretch? Stretch) Split(string text, char? decimalMark)
    {
        var at = text.LastIndexOf('@');
        if (at < 0)
            return (text, null);

        var ends = text[(at + 1)..].Split(['-', '–'], StringSplitOptions.TrimEntries);
        if (ends is not [[_, ..] from, [_, ..] to])
        {
            throw new FormatException(
                $"has the unclear stretch \"{Excerpt.Shorten(text[at..])}\"; write metres such as @300-420");
        }

        return (text[..at].Trim(), new Stretch(Metres(from), Metres(to)));

        decimal Metres(string end) => NumberParser.Metres(end, note: "", decimalMark);
    }
}
