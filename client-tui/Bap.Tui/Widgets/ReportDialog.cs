using System.Globalization;
using Bap.Client.Reports;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;

namespace Bap.Tui.Widgets;

/// <summary>A report to read and scroll. A table that is too wide scrolls sideways.</summary>
/// <param name="actions">What else can be done with the report. Each closes the dialog.</param>
internal sealed class ReportDialog(string title, IReadOnlyList<ReportBlock> blocks, params Binding[] actions) : Dialog
{
    private const int MaxWidth = 140;
    private const int ColumnsPerScroll = 20;

    private readonly Scroller scroller = new();
    private List<ReportLine> lines = [];
    private int? layoutWidth;
    private int scrollX;
    private int maxScrollX;

    public override string Name => title;

    public override IEnumerable<Binding> Bindings =>
    [
        .. actions.Select(action => action with { Run = keyIndex => CloseAndAct(action, keyIndex) }),
        new(actions.Length == 0 ? "Esc Enter" : "Esc", "back", "Go back", () => IsClosed = true),
        .. scroller.Bindings,
        Binding.Step("Left Right", maxScrollX > 0 ? "sideways" : "", "Scroll sideways", ScrollSideways),
    ];

    public override void Paint(Canvas canvas)
    {
        var inside = PaintBox(canvas, Math.Min(canvas.Width, MaxWidth), LayOut);
        LayOut(inside.Width);
        scroller.Paint(inside, lines.Count, PaintLine);
    }

    private static string SkipColumns(string text, int columns)
    {
        var start = 0;
        while (start < text.Length && Glyphs.Width(text[..start]) < columns)
            start += StringInfo.GetNextTextElementLength(text, start);
        return text[start..];
    }

    /// <summary>Makes the lines again if the width has changed, and gives their number.</summary>
    private int LayOut(int width)
    {
        if (width != layoutWidth)
        {
            layoutWidth = width;
            lines = ReportLayout.Lines(blocks, width);
            var widest = lines.Select(line => Glyphs.Width(line.Content.Text)).DefaultIfEmpty().Max();
            maxScrollX = Math.Max(0, widest - width);
        }

        return lines.Count;
    }

    private void PaintLine(Canvas row, int index)
    {
        var (content, isTableRow) = lines[index];
        var hiddenColumns = isTableRow ? Math.Min(scrollX, maxScrollX) : 0;
        row.Write(0, 0, content with { Text = SkipColumns(content.Text, hiddenColumns) });
    }

    private void ScrollSideways(int step) => scrollX = Math.Clamp(scrollX + (ColumnsPerScroll * step), 0, maxScrollX);

    private void CloseAndAct(Binding action, int keyIndex)
    {
        IsClosed = true;
        action.Run(keyIndex);
    }
}
