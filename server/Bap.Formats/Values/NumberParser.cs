using System.Globalization;
using System.Text.RegularExpressions;

namespace Bap.Formats.Values;

/// <summary>Reads numbers with a decimal point and no thousands mark.</summary>
internal static partial class NumberParser
{
    [GeneratedRegex(@"^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MaybeThousands { get; }

    [GeneratedRegex("^[0-9]+$")]
    private static partial Regex Digits { get; }

    public static decimal Parse(string text)
    {
        if (MaybeThousands.IsMatch(text))
            throw new FormatException("could be thousands or decimals; write it with no thousands mark and at most two decimals");
        if (decimal.TryParse(text, NumberStyles.Float, null, out var number))
            return number;

        throw new FormatException(
            Digits.IsMatch(text) ? "is too large; check it for extra digits"
            : text.Contains(',') ? "has a comma; write decimals with a point, such as 12.5, and no thousands mark"
            : "is not a number; write it without a unit, such as 12.5, or leave the cell empty");
    }
}
