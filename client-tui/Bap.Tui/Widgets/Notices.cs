using Bap.Tui.Drawing;

namespace Bap.Tui.Widgets;

/// <summary>The status message. It is shown on the bottom border until the next key.</summary>
internal sealed class Notices
{
    private const int MaxLines = 6;

    private TextSpan? notice;

    public void Show(string text) => notice = new TextSpan(text, Style.OnAccent);

    public void Warn(string text) => notice = new TextSpan($"! {text}", Style.OnBad);

    public void Clear() => notice = null;

    public void Paint(Canvas body)
    {
        if (notice is not { } shown)
            return;

        var lines = Glyphs.Wrap(shown.Text, Math.Max(1, body.Width - 6)).Take(MaxLines).ToList();

        // At full width, so that no part of a legend shows beside it.
        var area = body.Part(2, body.Height - lines.Count, body.Width - 4, lines.Count);
        area.Fill(" ", shown.Style);
        foreach (var (row, line) in lines.Index())
            area.Write(1, row, shown with { Text = line });
    }
}
