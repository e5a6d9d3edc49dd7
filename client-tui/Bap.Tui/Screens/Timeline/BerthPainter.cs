using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.Tui.Drawing;
using Bap.Tui.State;

namespace Bap.Tui.Screens.Timeline;

/// <summary>
/// Draws a berth of a plain plan: its closed times and its ships on one row, and their waits on a second.
/// </summary>
internal sealed class BerthPainter(ShipAppearance appearance, TimeViewport view, long now, bool hidesWindows)
{
    private static readonly string[] UsualLegend =
        ["! late", "~ waits", "* pinned", "░ closed", "▒ out of hours", "╳ closure", "· gap"];

    // A bar needs this many columns to have two half blocks as its ends, which set it off from its neighbours.
    private const int NarrowestBarWithEnds = 3;

    /// <summary>The marks of the calls in view that have a window or have berthed come first.</summary>
    public static List<string> Legend(DisplayedPlan displayed, TimeViewport view)
    {
        var berthed = displayed.Visits.Where(visit => visit.Visit.HasBerthed && view.Shows(visit.Alongside));
        var marks = berthed.Select(ShipAppearance.StateMarkOf).OfType<char>().ToHashSet();
        foreach (var visit in displayed.Timeline.Visits.Where(visit => visit.Window is not null))
        {
            if (view.Shows(visit.Window!.Value.Time))
                marks.Add(ChartSymbols.Window);
            if (view.Shows(visit.Alongside.Time) && ShipAppearance.PunctualityMarkOf(visit) is { } mark)
                marks.Add(mark.Symbol);
        }

        return [.. ChartSymbols.Legend(marks), .. UsualLegend];
    }

    /// <param name="rows">If it has only one row, the waits are left out.</param>
    public void Paint(Canvas rows, BerthTimeline berth, IEnumerable<AllowedPlace> allowedPlaces)
    {
        var line = rows.Rows(0, 1);
        var windows = new WindowCells(view.Shown, view.Columns, BoxOf);
        windows.Add(berth, appearance.Selected, isSelectedOnly: hidesWindows);
        foreach (var (_, columns, cell) in windows.Lines)
            Fill(line.Columns(columns.From, columns.Count), cell);

        var isClosed = view.Scale.ClosedColumns(berth);
        for (var column = 0; column < isClosed.Length; column++)
        {
            if (isClosed[column])
                line.Write(column, 0, TextSpan.Dim("░"));
        }

        foreach (var place in allowedPlaces)
            Fill(line, place.Time, $"{ChartSymbols.Allowed}", Style.Good);
        foreach (var (_, column, cell) in windows.Ends)
            Fill(line.Columns(column, 1), cell);
        if (view.Scale.ColumnOf(now) is { } nowColumn)
            rows.Columns(nowColumn, 1).Fill($"{ChartSymbols.Now}", Style.Good);
        foreach (var closure in berth.Closures)
            Fill(line, closure.Time, "╳", Style.Bad);

        var visits = berth.Visits.Where(visit => view.Shows(visit.Time)).ToList();
        foreach (var visit in visits)
            Fill(line, visit.Gap?.Time, "·", Style.Text);

        // Where ships share a column the last one drawn shows, which should be the selected one or else a late one.
        foreach (var visit in visits.OrderBy(IsSelected).ThenBy(visit => visit.IsLate))
        {
            PaintBar(line, visit, isClosed);
            PaintLabel(line, visit);
            Fill(rows.Rows(1, 1), visit.Waiting?.Time, "┄", IsSelected(visit) ? Style.Strong : Style.Warning);
        }

        if (berth.Clashes.Count > 0)
            PaintClashes(line, berth, visits);
    }

    /// <summary>Marks where two ships are there at once, under the selected ship's name.</summary>
    private void PaintClashes(Canvas line, BerthTimeline berth, List<VisitRectangles> visits)
    {
        foreach (var clash in berth.Clashes)
            Fill(line, clash.Overlap.Time, $"{ChartSymbols.Clash}", Style.OnBad);
        if (visits.Find(IsSelected) is { } visit && view.Shows(visit.Alongside.Time))
            PaintLabel(line, visit);
    }

    private bool IsSelected(VisitRectangles visit) => visit.Index == appearance.Selected;

    private CellBox BoxOf(TimelineRectangle rectangle)
    {
        var (from, to) = view.ColumnsOf(rectangle.Time);
        return new(new(0, 1), new(from, to));
    }

    private static void Fill(Canvas cells, ChartCell cell) =>
        cells.Fill($"{cell.Symbol}", ChartRowPainter.StyleOf(cell.Tone, cell.IsReversed));

    private void Fill(Canvas line, TimeRange? period, string symbol, Style colour)
    {
        if (period is not { } time || !view.Shows(time))
            return;

        var (from, to) = view.ColumnsOf(time);
        Between(line, from, to).Fill(symbol, colour);
    }

    /// <summary>What is on the line of the columns from one up to another.</summary>
    private static Canvas Between(Canvas line, int from, int to) => line.Columns(from, to - Math.Max(0, from));

    private void PaintBar(Canvas line, VisitRectangles visit, bool[] isClosed)
    {
        var colour = ChartRowPainter.StyleOf(appearance.ToneOf(visit), isReversed: false);
        var (from, to) = view.ColumnsOf(visit.Alongside.Time);
        var hasEnds = to - from >= NarrowestBarWithEnds;
        var lateStyle = ChartRowPainter.StyleOf(appearance.ToneOf(visit), isReversed: true);

        // However little a ship is late, its last column is.
        var lateFrom = visit.Late is { } late ? Math.Min(to - 1, view.NearestColumn(late.Time.Start)) : to;
        for (var column = Math.Max(0, from); column < Math.Min(line.Width, to); column++)
            line.Write(column, 0, CellAt(column));

        TextSpan CellAt(int column)
        {
            if (hasEnds && column == from)
                return new("▐", colour);
            if (hasEnds && column == to - 1)
                return new("▌", colour);
            if (column >= lateFrom)
                return new("!", lateStyle);
            return new(isClosed[column] ? "▒" : "█", colour);
        }
    }

    /// <summary>
    /// Writes the ship's marks and name between the ends of its bar, or as much as there is room for.
    /// </summary>
    private void PaintLabel(Canvas line, VisitRectangles visit)
    {
        var colour = ChartRowPainter.StyleOf(appearance.ToneOf(visit), isReversed: true);
        var (from, to) = view.ColumnsOf(visit.Alongside.Time);
        var inside = Between(line, from + 1, to - 1);
        var marks = appearance.MarksOf(visit);
        var label = marks + appearance.Plan.Visits[visit.Index].Ship.Name;
        if (inside.Width >= Math.Min(ShipLabels.Narrowest, Glyphs.Width(label)))
            inside.Write(0, 0, new TextSpan(label, colour));
        else if (to - from >= NarrowestBarWithEnds)
            inside.WriteClipped(0, 0, new TextSpan(marks, colour));
        else if (IsSelected(visit))
            Between(line, from, from + 1).WriteClipped(0, 0, new TextSpan(marks, visit.IsLate ? Style.OnBad : colour));
    }
}
