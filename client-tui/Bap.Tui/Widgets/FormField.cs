using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>One value of a form.</summary>
/// <param name="key">What the server calls it in a fault.</param>
internal sealed class FormField(string key, string label, string text = "")
{
    private LineEditor editor = new(text);

    public string Key => key;

    public string Label => label;

    /// <summary>The text before any typing.</summary>
    public string Original { get; } = text;

    public string Text
    {
        get => editor.Text;
        set => editor.Text = value;
    }

    public bool IsChanged => Text != Original;

    /// <summary>How to fill it in. It is shown while the field has the cursor.</summary>
    public string Hint { get; init; } = "";

    /// <summary>What an empty field means.</summary>
    public string IfEmpty { get; init; } = "";

    /// <summary>If there are any, the field takes one of these in place of typing.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>What Tab makes of the text, as a shell completes a file name.</summary>
    public Func<string, string>? Complete { get; init; }

    /// <summary>Turns what was typed into the text of a cell in a file, which is what the server reads.</summary>
    public Func<string, string> ToCell { get; init; } = typed => typed;

    /// <summary>Says how the typed text is understood, such as a time in full. Null if it has nothing to add.</summary>
    public Func<string, string?> Echo { get; init; } = _ => null;

    public Func<bool> IsShown { get; init; } = () => true;

    /// <summary>The heading that it stands under, if any.</summary>
    public FormSection? Section { get; set; }

    /// <summary>Whether only its section's heading is on the screen. It is still saved with the rest.</summary>
    public bool IsFolded => Section is { IsOpen: false };

    /// <summary>Whether typing would replace its text.</summary>
    public bool IsSelected => !HasChoices && editor.IsSelected;

    /// <summary>Why the value was refused. It stays until the value is changed.</summary>
    public string? Fault { get; set; }

    public bool HasChoices => Choices.Count > 0;

    /// <summary>Puts in a text that typing replaces.</summary>
    public void Preset(string preset) => editor = new LineEditor(preset);

    /// <summary>Whether the key was used. A Tab that completes nothing is not, and so goes to the next field.</summary>
    public bool TryType(KeyPress key)
    {
        var oldText = Text;
        var isUsed = HasChoices ? TryChoose(key) : editor.TryType(key);
        if (key.Name == "Tab" && oldText.Length > 0 && Complete?.Invoke(oldText) is { } whole && whole != oldText)
            Text = whole;
        if (Text == oldText)
            return isUsed;

        Fault = null;
        return true;
    }

    public void Paint(Canvas line, bool hasFocus)
    {
        TextSpan value = Text.Length > 0 ? Text : TextSpan.Dim(IfEmpty);
        if (!hasFocus)
        {
            line.Write(0, 0, value);
        }
        else if (HasChoices)
        {
            line.Write(0, 0, new("◀ ", Style.Accent), new(value.Text, Style.Selected), new(" ▶", Style.Accent));
        }
        else
        {
            editor.Paint(line);
            if (Text.Length == 0)
                line.Write(2, 0, value);
        }
    }

    /// <summary>The arrows step through the choices, and a letter goes to the next one that starts with it.</summary>
    private bool TryChoose(KeyPress key)
    {
        var current = Choices.ToList().IndexOf(Text);
        var following = Enumerable.Range(current + 1, Choices.Count).Select(index => Choices[index % Choices.Count]);
        if (key.Name is "Right" or "Space")
            Text = following.First();
        else if (key.Name == "Left")
            Text = current > 0 ? Choices[current - 1] : Choices[^1];
        else if (key.Text.Length > 0)
            Text = following.FirstOrDefault(StartsWithKey, Text);
        else
            return false;
        return true;

        bool StartsWithKey(string choice) => choice.StartsWith(key.Text, StringComparison.OrdinalIgnoreCase);
    }
}
