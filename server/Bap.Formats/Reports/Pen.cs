using PdfSharp.Drawing;

namespace Bap.Formats.Reports;

/// <summary>A size and a colour of text.</summary>
internal sealed record Pen(XFont Font, XBrush Brush)
{
    public static Pen Title { get; } = new(Typeface.Of(20, isBold: true), Colours.Navy);

    public static Pen Figure { get; } = new(Typeface.Of(15, isBold: true), Colours.Navy);

    public static Pen Heading { get; } = new(Typeface.Of(12, isBold: true), Colours.Navy);

    public static Pen Body { get; } = new(Typeface.Of(8), XBrushes.Black);

    public static Pen Strong { get; } = new(Typeface.Of(8, isBold: true), XBrushes.Black);

    public static Pen Quiet { get; } = Body with { Brush = Colours.Slate };

    public static Pen Alarm { get; } = Strong with { Brush = Colours.Red };

    public static Pen Small { get; } = new(Typeface.Of(6), XBrushes.Black);

    public static Pen Tiny { get; } = new(Typeface.Of(4.8), XBrushes.Black);

    public double LineHeight => 1.3 * Font.Size;
}

/// <summary>They also differ in lightness, for reports that are printed in grey.</summary>
internal static class Colours
{
    public static XSolidBrush Navy { get; } = Of(0x17375E);

    public static XSolidBrush Slate { get; } = Of(0x5A6573);

    public static XSolidBrush Red { get; } = Of(0xB3261E);

    public static XSolidBrush Rule { get; } = Of(0xC9D0D8);

    public static XSolidBrush Band { get; } = Of(0xEAF0F6);

    public static XSolidBrush Alongside { get; } = Of(0xC3DAF2);

    public static XSolidBrush Late { get; } = Of(0xF0958B);

    public static XSolidBrush Waiting { get; } = Of(0xD98A00);

    public static XSolidBrush Closed { get; } = Of(0xE6E6E6);

    public static XSolidBrush Closure { get; } = Of(0x858585);

    private static XSolidBrush Of(int rgb) => new(XColor.FromArgb(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF));
}
