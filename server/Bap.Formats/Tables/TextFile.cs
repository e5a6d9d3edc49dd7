using System.Text;
using System.Text.RegularExpressions;
using Bap.Formats.Importing;

namespace Bap.Formats.Tables;

/// <summary>A file's text, which is not blank and whose lines end in a line feed alone.</summary>
internal sealed partial record TextFile(string Name, string Text)
{
    public const int MostMegabytes = 32;

    private const string SaveAsCsv = "save it as \"CSV UTF-8\"";

    // Some old Windows programs end a file with Ctrl-Z.
    private const char EndOfFile = '\u001A';

    [GeneratedRegex(@"[\x00-\x1F-[\s]]")]
    private static partial Regex Control { get; }

    /// <summary>The first line that is not blank.</summary>
    public ReadOnlySpan<char> FirstLine
    {
        get
        {
            var rest = Text.AsSpan().TrimStart();
            return rest.IndexOf('\n') is >= 0 and var end ? rest[..end] : rest;
        }
    }

    /// <summary>Null, with a fault, unless the file is Unicode text: bytes do not tell which code page they are in.</summary>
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
        if (Control.Match(text) is { Success: true, Index: var control })
            return Refuse(whole, $"is not plain text: line {LineOf(control, text)} has a control character; {SaveAsCsv}");
        if (string.IsNullOrWhiteSpace(text))
            return Refuse(whole, "is empty; its first line must name the columns");

        // The mark for bytes that could not be decoded may also be what the file really says.
        if (text.IndexOf('\uFFFD') is >= 0 and var bad && !encoding.GetBytes(raw).SequenceEqual(file.Content))
        {
            var line = text[(text.LastIndexOf('\n', bad) + 1)..].Split('\n', 2)[0];
            var expected = encoding.WebName.ToUpperInvariant();
            return Refuse(new(file.Name, LineOf(bad, text), "", line), $"is not {expected} text; open the file and {SaveAsCsv}");
        }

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

    private static int LineOf(int index, string text) => text.AsSpan(0, index).Count('\n') + 1;
}
