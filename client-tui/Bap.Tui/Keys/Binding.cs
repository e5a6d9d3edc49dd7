namespace Bap.Tui.Keys;

/// <summary>What a key does. The bottom line, the help and the key reference are all made from these.</summary>
/// <param name="Keys">Names from <see cref="KeyNames"/>, with spaces between.</param>
/// <param name="Label">A word or two for the bottom line, or empty to keep it out of there.</param>
/// <param name="Run">Is given the index of the pressed key in <paramref name="Keys"/>.</param>
internal sealed record Binding(string Keys, string Label, string Help, Action<int> Run)
{
    public Binding(string keys, string label, string help, Action run)
        : this(keys, label, help, _ => run())
    {
    }

    /// <summary>Why the key does nothing just now, or null if it works.</summary>
    public string? DisabledReason { get; init; }

    /// <summary>Whether it changes something on the server, which a viewer may not.</summary>
    public bool Writes { get; init; }

    /// <summary>Whether it gets its place on the bottom line before the other keys do.</summary>
    public bool IsImportant { get; init; }

    public string DisplayKeys => Keys switch
    {
        "Left Right" => "←→",
        "Up Down" => "↑↓",
        "1 2 3 4 5 6" => "1-6",
        _ => Keys.Replace(' ', '/'),
    };

    /// <summary>Two keys that step back and forth: the first gives -1, and the second 1.</summary>
    public static Binding Step(string keys, string label, string help, Action<int> step) =>
        new(keys, label, help, index => step(index == 0 ? -1 : 1));

    /// <summary>Lists keys that are handled before any binding is asked, such as those that edit text.</summary>
    public static Binding HelpOnly(string keys, string label, string help) => new(keys, label, help, () => { });

    /// <summary>The index of the key in <see cref="Keys"/>, or -1.</summary>
    public int IndexOf(string keyName) => Array.IndexOf(Keys.Split(' '), keyName);
}
