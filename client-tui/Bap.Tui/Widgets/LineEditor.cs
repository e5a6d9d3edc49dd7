using System.Globalization;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>
/// One line of text with a cursor, edited with the keys of a shell. The text that it starts with is selected: typing
/// replaces it, and any other key keeps it to be edited.
/// </summary>
internal sealed class LineEditor(string text)
{
    // The text on either side of the cursor.
    private string before = text;
    private string after = "";

    /// <summary>Setting it puts the cursor at the end.</summary>
    public string Text
    {
        get => before + after;
        set
        {
            before = value;
            after = "";
            IsSelected = false;
        }
    }

    public bool IsSelected { get; private set; } = text.Length > 0;

    private int LastGlyphStart => before.Length == 0 ? 0 : StringInfo.ParseCombiningCharacters(before)[^1];

    private int NextGlyphLength => StringInfo.GetNextTextElementLength(after);

    /// <summary>Whether the key is one that types or edits.</summary>
    public bool TryType(KeyPress key)
    {
        (string Before, string After)? edited = key.Name switch
        {
            _ when key.Text.Length > 0 => (Typed(SafeText.Of(key.Text.TrimEnd('\r', '\n'))), after),
            "Left" => (before[..LastGlyphStart], before[LastGlyphStart..] + after),
            "Right" => (before + after[..NextGlyphLength], after[NextGlyphLength..]),
            "Home" or "Ctrl-A" => ("", Text),
            "End" or "Ctrl-E" => (Text, ""),
            "Backspace" => (before[..LastGlyphStart], after),
            "Delete" or "Ctrl-D" => (before, after[NextGlyphLength..]),
            "Ctrl-W" => (before[..(before.TrimEnd().LastIndexOf(' ') + 1)], after),
            "Ctrl-U" => ("", after),
            "Ctrl-K" => (before, ""),
            _ => null,
        };
        if (edited is null)
            return false;

        before = edited.Value.Before;
        after = edited.Value.After;
        IsSelected = false;
        return true;
    }

    /// <summary>Paints the text with its cursor, shifted so that the cursor is in view.</summary>
    public void Paint(Canvas line)
    {
        line.Fill(" ", Style.Field);
        var x = Math.Min(0, line.Width - 2 - Glyphs.Width(before));
        var cursor = new TextSpan(after.Length == 0 ? " " : after[..NextGlyphLength], Style.Selected);
        var head = new TextSpan(before, IsSelected ? Style.Selected : Style.Field);
        line.Write(x, 0, head, cursor, new(after[NextGlyphLength..], Style.Field));
    }

    // No value starts with a space or a semicolon, so those add a word or an item to the selected text.
    private string Typed(string typed) => IsSelected && typed is [not (' ' or ';'), ..] ? typed : before + typed;
}
