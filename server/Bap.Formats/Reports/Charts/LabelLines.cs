using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Fills lines of text into a width and a height. What does not fit is refused, and leaves no trace.</summary>
internal sealed class LabelLines(PdfPages pages, double width, double height)
{
    private readonly List<Label.Run> runs = [];
    private double bottom;

    public IReadOnlyList<Label.Run> Runs => runs;

    /// <summary>How many more lines of that style there is room for.</summary>
    public int LinesLeft(PdfStyle style) => (int)((height - bottom) / Label.LineHeight(style));

    /// <summary>Adds all of these as new lines, or none.</summary>
    public bool TryAdd(PdfStyle style, params string[] lines)
    {
        if (LinesLeft(style) < lines.Length)
            return false;

        var widths = Array.ConvertAll(lines, line => pages.Measure(line, style));
        if (widths.Max() > width)
            return false;

        foreach (var (line, lineWidth) in lines.Zip(widths))
        {
            runs.Add(new(line, style, new XRect(0, bottom, lineWidth, Label.LineHeight(style))));
            bottom += Label.LineHeight(style);
        }

        return true;
    }

    /// <summary>Adds text to the last line, in a style that is no larger than that line's.</summary>
    public bool TryContinue(PdfStyle style, string text)
    {
        if (runs is not [.., var last])
            return false;

        var top = last.Area.Top + Label.Baseline(last.Style) - Label.Baseline(style);
        var area = new XRect(last.Area.Right, top, pages.Measure(text, style), Label.LineHeight(style));
        if (area.Right > width)
            return false;

        if (style == last.Style)
            runs[^1] = new(last.Text + text, style, XRect.Union(last.Area, area));
        else
            runs.Add(new(text, style, area));
        return true;
    }
}
