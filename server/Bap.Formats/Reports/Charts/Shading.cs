using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>How a chart fills one kind of area. Each has a pattern or a lightness of its own, for grey print.</summary>
internal sealed record Shading(XBrush? Fill, Shading.Hatching Pattern = Shading.Hatching.None, XPen? Pen = null)
{
    private const double HatchWidth = 0.4;
    private const double HatchSpacing = 3.5;
    private const double DotSpacing = 5;

    // Limits the size of the file. A person's plan may have thousands of clashes on one page.
    private const int MostPatterned = 200;

    internal enum Hatching
    {
        None,
        Diagonal,
        Crossed,
        Upright,
        Dotted,
        Outlined,
    }

    public static Shading ClosedHours { get; } = new(PdfColours.Closed);

    public static Shading Closure { get; } = new(PdfColours.Closure, Hatching.Crossed, PenOf(PdfColours.Slate));

    public static Shading Shallow { get; } = new(
        PdfColours.Shallow, Hatching.Dotted, new XPen(PdfColours.Sand.Color, 0.6) { DashPattern = [1, 7] });

    public static Shading Window { get; } = new(
        PdfColours.Window, Hatching.Outlined, new XPen(PdfColours.WindowEdge.Color, 0.6) { DashPattern = [4, 2] });

    public static Shading Stopped { get; } = new(null, Hatching.Upright, PenOf(PdfColours.Stopped));

    public static Shading WaitingToSail { get; } = new(XBrushes.White, Hatching.Diagonal, PenOf(PdfColours.Navy));

    public static Shading Clash { get; } = new(PdfColours.Red, Hatching.Crossed, PenOf(XBrushes.White));

    public void Draw(PdfPages pages, XRect box)
    {
        DrawFill(pages, box);
        DrawPattern(pages, box);
    }

    public void Draw(PdfPages pages, IEnumerable<XRect> boxes)
    {
        var visible = boxes.Where(HasArea).Distinct().ToList();
        foreach (var box in visible)
            DrawFill(pages, box);
        foreach (var box in visible.Take(MostPatterned))
            DrawPattern(pages, box);
    }

    public void DrawFill(PdfPages pages, XRect box)
    {
        if (Fill is not null && HasArea(box))
            pages.Fill(Fill, box);
    }

    public void DrawPattern(PdfPages pages, XRect box)
    {
        if (!HasArea(box))
            return;

        if (Pattern is Hatching.Diagonal or Hatching.Crossed)
            DrawDiagonals(pages, box);
        if (Pattern is Hatching.Upright)
            DrawUprights(pages, box);
        if (Pattern is Hatching.Dotted)
            DrawDots(pages, box);
        if (Pattern is Hatching.Outlined)
            pages.Outline(Pen!, box);
    }

    private static bool HasArea(XRect box) => box is { Width: > 0, Height: > 0 };

    private static XPen PenOf(XSolidBrush colour) => new(colour.Color, HatchWidth);

    private void DrawDiagonals(PdfPages pages, XRect box)
    {
        // Each line rises to the right, and would meet the box's top edge so far from its left.
        for (var reach = HatchSpacing / 2; reach < box.Width + box.Height; reach += HatchSpacing)
        {
            var left = Math.Max(0, reach - box.Height);
            var right = Math.Min(box.Width, reach);
            pages.Line(Pen!, box.X + left, box.Y + reach - left, box.X + right, box.Y + reach - right);
            if (Pattern is Hatching.Crossed)
                pages.Line(Pen!, box.Right - left, box.Y + reach - left, box.Right - right, box.Y + reach - right);
        }
    }

    private void DrawUprights(PdfPages pages, XRect box)
    {
        var gaps = Math.Ceiling(box.Width / HatchSpacing);
        for (var line = 0; line <= gaps; line++)
        {
            var x = box.X + (box.Width * line / gaps);
            pages.Line(Pen!, x, box.Top, x, box.Bottom);
        }
    }

    private void DrawDots(PdfPages pages, XRect box)
    {
        for (var y = box.Top + (DotSpacing / 2); y < box.Bottom; y += DotSpacing)
            pages.Line(Pen!, box.Left, y, box.Right, y);
    }
}
