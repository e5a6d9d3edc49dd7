using Bap.Tui.Drawing;

namespace Bap.Tui.Keys;

/// <summary>The bottom line: the keys that work now. The important ones get their places first.</summary>
internal static class KeyLine
{
    private const int Spacing = 2;

    public static void Paint(Canvas line, IEnumerable<Binding> bindings)
    {
        // Only the first binding of a key can run.
        var enabled = bindings
            .DistinctBy(binding => binding.Keys)
            .Where(binding => binding is { Label.Length: > 0, DisabledReason: null })
            .ToList();

        List<Binding> shown = [];
        var room = line.Width - 1 + Spacing;
        foreach (var binding in enabled.OrderByDescending(IsAlwaysShown).ThenByDescending(each => each.IsImportant))
        {
            if (WidthOf(binding) > room)
                continue;
            shown.Add(binding);
            room -= WidthOf(binding);
        }

        var x = 1;
        foreach (var binding in enabled.Where(shown.Contains).OrderBy(IsAlwaysShown))
            x = line.Write(x, 0, TextOf(binding)) + Spacing;
    }

    // Help leads to the keys that did not fit.
    private static bool IsAlwaysShown(Binding binding) => binding.Keys is "s" or "?";

    private static int WidthOf(Binding binding) => Canvas.Measure(TextOf(binding)) + Spacing;

    private static TextSpan[] TextOf(Binding binding) => [new(binding.DisplayKeys, Style.Accent), $" {binding.Label}"];
}
