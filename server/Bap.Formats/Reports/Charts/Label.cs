using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>A name and some details, laid out so that they stay within a box. <see cref="Labels"/> makes it.</summary>
/// <param name="IsUpright">Whether its lines run up the page.</param>
/// <param name="Completeness">Higher for a label that has more of the details, or more important ones.</param>
internal sealed record Label(XRect Box, bool IsUpright, IReadOnlyList<Label.Run> Runs, double Completeness)
{
    // In sizes of the font. Lines are as close as its accents and descenders allow.
    private const double Leading = 1.17;
    private const double Ascent = 0.93;

    /// <summary>The part of the box that the text covers.</summary>
    public XRect Area
    {
        get
        {
            var text = Runs.Select(run => run.Area).Aggregate(XRect.Union);
            return IsUpright
                ? new XRect(Box.X + text.Y, Box.Bottom - text.Right, text.Height, text.Width)
                : XRect.Offset(text, Box.X, Box.Y);
        }
    }

    public static double LineHeight(PdfStyle style) => Leading * style.Font.Size;

    /// <summary>From the top of its line.</summary>
    public static double Baseline(PdfStyle style) => Ascent * style.Font.Size;

    /// <summary>The same text in the middle of its box.</summary>
    public Label Centred()
    {
        var shift = Box.Center - Area.Center;
        return this with { Box = XRect.Offset(Box, shift) };
    }

    /// <param name="background">Hides the lines and patterns behind the text.</param>
    public void Draw(PdfPages pages, XBrush? background = null)
    {
        if (IsUpright)
            pages.Upwards(Box.BottomLeft, () => DrawAt(pages, default, background));
        else
            DrawAt(pages, Box.TopLeft, background);
    }

    private void DrawAt(PdfPages pages, XPoint origin, XBrush? background)
    {
        var placed = Runs.Select(run => run with { Area = XRect.Offset(run.Area, origin.X, origin.Y) }).ToList();
        if (background is not null)
            placed.ForEach(run => pages.Fill(background, run.Area));
        foreach (var (text, style, area) in placed)
            pages.Write(text, style, area.X, area.Y + Baseline(style) - style.Font.Size);
    }

    /// <summary>Text in one style on one line.</summary>
    /// <param name="Area">From the corner at which the label's first line begins.</param>
    internal sealed record Run(string Text, PdfStyle Style, XRect Area);
}
