using Spectre.Console;

namespace Bap.Cli.Output;

/// <summary>A piece of text in one style. The page makes it safe.</summary>
internal readonly record struct Cell(string Text, Style Style)
{
    public static implicit operator Cell(string text) => new(text, Style.Plain);

    public static Cell Strong(string text) => new(text, new Style(decoration: Decoration.Bold));

    public static Cell Quiet(string text) => new(text, new Style(decoration: Decoration.Dim));

    public static Cell Alarm(string text) => new(text, new Style(Color.Maroon));

    public static Cell Good(string text) => new(text, new Style(Color.Green));
}
