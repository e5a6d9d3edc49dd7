using System.Globalization;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>One line of text with a cursor, edited with the keys of a shell.</summary>
internal sealed class LineEditor(string text)
{
    private string before = text;
    private string after = "";

    public string Text
    {
        get => before + after;
        set => (before, after) = (value, "");
    }

    private int LastGlyph => before.Length == 0 ? 0 : StringInfo.ParseCombiningCharacters(before)[^1];

    private int NextGlyph => StringInfo.GetNextTextElementLength(after);

    public bool Type(Press press)
    {
        (string, string)? edited = press.Name switch
        {
            _ when press.Typed.Length > 0 => (before + SafeText.Of(press.Typed.TrimEnd('\r', '\n')), after),
            "Left" => (before[..LastGlyph], before[LastGlyph..] + after),
            "Right" => (before + after[..NextGlyph], after[NextGlyph..]),
            "Home" or "Ctrl-A" => ("", Text),
            "End" or "Ctrl-E" => (Text, ""),
            "Backspace" => (before[..LastGlyph], after),
            "Delete" or "Ctrl-D" => (before, after[NextGlyph..]),
            "Ctrl-W" => (before[..(before.TrimEnd().LastIndexOf(' ') + 1)], after),
            "Ctrl-U" => ("", after),
            "Ctrl-K" => (before, ""),
            _ => null,
        };
        (before, after) = edited ?? (before, after);
        return edited is not null;
    }

    /// <summary>Paints the text with its cursor, shifted so that the cursor is in view.</summary>
    public void Paint(Canvas line)
    {
        line.Fill(" ", Ink.Field);
        var x = Math.Min(0, line.Width - 2 - Glyphs.Width(before));
        line.Write(x, 0, new(before, Ink.Field), new(after.Length == 0 ? " " : after[..NextGlyph], Ink.Selected),
            new(after[NextGlyph..], Ink.Field));
    }
}
