using System.Globalization;
using System.Text;
using Bap.Formats.Diagnostics;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Bap.Formats.Reports;

/// <summary>
/// Pages of A4 in landscape, filled from the top. Measures are points from the top left of the text area.
/// </summary>
internal sealed class PdfPages : IDisposable
{
    public const double Width = 770;
    public const double Height = 510;
    public const double RuleWidth = 0.3;

    /// <summary>Printed for a letter that the font lacks.</summary>
    public const char Replacement = '□';

    public const string ReplacementNote = "□ stands for a letter that this report's font cannot print.";

    private const double Margin = 36;
    private const double HeadingRoom = 32;
    private const double GapUnderHeading = 4;
    private const double FooterTop = Height + 12;
    private const double PageNumberWidth = 120;

    private readonly PdfDocument document = new();
    private readonly HashSet<Rune> unprintable = [];
    private XGraphics? graphics;
    private string? pendingHeading;

    public PdfPages() => AddPage();

    /// <summary>To hold while pages are written: the library's fonts and their caches are shared.</summary>
    public static Lock OneAtATime { get; } = new();

    /// <summary>What a heading takes at the top of a page.</summary>
    public static double HeadingHeight => PdfStyle.Heading.LineHeight + GapUnderHeading;

    /// <summary>How far down the page is filled.</summary>
    public double Y { get; set; }

    /// <summary>The letters that were printed as <see cref="Replacement"/>.</summary>
    public IReadOnlySet<Rune> Unprintable => unprintable;

    /// <summary>
    /// Starts a section. The heading is written with the first thing under it, so it never ends a page.
    /// </summary>
    public void Heading(string text) => pendingHeading = text;

    /// <summary>Makes sure of so much room, and tells whether that took a new page.</summary>
    public bool Reserve(double height)
    {
        var needsNewPage = Y > 0 && Y + height + (pendingHeading is null ? 0 : HeadingRoom) > Height;
        if (needsNewPage)
            AddPage();
        if (pendingHeading is not null)
            WriteHeading(pendingHeading);
        pendingHeading = null;
        return needsNewPage;
    }

    /// <summary>Starts a section at the top of a new page.</summary>
    public void StartPage(string heading)
    {
        AddPage();
        WriteHeading(heading);
    }

    public void Paragraph(string text, PdfStyle style)
    {
        foreach (var line in Wrap(text, style, Width))
        {
            Reserve(style.LineHeight);
            Write(line, style, 0, Y);
            Y += style.LineHeight;
        }
    }

    /// <summary>Writes one line as it is. Text from a user must have been through <see cref="Wrap"/>.</summary>
    public void Write(string line, PdfStyle style, double x, double top, bool endsAtX = false)
    {
        var left = endsAtX ? x - Measure(line, style) : x;
        graphics!.DrawString(line, style.Font, style.Brush, left, top + style.Font.Size);
    }

    public void Fill(XBrush brush, double x, double top, double width, double height) =>
        graphics!.DrawRectangle(brush, x, top, width, height);

    public void Fill(XBrush brush, XRect box) => graphics!.DrawRectangle(brush, box);

    /// <summary>Draws a thin line under what is filled so far.</summary>
    public void Rule(double width) => Fill(PdfColours.Rule, 0, Y - RuleWidth, width, RuleWidth);

    public void Outline(XPen pen, XRect box) => graphics!.DrawRectangle(pen, box);

    public void Line(XPen pen, double x1, double y1, double x2, double y2) => graphics!.DrawLine(pen, x1, y1, x2, y2);

    public void Lines(XPen pen, XPoint[] points) => graphics!.DrawLines(pen, points);

    public void Polygon(XBrush brush, XPoint[] points) => graphics!.DrawPolygon(brush, points, XFillMode.Winding);

    /// <summary>Runs a drawing whose origin is the given point, and whose lines of text run up the page.</summary>
    public void Upwards(XPoint origin, Action draw)
    {
        var state = graphics!.Save();
        graphics.TranslateTransform(origin.X, origin.Y);
        graphics.RotateTransform(-90);
        draw();
        graphics.Restore(state);
    }

    /// <summary>Runs a drawing that starts at the given point with a <see cref="Y"/> of 0, at another size.</summary>
    public void Scaled(XPoint origin, double factor, Action draw)
    {
        var state = graphics!.Save();
        graphics.TranslateTransform(origin.X, origin.Y);
        graphics.ScaleTransform(factor);
        Y = 0;
        draw();
        graphics.Restore(state);
        Y = origin.Y + (factor * Y);
    }

    public double Measure(string line, PdfStyle style) => graphics!.MeasureString(line, style.Font).Width;

    /// <summary>
    /// Breaks any text into lines that can be printed, at spaces if it can. The last line ends in an ellipsis if
    /// <paramref name="mostLines"/> are not enough.
    /// </summary>
    public List<string> Wrap(string text, PdfStyle style, double width, int mostLines = int.MaxValue)
    {
        List<string> lines = [];
        var rest = Printable(text, style);
        while (rest.Length > 1)
        {
            var fitting = FittingLength(rest, style, width);
            if (fitting >= rest.Length)
                break;
            if (lines.Count == mostLines - 1)
                return [.. lines, CutShort(rest, style, width)];

            var lastSpace = rest.LastIndexOf(' ', fitting);
            var end = lastSpace > 0 ? lastSpace : fitting;
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart();
        }

        return [.. lines, rest];
    }

    /// <summary>The same for text that has only one line.</summary>
    public string OneLine(string text, PdfStyle style, double width) => Wrap(text, style, width, mostLines: 1)[0];

    /// <summary>Turns control characters into spaces, drops invisible ones, and replaces what the font lacks.</summary>
    public string Printable(string text, PdfStyle style)
    {
        var printable = new StringBuilder();
        foreach (var letter in text.EnumerateRunes())
        {
            if (Rune.GetUnicodeCategory(letter) == UnicodeCategory.Format)
                continue;

            if (Rune.IsWhiteSpace(letter) || Rune.IsControl(letter))
            {
                printable.Append(' ');
            }
            else if (ReportFont.CanPrint(letter, style.Font))
            {
                printable.Append(letter.ToString());
            }
            else
            {
                printable.Append(Replacement);
                unprintable.Add(letter);
            }
        }

        return printable.ToString().Trim();
    }

    /// <summary>Names those of the texts that have letters that could not be printed.</summary>
    public string UnprintableWarning(IEnumerable<string> texts)
    {
        var affected = texts.Where(text => text.EnumerateRunes().Any(unprintable.Contains)).Distinct();
        return $"the report's font cannot print some letters, which show as boxes, in: {Excerpt.List(affected)}. "
            + "An .xlsx export keeps them";
    }

    /// <summary>Writes the footer and the number on every page, and gives the file.</summary>
    /// <param name="subject">What kind of file it is, unless it is a plan's report.</param>
    public byte[] Finish(string title, string footer, string? subject = null)
    {
        for (var number = 1; number <= document.PageCount; number++)
        {
            DrawOn(document.Pages[number - 1]);
            Write(OneLine(footer, PdfStyle.Quiet, Width - PageNumberWidth), PdfStyle.Quiet, 0, FooterTop);
            Write($"Page {number} of {document.PageCount}", PdfStyle.Quiet, Width, FooterTop, endsAtX: true);
        }

        graphics!.Dispose();
        document.Info.Title = title;
        if (subject is not null)
            document.Info.Subject = subject;
        document.Info.Creator = "bap";
        using var file = new MemoryStream();
        document.Save(file);
        return file.ToArray();
    }

    public void Dispose()
    {
        graphics?.Dispose();
        document.Dispose();
    }

    private void AddPage()
    {
        var page = document.AddPage();
        page.Width = XUnit.FromMillimeter(297);
        page.Height = XUnit.FromMillimeter(210);
        DrawOn(page);
        Y = 0;
    }

    private void DrawOn(PdfPage page)
    {
        graphics?.Dispose();
        graphics = XGraphics.FromPdfPage(page);
        graphics.TranslateTransform(Margin, Margin);
    }

    private void WriteHeading(string heading)
    {
        // At the top of a page it needs no room above it.
        Y += Y > 0 ? HeadingRoom : HeadingHeight;
        Write(heading, PdfStyle.Heading, 0, Y - HeadingHeight);
        document.Outlines.Add(heading, document.Pages[^1]);
    }

    private string CutShort(string text, PdfStyle style, double width)
    {
        var fitting = FittingLength(text, style, width - Measure("…", style));
        return $"{text[..fitting].TrimEnd()}…";
    }

    /// <summary>How many of the text's first characters fit, by bisection. It is never less than one letter.</summary>
    private int FittingLength(string text, PdfStyle style, double width)
    {
        // No letter is narrower than a fifth of its size, which spares measuring all of a long text.
        var mostThatCouldFit = 2 + (int)Math.Max(0, 5 * width / style.Font.Size);
        var fits = 1;
        var tooMany = Math.Min(text.Length, mostThatCouldFit) + 1;

        // Most texts fit whole, so that is tried first.
        var tried = tooMany - 1;
        while (fits + 1 < tooMany)
        {
            if (Measure(text[..ToWholeLetter(tried)], style) <= width)
                fits = tried;
            else
                tooMany = tried;
            tried = (fits + tooMany) / 2;
        }

        return ToWholeLetter(fits);

        int ToWholeLetter(int length) => char.IsHighSurrogate(text[length - 1]) ? length + 1 : length;
    }
}
