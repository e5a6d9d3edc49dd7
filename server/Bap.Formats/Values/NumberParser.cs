using System.Globalization;
using System.Text.RegularExpressions;

namespace Bap.Formats.Values;

/// <summary>
/// Reads numbers with either decimal mark and any thousands mark, and lengths and amounts made of them.
/// </summary>
internal static partial class NumberParser
{
    // Far past every limit of the model, and small enough to multiply by a unit.
    private const decimal TooLarge = 1e18m;

    // With thousands marks.
    [GeneratedRegex(
        "^[+-]?[1-9][0-9]{0,2}(?<mark>[.,' \u202F’])[0-9]{3}(\\k<mark>[0-9]{3})*"
        + "(?!\\k<mark>)(?<decimals>[.,][0-9]+)?$")]
    private static partial Regex Grouped { get; }

    [GeneratedRegex("^[+-]?([0-9]+|[0-9]*(?<mark>[.,])[0-9]+|[0-9]+(?<mark>[.,]))([eE][+-]?[0-9]{1,3})?$")]
    private static partial Regex Plain { get; }

    [GeneratedRegex(@"^(?<number>.*[0-9])\s*(?<unit>\p{L}+)\.?$")]
    private static partial Regex WithUnit { get; }

    [GeneratedRegex(@"^([A-Z]{0,3}\p{Sc}|[A-Z]{3})\s*|\s*(\p{Sc}|[A-Z]{3})$")]
    private static partial Regex Currency { get; }

    [GeneratedRegex("[0-9]+([.,][0-9]+)+")]
    private static partial Regex WithMarks { get; }

    /// <param name="decimalMark">The file's, which tells what 1,200 is.</param>
    public static decimal Parse(string text, char? decimalMark)
    {
        var bare = WithoutThousandsMarks(text, decimalMark).Replace(',', '.');
        if (!Plain.IsMatch(bare))
            throw new FormatException("is not a number; write it such as 12.5, or leave the cell empty");
        if (!decimal.TryParse(bare, NumberStyles.Float, null, out var number) || Math.Abs(number) >= TooLarge)
            throw new FormatException("is too large; check it for extra digits");
        return number;
    }

    /// <param name="note">What the header says of the unit, for a number that has none.</param>
    public static decimal Metres(string text, string note, char? decimalMark)
    {
        var match = WithUnit.Match(text);
        var unit = match.Success ? match.Groups["unit"].Value : note;
        var size = Units.SizeOf(unit, ColumnKind.Metres);
        if (match.Success && size is null)
            throw new FormatException("is not in metres or feet");

        var number = Parse(match.Success ? match.Groups["number"].Value : text, decimalMark);
        return size is null or 1 ? number : Math.Round(number * size.Value, 2);
    }

    public static decimal Amount(string text, char? decimalMark) => Parse(Currency.Replace(text, ""), decimalMark);

    /// <summary>A whole number. Where nothing shows the decimal mark, 1,200 and 1.200 are both thousands.</summary>
    public static int Count(string text, char? decimalMark)
    {
        var number = Parse(text, decimalMark ?? (text.Contains('.') ? ',' : '.'));
        if (!decimal.IsInteger(number))
            throw new FormatException("must be a whole number");
        return Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw new FormatException("is too large; check it for extra digits");
    }

    /// <summary>Reads digits with at most one mark, which is the decimal one.</summary>
    public static double WithEitherMark(string digits) => double.Parse(digits.Replace(',', '.'));

    /// <summary>Such a number in a group of a match, or 0 if the group is absent.</summary>
    public static double InGroup(Match match, string group) =>
        match.Groups[group] is { Success: true } found ? WithEitherMark(found.Value) : 0;

    /// <summary>The decimal mark of each number in a text that can be read in only one way.</summary>
    public static IEnumerable<char> DecimalMarksIn(string text)
    {
        foreach (var number in WithMarks.Matches(text).Select(match => match.Value))
        {
            var grouped = Grouped.Match(number);
            var isPlain = Plain.IsMatch(number);
            if (isPlain && !grouped.Success)
                yield return number.First(char.IsPunctuation);
            else if (grouped.Success && !isPlain)
                yield return grouped.Groups["mark"].Value == "," ? '.' : ',';
        }
    }

    private static string WithoutThousandsMarks(string text, char? decimalMark)
    {
        if (Grouped.Match(text) is not { Success: true } grouped)
            return text;

        var mark = grouped.Groups["mark"].Value;
        var mayBeDecimals = Plain.IsMatch(text);
        if (mayBeDecimals && decimalMark is null)
        {
            throw new FormatException(
                "could be thousands or decimals; write it with no thousands mark and at most two decimals");
        }

        return mayBeDecimals && mark[0] == decimalMark ? text : text.Replace(mark, "");
    }
}
