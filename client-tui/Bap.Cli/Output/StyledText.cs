using Spectre.Console;

namespace Bap.Cli.Output;

/// <summary>Text in one style. The page that shows it removes any control characters.</summary>
internal readonly record struct StyledText(string Text, Style Style)
{
    public static implicit operator StyledText(string text) => new(text, Style.Plain);

    public static StyledText Strong(string text) => new(text, new Style(decoration: Decoration.Bold));

    public static StyledText Quiet(string text) => new(text, new Style(decoration: Decoration.Dim));

    public static StyledText Alarm(string text) => new(text, new Style(Color.Maroon));

    public static StyledText Good(string text) => new(text, new Style(Color.Green));

    /// <summary>Joins neighbours of one style, which then share their escape codes.</summary>
    public static List<StyledText> Merge(IEnumerable<StyledText> cells)
    {
        List<StyledText> merged = [];
        foreach (var cell in cells)
        {
            if (merged is [.., var last] && last.Style == cell.Style)
                merged[^1] = last with { Text = last.Text + cell.Text };
            else
                merged.Add(cell);
        }

        return merged;
    }
}
