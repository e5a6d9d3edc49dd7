using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.V1;

namespace Bap.Tui.Screens;

/// <summary>A label and its text. One without text is not shown.</summary>
internal sealed record Detail(string Label, string Text, Style Style = Style.Text);

/// <summary>Writes and paints lists of details.</summary>
internal static class Details
{
    private const int LabelWidth = 11;
    private const int MaxListed = 20;

    public static string List(IEnumerable<string> items)
    {
        var listed = items.Take(MaxListed + 1).ToList();
        return string.Join("; ", listed.Take(MaxListed)) + (listed.Count > MaxListed ? "; and more" : "");
    }

    public static string Times(Period period, PortClock clock) =>
        $"{clock.Moment(period.Start)} to {clock.Moment(period.End)}";

    /// <summary>The rows that the details need to be shown in full.</summary>
    public static int Height(IEnumerable<Detail> details, int width) =>
        details.Sum(detail => LinesOf(detail, width).Count);

    /// <summary>If the rows are too few, long texts are cut so that each detail keeps one.</summary>
    public static void Paint(Canvas canvas, IEnumerable<Detail> details)
    {
        var shown = details.Where(detail => detail.Text.Length > 0).ToList();
        var row = 0;
        foreach (var (index, detail) in shown.Index())
        {
            var laterCount = shown.Count - index - 1;
            var lines = LinesOf(detail, canvas.Width);
            var count = Math.Clamp(canvas.Height - row - laterCount, 1, lines.Count);
            canvas.Write(0, row, TextSpan.Dim(detail.Label));
            for (var line = 0; line < count; line++)
            {
                // The last row gets all that is left, and so ends with an ellipsis if that is too much.
                var text = line < count - 1 ? lines[line] : string.Join(' ', lines.Skip(line));
                canvas.Write(LabelWidth, row + line, new TextSpan(text, detail.Style));
            }

            row += count;
        }
    }

    private static List<string> LinesOf(Detail detail, int width) =>
        detail.Text is "" ? [] : Glyphs.Wrap(SafeText.Of(detail.Text), Math.Max(1, width - LabelWidth));
}
