using System.Text;
using Terminal.Gui.Drivers;
using Terminal.Gui.Input;

namespace Bap.Tui.Keys;

/// <summary>A key press: its name for bindings, and the text that it types, if any.</summary>
internal readonly record struct Press(string Name, string Typed = "");

internal static class KeyNames
{
    /// <summary>Letters that stand in for a key wherever they have no job of their own, as in vi.</summary>
    public static IReadOnlyDictionary<string, string> StandIns { get; } = new Dictionary<string, string>
    {
        ["h"] = "Left",
        ["j"] = "Down",
        ["k"] = "Up",
        ["l"] = "Right",
        ["g"] = "Home",
        ["G"] = "End",
        ["="] = "+",
    };

    public static Press Of(Key key)
    {
        var bare = key.NoShift.NoCtrl.NoAlt.KeyCode;
        if (key.IsCtrl && bare is >= KeyCode.A and <= KeyCode.Z)
            return new(bare == KeyCode.H ? "Backspace" : $"Ctrl-{bare}");
        if (!key.IsCtrl && !key.IsAlt && key.AsGrapheme is [_, ..] text && !Rune.IsControl(Rune.GetRuneAt(text, 0)))
            return new(text == " " ? "Space" : text, text);

        return new(bare switch
        {
            KeyCode.CursorLeft => "Left",
            KeyCode.CursorRight => "Right",
            KeyCode.CursorUp => "Up",
            KeyCode.CursorDown => "Down",
            KeyCode.PageUp => "PgUp",
            KeyCode.PageDown => "PgDn",
            KeyCode.Tab when key.IsShift => "Shift-Tab",
            KeyCode.Tab or KeyCode.Enter or KeyCode.Esc or KeyCode.Home or KeyCode.End or KeyCode.Backspace or KeyCode.Delete =>
                $"{bare}",
            _ => "",
        });
    }
}
