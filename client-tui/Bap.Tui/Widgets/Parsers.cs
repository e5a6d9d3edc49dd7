using System.Globalization;

namespace Bap.Tui.Widgets;

/// <summary>Reads typed numbers. Each gives null for text that is not one.</summary>
internal static class Parsers
{
    /// <summary>No thousands marks: 1,5 must not be taken as 15.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out var number) && double.IsFinite(number) ? number : null;

    public static double? Positive(string text) => Number(text) is > 0 and var number ? number : null;

    public static long? Long(string text) => long.TryParse(text, out var number) ? number : null;

    public static int? Int(string text) => int.TryParse(text, out var number) ? number : null;
}
