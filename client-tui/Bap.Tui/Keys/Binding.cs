namespace Bap.Tui.Keys;

/// <summary>What a key does. The bottom line, the help and the key reference are all made from these.</summary>
/// <param name="Keys">Names from <see cref="KeyNames"/>, with spaces between.</param>
/// <param name="Label">A word or two for the bottom line, or empty to keep it out of there.</param>
/// <param name="Run">Is given the place of the pressed key among <paramref name="Keys"/>.</param>
internal sealed record Binding(string Keys, string Label, string Help, Action<int> Run)
{
    public Binding(string keys, string label, string help, Action run)
        : this(keys, label, help, _ => run())
    {
    }

    /// <summary>Why the key does nothing just now, or null if it works.</summary>
    public string? WhyNot { get; init; }

    /// <summary>Whether it changes something on the server, which a viewer may not.</summary>
    public bool Writes { get; init; }

    /// <summary>The keys as people read them.</summary>
    public string Shown => Keys switch
    {
        "Left Right" => "←→",
        "Up Down" => "↑↓",
        "1 2 3 4 5 6" => "1-6",
        _ => Keys.Replace(' ', '/'),
    };

    /// <summary>Two keys that step back and forth: the first gives -1, and the second 1.</summary>
    public static Binding Step(string keys, string label, string help, Action<int> step) =>
        new(keys, label, help, key => step((2 * key) - 1));

    public Binding Writing() => this with { Writes = true };

    /// <summary>The place of the key among <see cref="Keys"/>, or -1.</summary>
    public int PlaceOf(string key) => Array.IndexOf(Keys.Split(' '), key);
}
