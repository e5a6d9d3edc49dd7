using Bap.Tui.Drawing;

namespace Bap.Tui.Widgets;

/// <summary>Paints the fields of a form, with their headings and faults, and keeps the focused one in view.</summary>
internal sealed class FormPainter(IReadOnlyList<FormField> fields)
{
    private const int MaxLabelWidth = 27;

    // Between a field's text and its echo: the cursor, and room for the editor not to scroll.
    private const int EchoSpacing = 3;

    private readonly Scroller scroller = new();
    private readonly int labelWidth = Math.Min(MaxLabelWidth, fields.Max(WidthOfLabels) + 3);

    public int Height(int width) => LayOut(width).Count;

    public void Paint(Canvas canvas, FormField focused)
    {
        var lines = LayOut(canvas.Width);
        var first = Math.Max(0, lines.FindIndex(line => line.Field == focused));

        // From a heading, as much of its section as fits comes into view.
        var last = lines[first].IsHeading
            ? lines.FindLastIndex(line => line.Field.Section == focused.Section)
            : lines.FindLastIndex(line => line.Field == focused);
        scroller.Paint(canvas, lines.Count, (row, index) => PaintLine(row, lines[index], focused), keep: (first, last));
    }

    private static int WidthOfLabels(FormField field) =>
        Math.Max(Glyphs.Width(field.Label), Glyphs.Width(field.Section?.Title ?? "") + 2);

    /// <summary>The field, with its echo beside it or else below, and then its fault.</summary>
    private static List<FormLine> LinesOf(FormField field, int width)
    {
        var echo = field.Echo(field.Text.Trim()) is { } understood ? $"= {understood}" : null;
        var fitsBeside = echo is not null && Glyphs.Width(field.Text) + EchoSpacing + Glyphs.Width(echo) <= width;
        return
        [
            new FormLine(field, Echo: fitsBeside ? echo : null),
            .. Notes(fitsBeside ? null : echo, Style.Accent),
            .. Notes(field.Fault, Style.Bad),
        ];

        IEnumerable<FormLine> Notes(string? text, Style style) =>
            text is null ? [] : Glyphs.Wrap(text, width).Select(line => new FormLine(field, Note: new(line, style)));
    }

    private List<FormLine> LayOut(int width)
    {
        List<FormLine> lines = [];
        FormSection? section = null;
        foreach (var field in fields.Where(field => field.IsShown()))
        {
            if (field.Section is not null && field.Section != section)
                lines.Add(new FormLine(field, IsHeading: true));
            section = field.Section;
            if (field.IsFolded)
                continue;

            lines.AddRange(LinesOf(field, Math.Max(1, width - labelWidth)));
        }

        return lines;
    }

    private void PaintLine(Canvas row, FormLine line, FormField focused)
    {
        if (line.IsHeading)
            PaintHeading(row, line.Field.Section!, hasFocus: line.Field == focused);
        else if (line.Note is { } note)
            row.Write(labelWidth, 0, note);
        else
            PaintField(row, line.Field, line.Echo, hasFocus: line.Field == focused);
    }

    private void PaintHeading(Canvas row, FormSection section, bool hasFocus)
    {
        if (section.IsOpen)
        {
            row.Fill("─", Style.Border);
            row.Write(0, 0, new TextSpan($" {section.Title} ", Style.Accent));
            return;
        }

        var labels = fields.Where(field => field.Section == section && field.IsShown()).Select(field => field.Label);
        row.Write(0, 0, new TextSpan($" {section.Title} ▶", hasFocus ? Style.Selected : Style.Accent));
        row.Write(labelWidth, 0, TextSpan.Dim(string.Join(", ", labels)));
    }

    private void PaintField(Canvas row, FormField field, string? echo, bool hasFocus)
    {
        var label = field.Fault is null
            ? new TextSpan($" {field.Label}", hasFocus ? Style.Strong : Style.Text)
            : new TextSpan($"!{field.Label}", Style.Bad);
        row.Columns(0, labelWidth - 1).Write(0, 0, label);
        var valueEnd = echo is null ? row.Width : row.WriteRight(0, new TextSpan(echo, Style.Accent)) - 1;
        field.Paint(row.Columns(labelWidth, valueEnd - labelWidth), hasFocus);
    }

    /// <param name="Field">For a heading, the first field of its section.</param>
    /// <param name="Echo">Stands at the right of the field.</param>
    /// <param name="Note">A line of the field's echo or fault, which follows the field itself.</param>
    private sealed record FormLine(FormField Field, bool IsHeading = false, string? Echo = null, TextSpan? Note = null);
}
