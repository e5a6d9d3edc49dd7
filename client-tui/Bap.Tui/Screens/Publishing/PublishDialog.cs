using Bap.Client.Reports;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Publishing;

/// <summary>The changes that publishing would make, to scroll through, above a line for the note.</summary>
/// <param name="submit">Publishes, and closes the dialog if that worked.</param>
internal sealed class PublishDialog(
    ConsoleContext context, string title, IReadOnlyList<ReportBlock> changes, Func<PublishDialog, Task> submit) : Dialog
{
    private const int MaxWidth = 120;
    private const string NoteLabel = "Note  ";

    // The note, and a blank row above it.
    private const int NoteRows = 2;

    private readonly FormField note = new("note", "Note") { IfEmpty = "why, for those who read the plan" };
    private readonly Scroller scroller = new();
    private (int Width, List<ReportLine> Lines) layout;
    private bool isSubmitting;

    public override string Name => isSubmitting && context.Dialogs.Top == this ? $"{title} · working…" : title;

    public string Note => note.Text.Trim();

    public override IEnumerable<Binding> Bindings =>
    [
        new("Enter", "publish", "Publish it", () => context.StartHoldingKeys(SubmitAsync))
        {
            DisabledReason = isSubmitting ? "The server has not answered yet." : null,
        },
        .. scroller.Bindings,
        new("Esc", "back", "Go back", Close),
    ];

    public void Close() => IsClosed = true;

    public override bool TryType(KeyPress key) => !isSubmitting && note.TryType(key);

    public override void Paint(Canvas canvas)
    {
        var inside = PaintBox(canvas, MaxWidth, width => LinesAt(width).Count + NoteRows);
        var lines = LinesAt(inside.Width);
        var report = inside.Rows(0, inside.Height - NoteRows);
        scroller.Paint(report, lines.Count, (row, index) => row.Write(0, 0, lines[index].Content));

        var noteLine = inside.Rows(inside.Height - 1);
        var fieldX = noteLine.Write(0, 0, TextSpan.Strong(NoteLabel));
        note.Paint(noteLine.Columns(fieldX), hasFocus: true);
    }

    private List<ReportLine> LinesAt(int width)
    {
        if (layout.Lines is null || layout.Width != width)
            layout = (width, ReportLayout.Lines(changes, width));
        return layout.Lines;
    }

    private async Task SubmitAsync()
    {
        isSubmitting = true;
        try
        {
            await submit(this);
        }
        finally
        {
            isSubmitting = false;
        }
    }
}
