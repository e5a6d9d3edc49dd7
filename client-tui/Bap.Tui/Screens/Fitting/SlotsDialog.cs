using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Fitting;

/// <summary>The slots for one more ship, and under them who moves for the selected one.</summary>
/// <param name="askAgain">Opens the form with the same question.</param>
internal sealed class SlotsDialog(ConsoleContext context, FindSlotsResponse answer, Action askAgain) : Dialog
{
    private const int MaxWidth = 110;

    private readonly SlotsReport report = new(answer);
    private readonly Scroller listScroller = new();
    private Scroller detailScroller = new();
    private int selected;

    public override string Name => FitForm.Title;

    public override IEnumerable<Binding> Bindings =>
    [
        Binding.Step("Up Down", answer.Slots.Count > 1 ? "slot" : "", "Select the slot above or below", Select),
        new("Enter", "take as a draft", "Add the ship to the line-up, and show a draft with this slot", Take)
        {
            DisabledReason = answer.Slots.Count == 0 ? "There is no slot to take." : null,
            Writes = true,
        },
        new("e", "change the question", "Go back to the form", AskAgain),
        detailScroller.Bindings.Last() with { Label = Selected?.Moved.Count > 1 ? "who moves" : "" },
        new("Esc", "back", "Go back", () => IsClosed = true),
    ];

    private Slot? Selected => answer.Slots.ElementAtOrDefault(selected);

    /// <summary>With its header, and a blank line on each side.</summary>
    private int ListHeight => answer.Slots.Count == 0 ? 0 : answer.Slots.Count + 3;

    public override void Paint(Canvas canvas)
    {
        var inside = PaintBox(canvas, MaxWidth, HeightAt);
        var heading = Heading(inside.Width);
        foreach (var (row, line) in heading.Index())
            inside.Write(0, row, line.Content);
        if (Selected is not { } slot)
            return;

        SlotColumns().Paint(inside.Rows(heading.Count + 1, ListHeight - 2), answer.Slots, listScroller, selected);
        var details = Details(slot, inside.Width);
        detailScroller.Paint(
            inside.Rows(heading.Count + ListHeight),
            details.Count,
            (line, index) => line.Write(0, 0, details[index].Content));
    }

    private static List<ReportLine> WithoutBlankLines(IEnumerable<ReportBlock> blocks, int width) =>
        [.. blocks.SelectMany(block => ReportLayout.Lines([block], width))];

    /// <summary>For the longest details, so that the box keeps its size from slot to slot.</summary>
    private int HeightAt(int width) =>
        Heading(width).Count + ListHeight + answer.Slots.Select(slot => Details(slot, width).Count).Append(0).Max();

    private List<ReportLine> Heading(int width) => WithoutBlankLines(
        [
            new TextBlock(report.Question, Tone.Strong),
            new TextBlock(report.Basis, Tone.Quiet),
            .. report.Warnings(mostFaults: 1).Select(warning => new TextBlock($"! {warning}", Tone.Alarm)),
            .. answer.Slots.Count == 0 ? new[] { new TextBlock(answer.NoSlotReason) } : [],
        ],
        width);

    private List<ReportLine> Details(Slot slot, int width) => WithoutBlankLines(
        [
            new TextBlock(report.Offer(slot), Tone.Strong),
            slot.Moved.Count == 0 ? new TextBlock("Nobody moves.") : report.MovesOf(slot),
        ],
        width);

    private List<Column<Slot>> SlotColumns() =>
    [
        Fitted("Berths", slot => report.Clock.Moment(slot.Start)),
        Fitted("Sails", report.Departure),
        new Column<Slot>("Place", 12, slot => slot.Label) { MaxWidth = 30 }.Important(),
        Fitted("Wait", slot => report.Clock.Span(slot.Wait)) with { AlignsRight = true },
        Fitted("Adds cost", slot => Numbers.Cost(slot.ExtraCost)) with { AlignsRight = true },
        Fitted("Moved", slot => slot.Moved.Count == 0 ? "" : $"{slot.Moved.Count}") with { AlignsRight = true },
    ];

    /// <summary>A column that is as wide as its longest text.</summary>
    private Column<Slot> Fitted(string title, Func<Slot, string> text) =>
        new Column<Slot>(title, answer.Slots.Select(text).Append(title).Max(Glyphs.Width), slot => text(slot))
            .Important();

    private void Select(int step)
    {
        selected = Math.Clamp(selected + step, 0, Math.Max(0, answer.Slots.Count - 1));
        detailScroller = new();
    }

    private void AskAgain()
    {
        IsClosed = true;
        askAgain();
    }

    private void Take()
    {
        IsClosed = true;
        context.StartHoldingKeys(() => new SlotTaker(context, answer).TakeAsync(Selected!));
    }
}
