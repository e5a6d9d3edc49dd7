using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Fits text into the boxes of a chart: as much as has room, and then as large as it can be.</summary>
internal sealed class Labels(PdfPages pages)
{
    private const string Separator = " · ";

    // A name that is cut to fewer letters says nothing.
    private const int FewestLettersOfName = 6;

    private static readonly TextSize[] Usual = [new(name: 8, detail: 7), new(7, 6), new(6, 5)];
    private static readonly TextSize Smallest = new(name: 5, detail: 5);

    /// <summary>Null unless the whole name fits. It runs up the page only if it does not fit across.</summary>
    /// <param name="name">Any text.</param>
    /// <param name="details">The most important first. They are the report's own words, and are never cut.</param>
    public Label? Whole(string name, IReadOnlyList<string> details, XRect box)
    {
        var words = pages.Printable(name, Smallest.Name).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
            return null;

        return Best(Usual, isUpright: false)
            ?? Best(Usual, isUpright: true)
            ?? Best([Smallest], isUpright: false)
            ?? Best([Smallest], isUpright: true);

        Label? Best(TextSize[] sizes, bool isUpright) => sizes
            .Select(size => Lay(words, details, box, size, isUpright))
            .OfType<Label>()
            .MaxBy(label => label.Completeness);
    }

    /// <summary>The start of a name and an ellipsis. Null if too little of it fits.</summary>
    public Label? Shortened(string name, XRect box)
    {
        var isUpright = box.Height > box.Width;
        var start = pages.OneLine(name, Smallest.Name, Math.Max(box.Width, box.Height));
        return start.Length > FewestLettersOfName ? Lay([start], [], box, Smallest, isUpright) : null;
    }

    /// <summary>As much of a name as fits, in the middle of the box.</summary>
    public void WriteCentred(string name, XRect box, XBrush? background = null) =>
        (Whole(name, [], box) ?? Shortened(name, box))?.Centred().Draw(pages, background);

    /// <summary>Breaks a detail at the space or the hyphen that is nearest to its middle.</summary>
    private static string[] Halves(string detail)
    {
        var breaks = Enumerable.Range(1, detail.Length - 1).Where(index => detail[index - 1] is ' ' or '-').ToList();
        if (breaks.Count == 0)
            return [detail];

        var end = breaks.MinBy(index => Math.Abs((2 * index) - detail.Length));
        return [detail[..end].TrimEnd(), detail[end..]];
    }

    private Label? Lay(string[] words, IReadOnlyList<string> details, XRect box, TextSize size, bool isUpright)
    {
        var lines = new LabelLines(pages, isUpright ? box.Height : box.Width, isUpright ? box.Width : box.Height);
        if (!words.All(word => lines.TryContinue(size.Name, $" {word}") || lines.TryAdd(size.Name, word)))
            return null;

        var style = size.Detail;
        var completeness = 0.0;
        foreach (var (index, detail) in details.Index())
        {
            // Details have a line each while there are enough, and share lines after that.
            var linesLeft = lines.LinesLeft(style);
            var sharesLine = linesLeft == 0 || (index > 0 && linesLeft < details.Count - index);
            var fits = (sharesLine && lines.TryContinue(style, Separator + detail))
                || lines.TryAdd(style, detail)
                || lines.TryAdd(style, Halves(detail));

            // Each is worth more than all that follow it.
            if (fits)
                completeness += Math.Pow(2, -index);
        }

        return new Label(box, isUpright, lines.Runs, completeness);
    }

    private sealed class TextSize(double name, double detail)
    {
        public PdfStyle Name { get; } = new(ReportFont.Of(name, isBold: true), XBrushes.Black);

        public PdfStyle Detail { get; } = new(ReportFont.Of(detail), XBrushes.Black);
    }
}
