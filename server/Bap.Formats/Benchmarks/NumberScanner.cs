using System.Globalization;
using System.Text.RegularExpressions;
using Bap.Formats.Diagnostics;
using Bap.Formats.Tables;

namespace Bap.Formats.Benchmarks;

internal readonly record struct ScannedNumber(int Line, int Value);

/// <summary>Splits a benchmark file into its whole numbers.</summary>
internal static partial class NumberScanner
{
    [GeneratedRegex(@"\S+")]
    private static partial Regex Word { get; }

    public static int CountIn(ReadOnlySpan<char> text) => Word.Count(text);

    /// <summary>
    /// Reads no further than is asked for. A word that is no such number is a fault, and stands as zero.
    /// </summary>
    public static IEnumerable<ScannedNumber> In(TextFile file, FindingLog findings)
    {
        var line = 1;
        var counted = 0;
        for (var word = Word.Match(file.Text); word.Success; word = word.NextMatch())
        {
            line += file.Text.AsSpan(counted..word.Index).Count('\n');
            counted = word.Index;
            if (!int.TryParse(word.ValueSpan, NumberStyles.None, null, out var value))
            {
                findings.Refuse(
                    new(file.Name, line, "", word.Value), $"must be a whole number from 0 to {int.MaxValue:N0}");
            }

            yield return new(line, value);
        }
    }
}
