using Bap.Tui.Drawing;

namespace Bap.Tui.Keys;

/// <summary>The bottom line: the keys that work now, as many as fit.</summary>
internal static class KeyLine
{
    private const string Spacing = "  ";

    public static void Paint(Canvas line, IEnumerable<Binding> bindings)
    {
        var working = bindings.Where(binding => binding is { Label.Length: > 0, WhyNot: null }).DistinctBy(binding => binding.Keys).ToList();

        // Help leads to the keys that did not fit, so it always has room.
        var help = working.Find(binding => binding.Keys == "?");
        var room = line.Width - (help is null ? 0 : Canvas.Measure(Pieces(help)));
        var x = 1;
        foreach (var binding in working.Where(binding => binding != help))
        {
            if (x + Canvas.Measure(Pieces(binding)) + Spacing.Length <= room)
                x = line.Write(x, 0, Pieces(binding)) + Spacing.Length;
        }

        if (help is not null)
            line.Write(x, 0, Pieces(help));
    }

    private static Piece[] Pieces(Binding binding) => [new(binding.Shown, Ink.Accent), $" {binding.Label}"];
}
