using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Client.Weeks;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Week;

/// <summary>Paints the chart of the standard week, and under it the selected window or the offered ones.</summary>
internal sealed class WeekPainter
{
    private const int LeastDetailRows = 4;
    private const int MostNoteRows = 3;

    // The top and bottom borders, the time axis, and the title of the section under the chart.
    private const int FrameRows = 4;

    private static readonly Column<WeeklySlot>[] SlotColumns =
    [
        new("Window", 22, slot => WeekText.Of(slot.Period)),
        new("Place", 19, slot => slot.Place) { MaxWidth = 32 },
        new("Room before", 13, slot => $"{WeekText.Hours(slot.RoomBefore)} {slot.PreviousService}") { MaxWidth = 30 },
        new("Room after", 13, slot => $"{WeekText.Hours(slot.RoomAfter)} {slot.NextService}") { MaxWidth = 30 },
    ];

    private readonly Scroller berthScroller = new();
    private readonly Scroller slotScroller = new();

    public void Paint(Canvas canvas, StandardWeek week, WeekWindow selected)
    {
        var title = TextFormat.Join(selected.Service, selected.Line);
        var below = PaintChart(canvas, week, selected, offered: null, title, LeastDetailRows);
        Details.Paint(below, DetailsOf(week, selected));
    }

    public void Paint(Canvas canvas, StandardWeek week, WeeklyOffer offer)
    {
        const string Title = "Windows for a new service, by the room that they leave for delays";
        var slots = offer.Answer.Slots;
        List<Detail> notes = [.. offer.Answer.Notes.Select(note => new Detail("Note", note, Style.Warning))];
        var noteRows = Math.Min(MostNoteRows, Details.Height(notes, canvas.Inside(0, 1).Width));
        var listRows = 1 + slots.Count;
        var window = offer.Window(week);
        var below = PaintChart(canvas, week, window, window, Title, listRows + noteRows);
        SlotColumns.Paint(below.Rows(0, listRows), slots, slotScroller, offer.Index);
        Details.Paint(below.Rows(listRows), notes);
    }

    private static IEnumerable<Detail> DetailsOf(StandardWeek week, WeekWindow window)
    {
        var service = week.Instance.Services.First(each => each.Id == window.ServiceId);
        var values = service.Values;
        yield return new("Window", TextFormat.Join(
            WeekText.Of(window.Period),
            $"{WeekText.Hours(window.Period.Length)} h",
            service.Grace?.Seconds > 0 ? $"grace {WeekText.Hours(service.Grace)} h" : null));
        yield return new("Place", TextFormat.Join(
            window.Place,
            WeekText.Of(window.Source),
            values.HasDraft ? $"draft {values.Draft:0.##} m" : null,
            values.HasMoves ? $"{values.Moves:N0} moves" : null,
            window.Cranes > 0 ? Numbers.Count(window.Cranes, "crane") : null));
        foreach (var problem in week.ProblemsOf(window))
            yield return new($"{WeekChart.ProblemMark} Problem", problem.Description, Style.Bad);
    }

    /// <summary>Gives the room of the section under it.</summary>
    private Canvas PaintChart(
        Canvas canvas, StandardWeek week, WeekWindow selected, WeekWindow? offered, string section, int leastRowsBelow)
    {
        var inside = canvas.Box(TextFormat.Join(["Standard week", .. WeekText.Summary(week)]));
        var gutter = new ChartGutter(week.Instance, widestName: inside.Width / 6, Glyphs.Width);
        var room = Math.Max(1, canvas.Height - FrameRows - leastRowsBelow);
        var chart = new WeekChart(week, offered, inside.Width - gutter.Width, room);
        var (rows, selectedRows, legend) = chart.Draw(selected, Glyphs.Width);
        var area = inside.Rows(1, Math.Min(room, rows.Count));
        ChartRowPainter.Paint(inside.Rows(0, 1), chart.Axis(gutter), gutter);
        berthScroller.Paint(area, rows.Count, PaintRow, selectedRows is var (from, to) ? (from, to - 1) : null);
        if (legend.Count > 0)
            canvas.Inside(canvas.Height - 1, 1).WriteRight(0, TextSpan.Dim($" {string.Join("  ", legend)} "));
        return canvas.Section(area.Height + 2, section, canvas.Height - FrameRows - area.Height);

        void PaintRow(Canvas line, int index)
        {
            var startsBerth = line.Top == area.Top || rows[index - 1].BerthIndex != rows[index].BerthIndex;
            ChartRowPainter.Paint(line, rows[index], gutter, startsBerth ? ChartTone.Text : null);
        }
    }
}
