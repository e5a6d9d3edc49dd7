namespace Bap.Tui.Drawing;

/// <summary>
/// A rectangle of a frame to paint in. Whatever falls outside it is dropped, so no window is too small.
/// </summary>
internal readonly record struct Canvas(Frame Frame, int Left, int Top, int Width, int Height)
{
    private static readonly Glyph Ellipsis = Glyphs.Of("…").Single();

    public Canvas Part(int x, int y, int width, int height)
    {
        x = Math.Clamp(x, 0, Width);
        y = Math.Clamp(y, 0, Height);
        return new(Frame, Left + x, Top + y, Math.Clamp(width, 0, Width - x), Math.Clamp(height, 0, Height - y));
    }

    public Canvas Rows(int y, int count = int.MaxValue) => Part(0, y, Width, count);

    public Canvas Columns(int x, int count = int.MaxValue) => Part(x, 0, count, Height);

    /// <summary>The room within a box's sides, with a space beside each.</summary>
    public Canvas Inside(int y, int count) => Part(2, y, Width - 4, count);

    public static int Measure(ReadOnlySpan<TextSpan> spans)
    {
        var width = 0;
        foreach (var span in spans)
            width += Glyphs.Width(span.Text);
        return width;
    }

    /// <summary>
    /// Writes from column <paramref name="x"/>, ends with an ellipsis if there is no room, and gives the next column.
    /// </summary>
    public int Write(int x, int y, params ReadOnlySpan<TextSpan> spans)
    {
        // Text that is too long leaves the last column to the ellipsis.
        var end = x + Measure(spans) > Width ? Width - 1 : int.MaxValue;
        foreach (var span in spans)
        {
            foreach (var glyph in Glyphs.Of(span.Text))
            {
                if (x + glyph.Width > end)
                {
                    Put(x, y, Ellipsis, span.Style);
                    return Width;
                }

                Put(x, y, glyph, span.Style);
                x += glyph.Width;
            }
        }

        return x;
    }

    /// <summary>Writes as much as fits, with no ellipsis.</summary>
    public void WriteClipped(int x, int y, TextSpan span)
    {
        foreach (var glyph in Glyphs.Of(span.Text))
        {
            Put(x, y, glyph, span.Style);
            x += glyph.Width;
        }
    }

    /// <summary>Writes up to the right edge, and gives the column at which the text starts.</summary>
    public int WriteRight(int y, params ReadOnlySpan<TextSpan> spans)
    {
        var x = Math.Max(0, Width - Measure(spans));
        Write(x, y, spans);
        return x;
    }

    public void WriteCentred(int y, params ReadOnlySpan<TextSpan> spans) =>
        Write(Math.Max(0, (Width - Measure(spans)) / 2), y, spans);

    public void Fill(string character, Style style = Style.Text)
    {
        var glyph = Glyphs.Of(character).Single();
        for (var y = 0; y < Height; y++)
        {
            for (var x = 0; x < Width; x++)
                Put(x, y, glyph, style);
        }
    }

    /// <summary>Whatever lies outside is blank too.</summary>
    public bool IsBlank(int x, int y) =>
        x < 0 || x >= Width || y < 0 || y >= Height || Frame.Row(Top + y)[Left + x].Text == " ";

    public void Put(int x, int y, Glyph glyph, Style style)
    {
        if (x >= 0 && x + glyph.Width <= Width && y >= 0 && y < Height)
            Frame.Put(Left + x, Top + y, glyph, style);
    }
}
