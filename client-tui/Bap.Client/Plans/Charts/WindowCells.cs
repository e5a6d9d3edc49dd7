using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>
/// The cells of the weekly windows at one berth. Each is a line in its ship's last row, and the selected ship's takes
/// all of that ship's rows. The brackets stand outside the line, so a ship that fills its window leaves both in view.
/// </summary>
/// <param name="shown">The time that the chart's columns stand for.</param>
public sealed class WindowCells(TimeRange shown, int columns, Func<TimelineRectangle, CellBox> boxOf)
{
    // Narrower windows would be little but brackets.
    private const int Narrowest = 4;

    /// <summary>In the order in which they are to be drawn, as are <see cref="Ends"/>.</summary>
    public List<(int Row, CellRange Columns, ChartCell Cell)> Lines { get; } = [];

    public List<(int Row, int Column, ChartCell Cell)> Ends { get; } = [];

    /// <param name="selected">The <see cref="VisitRectangles.Index"/> of the selected ship, if there is one.</param>
    public void Add(BerthTimeline berth, int? selected = null, bool isSelectedOnly = false)
    {
        var inView = berth.Visits.Where(visit => visit.Window?.Time.Overlaps(shown) == true);
        foreach (var visit in inView.OrderBy(visit => visit.Index == selected))
        {
            if (visit.Index == selected || !isSelectedOnly)
                Add(visit.Window!.Value, isSelected: visit.Index == selected);
        }
    }

    private void Add(TimelineRectangle window, bool isSelected)
    {
        if (!isSelected && window.Time.Seconds * columns < Narrowest * shown.Seconds)
            return;

        var box = boxOf(window);
        var tone = isSelected ? ChartTone.Strong : ChartTone.Quiet;
        var brackets = isSelected ? ChartSymbols.SelectedWindowEnds : ChartSymbols.WindowEnds;
        for (var row = isSelected ? box.Rows.From : box.Rows.To - 1; row < box.Rows.To; row++)
        {
            Lines.Add((row, box.Columns.Within(columns), new(ChartSymbols.Window, tone)));
            if (box.Columns.From > 0 && box.Columns.From <= columns)
                Ends.Add((row, box.Columns.From - 1, new(brackets[0], tone)));
            if (box.Columns.To >= 0 && box.Columns.To < columns)
                Ends.Add((row, box.Columns.To, new(brackets[1], tone)));
        }
    }
}
