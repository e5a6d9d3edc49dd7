using PdfSharp.Drawing;

namespace Bap.Formats.Reports;

/// <summary>The report's colours. They also differ in lightness, for reports that are printed in grey.</summary>
internal static class PdfColours
{
    public static XSolidBrush Navy { get; } = Of(0x17375E);

    public static XSolidBrush Slate { get; } = Of(0x5A6573);

    public static XSolidBrush Red { get; } = Of(0xB3261E);

    public static XSolidBrush Rule { get; } = Of(0xC9D0D8);

    public static XSolidBrush Band { get; } = Of(0xEAF0F6);

    public static XSolidBrush Alongside { get; } = Of(0xCFE2F6);

    public static XSolidBrush Late { get; } = Of(0xFAD0CA);

    public static XSolidBrush Early { get; } = Of(0xBFE3C0);

    public static XSolidBrush OutOfWindow { get; } = Of(0xDDC9EE);

    public static XSolidBrush Window { get; } = Of(0xF0F7EE);

    public static XSolidBrush WindowEdge { get; } = Of(0x5E9460);

    public static XSolidBrush Waiting { get; } = Of(0xB86E00);

    public static XSolidBrush Closed { get; } = Of(0xE6E6E6);

    public static XSolidBrush Closure { get; } = Of(0xC4C4C4);

    public static XSolidBrush Shallow { get; } = Of(0xFBF4DF);

    public static XSolidBrush Sand { get; } = Of(0xB39B5E);

    public static XSolidBrush Stopped { get; } = Of(0x7B5AA6);

    public static XSolidBrush Water { get; } = Of(0xDCEFF1);

    public static XSolidBrush Teal { get; } = Of(0x1D7483);

    public static XSolidBrush Cranes { get; } = Of(0x93B4D8);

    private static XSolidBrush Of(int rgb) => new(XColor.FromArgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF));
}
