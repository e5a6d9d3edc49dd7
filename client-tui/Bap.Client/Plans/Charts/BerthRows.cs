using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>Draws one berth's rows from the back to the front: what holds it, the waits, and the ships.</summary>
internal sealed class BerthRows
{
    // A ship that covers more of its last row than this is drawn to the bottom of it.
    private const double FullRowShare = 0.75;

    private readonly PlanChart chart;
    private readonly int berthIndex;
    private readonly BerthTimeline berth;
    private readonly BerthScale scale;
    private readonly ShipCells ships;
    private readonly bool[] isClosed;
    private readonly List<ChartRow> rows;

    public BerthRows(PlanChart chart, int berthIndex)
    {
        this.chart = chart;
        this.berthIndex = berthIndex;
        berth = chart.Timeline.Berths[berthIndex];
        scale = BerthScale.Of(berth, chart.Time, chart.MetresPerRow);
        ships = new ShipCells(berth, scale);
        isClosed = chart.Time.ClosedColumns(berth);
        var count = scale.Rows + (HasWaitRow ? 1 : 0);
        rows = [.. Enumerable.Range(0, count).Select(_ => new ChartRow(Time.Columns) { BerthIndex = berthIndex })];
    }

    private ColumnScale Time => chart.Time;

    private bool HasWaitRow => chart.HasWaitRows && berth.Quay is null;

    public List<ChartRow> Draw()
    {
        var windows = new WindowCells(Time.Shown, Time.Columns, scale.Cover);
        windows.Add(berth, chart.Selected, isSelectedOnly: chart.HidesWindows);
        DrawShallowStretches();
        foreach (var (row, columns, cell) in windows.Lines)
            rows[row].Fill(columns, cell);
        DrawClosedTimes();
        DrawAllowedPlaces();
        DrawWaitsAndGaps();
        foreach (var (row, column, cell) in windows.Ends)
            PutUnlessClosure(rows[row], column, cell);
        foreach (var closure in berth.Closures.Where(closure => Time.Shows(closure.Time)))
            Fill(scale.Cover(closure), new ChartCell(ChartSymbols.Closure, ChartTone.Bad));
        DrawNow();
        foreach (var visit in ships.Visits)
            DrawShip(visit);
        foreach (var clash in berth.Clashes.Where(clash => Time.Shows(clash.Overlap.Time)))
            Fill(scale.Cover(clash.Overlap), new ChartCell(ChartSymbols.Clash, ChartTone.Bad, IsReversed: true));

        var labels = new ShipLabels(chart, ships, rows);
        foreach (var visit in ships.Visits.OrderBy(visit => visit.Index == chart.Selected))
            labels.Add(visit);
        if (berth.Quay is { } quay)
        {
            LabelDepths();
            MetreAxis.Label(rows, quay, chart.MetresPerRow);
        }

        return rows;
    }

    /// <summary>A closure or a stop that is one column wide must stay in view.</summary>
    private static void PutUnlessClosure(ChartRow row, int column, ChartCell cell)
    {
        if (row.Cells[column].Symbol is not (ChartSymbols.Closure or ChartSymbols.NoMovements))
            row.Cells[column] = cell;
    }

    private void Fill(CellBox box, ChartCell cell)
    {
        var shown = box.Rows.Within(scale.Rows);
        for (var row = shown.From; row < shown.To; row++)
            rows[row].Fill(box.Columns, cell);
    }

    private CellRange RowsOf(MetreRange? metres) => metres is { } part && berth.Quay is { } quay
        ? scale.Cover(part.ExtentOn(quay.Length))
        : new CellRange(0, scale.Rows);

    private void DrawShallowStretches()
    {
        var dot = new ChartCell(ChartSymbols.Shallow, ChartTone.Quiet);
        foreach (var stretch in berth.ShallowStretches)
        {
            for (var column = 0; column < Time.Columns; column += 2)
                Fill(new CellBox(RowsOf(stretch.Metres), new(column, column + 1)), dot);
        }
    }

    private void DrawClosedTimes()
    {
        var closed = new ChartCell(ChartSymbols.Closed, ChartTone.Quiet);
        for (var column = 0; column < Time.Columns; column++)
        {
            if (isClosed[column])
                Fill(new CellBox(RowsOf(null), new(column, column + 1)), closed);
        }

        var stopped = new ChartCell(ChartSymbols.NoMovements, ChartTone.Warning);
        foreach (var time in chart.Timeline.StoppedMovements.Where(Time.Shows))
            Fill(new CellBox(RowsOf(null), Time.Cover(time)), stopped);
    }

    private void DrawAllowedPlaces()
    {
        var allowed = new ChartCell(ChartSymbols.Allowed, ChartTone.Good);
        foreach (var place in chart.AllowedPlaces)
        {
            if (place.BerthIndex == berthIndex && Time.Shows(place.Time))
                Fill(new CellBox(RowsOf(place.Metres), Time.Cover(place.Time)), allowed);
        }
    }

    private void DrawWaitsAndGaps()
    {
        var inView = berth.Visits.Where(visit => Time.Shows(visit.Time));
        foreach (var visit in inView.OrderBy(visit => visit.Index == chart.Selected))
        {
            if (visit.Waiting is { } waiting)
            {
                var row = HasWaitRow ? 1 : scale.Cover(waiting.Extent).From;
                var tone = visit.Index == chart.Selected ? ChartTone.Strong : ChartTone.Warning;
                rows[row].Fill(Time.Cover(waiting.Time), new ChartCell(ChartSymbols.Waiting, tone));
            }

            // Between the many ships of a quay, gaps would only clutter.
            if (visit.Gap is { } gap && berth.Quay is null)
                Fill(scale.Round(gap), new ChartCell(ChartSymbols.Gap, ChartTone.Quiet));
        }
    }

    private void DrawNow()
    {
        if (Time.ColumnOf(chart.Now) is not { } column)
            return;

        foreach (var row in rows)
            PutUnlessClosure(row, column, new ChartCell(ChartSymbols.Now, ChartTone.Good));
    }

    private void DrawShip(VisitRectangles visit)
    {
        var box = ships.BoxOf(visit);
        var tone = chart.Appearance.ToneOf(visit);
        var lateFrom = FirstColumnOf(visit.Late, box);
        var idleFrom = FirstColumnOf(visit.WaitingToSail, box);
        var halfRow = EndsInHalfRow(visit, box) ? box.Rows.To - 1 : -1;
        foreach (var (row, column) in scale.CellsOf(box))
        {
            rows[row].Cells[column] = ships.OwnerOf(row, column) == visit.Index
                ? OwnCell(row == halfRow, column)
                : new ChartCell(ChartSymbols.SeveralShips, ChartTone.Text);
        }

        ChartCell OwnCell(bool isHalf, int column)
        {
            var hasEnds = box.Columns.Count > 1;
            if (hasEnds && column == box.Columns.From)
                return new(isHalf ? '▝' : '▐', tone);
            if (hasEnds && column >= idleFrom)
                return new(ChartSymbols.WaitingToSail, tone);
            if (hasEnds && column == box.Columns.To - 1)
                return new(isHalf ? '▘' : '▌', tone);
            if (isHalf)
                return new('▀', tone);
            if (column >= lateFrom)
                return new(ChartSymbols.Late, tone, IsReversed: true);
            return new(isClosed[column] ? ChartSymbols.ShipOutOfHours : '█', tone);
        }
    }

    /// <summary>Where the last part of a visit begins. However short that is, it gets the last column.</summary>
    private int FirstColumnOf(TimelineRectangle? part, CellBox box) =>
        part is { } last ? Math.Min(box.Columns.To - 1, Time.Round(last.Time).From) : box.Columns.To;

    /// <summary>Half a row sets a ship off from the one below it, and is often nearer to its length.</summary>
    private bool EndsInHalfRow(VisitRectangles visit, CellBox box)
    {
        if (box.Rows.Count < 2)
            return false;

        var shareOfLastRow = (visit.Alongside.Extent.To * scale.Height) - (box.Rows.To - 1);
        var below = box with { Rows = new(box.Rows.To, box.Rows.To + 1) };
        return shareOfLastRow < FullRowShare
            || scale.CellsOf(below).Any(cell => ships.OwnerOf(cell.Row, cell.Column) != ShipCells.Free);
    }

    /// <summary>Writes each shallow stretch's depth in the widest free part of its last row, if it fits.</summary>
    private void LabelDepths()
    {
        foreach (var stretches in berth.ShallowStretches.GroupBy(stretch => RowsOf(stretch.Metres).To - 1))
        {
            var row = rows[stretches.Key];
            var text = $" {stretches.Min(stretch => stretch.Depth):0.##} m deep ";
            var free = row.LongestRun(new(0, Time.Columns), column => IsBackground(row.Cells[column].Symbol));
            var from = free.From + ((free.Count - text.Length) / 2);
            if (free.Count >= text.Length)
                row.Labels.Add(new ChartLabel(new(from, from + text.Length), text, ChartTone.Quiet));
        }

        static bool IsBackground(char symbol) => symbol is ' ' or ChartSymbols.Shallow || ChartSymbols.IsWindow(symbol);
    }
}
