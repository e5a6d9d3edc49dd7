using PdfSharp.Drawing;

namespace Bap.Formats.Reports;

/// <summary>A size and a colour of text.</summary>
internal sealed record PdfStyle(XFont Font, XBrush Brush)
{
    public static PdfStyle Title { get; } = new(ReportFont.Of(20, isBold: true), PdfColours.Navy);

    public static PdfStyle Figure { get; } = new(ReportFont.Of(15, isBold: true), PdfColours.Navy);

    public static PdfStyle Heading { get; } = new(ReportFont.Of(12, isBold: true), PdfColours.Navy);

    public static PdfStyle Body { get; } = new(ReportFont.Of(8), XBrushes.Black);

    public static PdfStyle Strong { get; } = new(ReportFont.Of(8, isBold: true), XBrushes.Black);

    public static PdfStyle Quiet { get; } = Body with { Brush = PdfColours.Slate };

    public static PdfStyle Alarm { get; } = Strong with { Brush = PdfColours.Red };

    public static PdfStyle Small { get; } = new(ReportFont.Of(6), XBrushes.Black);

    public static PdfStyle Axis { get; } = Small with { Brush = PdfColours.Slate };

    public double LineHeight => 1.3 * Font.Size;
}
