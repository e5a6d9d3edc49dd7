using System.Collections.Concurrent;
using System.Globalization;
using Bap.Client.Text;
using Terminal.Gui.Text;

namespace Bap.Tui.Drawing;

/// <summary>What fills one or two cells of the screen.</summary>
/// <param name="Ascii">One character to show in its place on an ASCII terminal, whatever its width.</param>
internal readonly record struct Glyph(string Text, string Ascii, int Width);

/// <summary>
/// Splits text into glyphs. All text is painted through <see cref="Of"/>, which replaces control characters, so
/// none reaches the terminal.
/// </summary>
internal static class Glyphs
{
    // By character code. Most text is ASCII, and so needs no look-up in the cache.
    private static readonly Glyph[] AsciiGlyphs =
        [.. Enumerable.Range(0, 128).Select(code => Create($"{(char)code}"))];

    private static readonly ConcurrentDictionary<string, Glyph> Cache = [];

    private static readonly ConcurrentDictionary<char, Glyph> SymbolCache = [];

    /// <summary>The glyph of one drawing character, for a chart that has thousands of them.</summary>
    public static Glyph OfSymbol(char symbol) => SymbolCache.GetOrAdd(symbol, one => Of($"{one}").Single());

    public static IEnumerable<Glyph> Of(string text)
    {
        text = SafeText.Of(text);
        for (var index = 0; index < text.Length;)
        {
            var length = StringInfo.GetNextTextElementLength(text, index);
            var glyph = length == 1 && text[index] < AsciiGlyphs.Length
                ? AsciiGlyphs[text[index]]
                : Cache.GetOrAdd(text.Substring(index, length), Create);
            index += length;
            if (glyph.Width > 0)
                yield return glyph;
        }
    }

    /// <summary>
    /// In cells. Every ASCII character takes one, since a control character is replaced by one other.
    /// </summary>
    public static int Width(string text) =>
        System.Text.Ascii.IsValid(text) ? text.Length : Of(text).Sum(glyph => glyph.Width);

    /// <summary>The spaces that bring the text up to a width.</summary>
    public static string Padding(string text, int width) => new(' ', Math.Max(0, width - Width(text)));

    /// <summary>
    /// Breaks text into lines at spaces, and drops those that would start a line. A long word is split.
    /// </summary>
    public static List<string> Wrap(string text, int width)
    {
        List<string> lines = [];
        foreach (var paragraph in text.Split('\n'))
        {
            var words = paragraph.Split(' ').SelectMany(word => Width(word) > width ? Split(word, width) : [word]);
            var line = "";
            foreach (var word in words)
            {
                if (line.Length > 0 && Width(line) + 1 + Width(word) > width)
                {
                    lines.Add(line);
                    line = "";
                }

                line += line.Length > 0 ? $" {word}" : word;
            }

            lines.Add(line);
        }

        return lines;
    }

    /// <summary>Each part but the last is as wide as fits, and holds at least one glyph.</summary>
    private static IEnumerable<string> Split(string word, int width)
    {
        var part = "";
        foreach (var glyph in Of(word))
        {
            if (part.Length > 0 && Width(part) + glyph.Width > width)
            {
                yield return part;
                part = "";
            }

            part += glyph.Text;
        }

        yield return part;
    }

    private static Glyph Create(string text) => new(text, $"{ToAscii(text)}", Math.Min(2, text.GetColumns()));

    private static char ToAscii(string text) =>
        text is [var only] ? DrawingCharacters.Ascii(only) : SafeText.Ascii(text).FirstOrDefault('?');
}
