using System.Text;
using Bap.Formats.Importing;

namespace Bap.Formats.Tables;

/// <summary>A file's text, which is not blank and whose lines end in a line feed alone.</summary>
internal sealed record TextFile(string Name, string Text)
{
    public const int MostMegabytes = 32;

    private const string SaveAsCsv = "save it as \"CSV UTF-8\"";

    // Some old Windows programs end a file with Ctrl-Z.
    private const char EndOfFile = '\u001A';

    /// <summary>The first line that is not blank.</summary>
    public ReadOnlySpan<char> FirstLine
    {
        get
        {
            var rest = Text.AsSpan().TrimStart();
            return rest.IndexOf('\n') is >= 0 and var end ? rest[..end] : rest;
        }
    }

    /// <summary>Null, with a fault, unless the file is Unicode text. A code page cannot be told from its bytes, so none is guessed.</summary>
    public static TextFile? Decode(InputFile file, Findings findings)
    {
        var whole = new Place(file.Name);
        if (file.Content.Length > MostMegabytes << 20)
            return Refuse(whole, $"is larger than {MostMegabytes} MB; split it, or remove the columns that are not needed");
        if (file.Content is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            return Refuse(whole, $"looks like an Excel workbook, which cannot be read; open it and {SaveAsCsv}");

        var encoding = EncodingOf(file.Content);
        var raw = encoding.GetString(file.Content);
        var text = raw.Replace("\uFEFF", "").TrimEnd(EndOfFile).Replace("\r\n", "\n").Replace('\r', '\n');
        if (text.Any(character => character < ' ' && !char.IsWhiteSpace(character)))
            return Refuse(whole, $"is not a text file; if it holds a table, {SaveAsCsv}");
        if (string.IsNullOrWhiteSpace(text))
            return Refuse(whole, "is empty; its first line must name the columns");

        // The mark for bytes that could not be decoded may also be what the file really says.
        if (text.IndexOf('\uFFFD') is >= 0 and var bad && !encoding.GetBytes(raw).SequenceEqual(file.Content))
            return Refuse(LineAt(bad, text, file.Name), $"is not {encoding.WebName.ToUpperInvariant()} text; open the file and {SaveAsCsv}");

        return new(file.Name, text);

        TextFile? Refuse(Place place, string message)
        {
            findings.Refuse(place, message);
            return null;
        }
    }

    // Without a byte-order mark, UTF-16 shows in the zero half of its first letters.
    private static Encoding EncodingOf(byte[] content) => content switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };

    private static Place LineAt(int index, string text, string file)
    {
        var start = text.LastIndexOf('\n', index) + 1;
        return new(file, text.AsSpan(0, start).Count('\n') + 1, "", text[start..].Split('\n', 2)[0]);
    }
}
