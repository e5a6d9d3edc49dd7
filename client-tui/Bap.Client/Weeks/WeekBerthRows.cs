using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.V1;
using static NodaTime.NodaConstants;

namespace Bap.Client.Weeks;

/// <summary>Draws one berth's rows of the standard week from the back to the front.</summary>
internal sealed class WeekBerthRows
{
    private const char Midnight = '·';

    private readonly WeekChart chart;
    private readonly BerthTimeline berth;
    private readonly BerthScale scale;
    private readonly WeekWindow? selected;
    private readonly Func<string, int> widthOf;
    private readonly ShipCells cells;
    private readonly List<ChartRow> rows;

    public WeekBerthRows(
        WeekChart chart, int berthIndex, BerthScale scale, WeekWindow? selected, Func<string, int> widthOf)
    {
        this.chart = chart;
        this.scale = scale;
        this.selected = selected;
        this.widthOf = widthOf;
        berth = chart.Rectangles.Timeline.Berths[berthIndex];
        cells = new ShipCells(berth, scale);
        rows = [.. Enumerable.Range(0, scale.Rows).Select(_ => new ChartRow(Columns) { BerthIndex = berthIndex })];
    }

    /// <summary>Null unless the selected window is at this berth.</summary>
    public CellRange? SelectedRows =>
        cells.Visits.FirstOrDefault(IsSelected) is { } visit ? cells.BoxOf(visit).Rows : null;

    private int Columns => scale.Time.Columns;

    public List<ChartRow> Draw()
    {
        var isClosed = scale.Time.ClosedColumns(berth);
        var midnights = Enumerable.Range(0, DaysPerWeek).Select(day => chart.ColumnAt(day * HoursPerDay)).ToList();
        for (var column = 0; column < Columns; column++)
        {
            var cell = new ChartCell(isClosed[column] ? ChartSymbols.Closed : Midnight, ChartTone.Quiet);
            if (isClosed[column] || midnights.Contains(column))
                rows.ForEach(row => row.Cells[column] = cell);
        }

        foreach (var visit in cells.Visits)
            DrawWindow(visit);
        foreach (var (row, column) in berth.Clashes.SelectMany(clash => scale.CellsOf(scale.Cover(clash.Overlap))))
            rows[row].Cells[column] = new(ChartSymbols.Clash, ChartTone.Bad, IsReversed: true);
        foreach (var visit in cells.Visits.OrderBy(IsSelected))
            AddLabel(visit);
        if (berth.Quay is { } quay)
            MetreAxis.Label(rows, quay, chart.MetresPerRow);
        return rows;
    }

    private WeekWindow WindowOf(VisitRectangles visit) => chart.Windows[chart.Rectangles.WindowIndexes[visit.Index]];

    private bool IsSelected(VisitRectangles visit) => ReferenceEquals(WindowOf(visit), selected);

    private bool IsOffered(VisitRectangles visit) => ReferenceEquals(WindowOf(visit), chart.Offered);

    private ChartTone ToneOf(VisitRectangles visit)
    {
        if (IsSelected(visit))
            return ChartTone.Strong;
        return chart.Troubled.Contains(WindowOf(visit).ServiceId) ? ChartTone.Bad : ChartTone.Accent;
    }

    private void DrawWindow(VisitRectangles visit)
    {
        var box = cells.BoxOf(visit);
        var below = box with { Rows = new(box.Rows.To, box.Rows.To + 1) };

        // Half a row sets it off from what is below.
        var endsInHalfRow = box.Rows.Count > 1 && (berth.Quay is null
            || scale.CellsOf(below).Any(cell => cells.OwnerOf(cell.Row, cell.Column) != ShipCells.Free));
        foreach (var (row, column) in scale.CellsOf(box))
        {
            rows[row].Cells[column] = cells.OwnerOf(row, column) == visit.Index
                ? new(SymbolAt(column, isHalf: endsInHalfRow && row == box.Rows.To - 1), ToneOf(visit))
                : new(ChartSymbols.SeveralShips, ChartTone.Text);
        }

        char SymbolAt(int column, bool isHalf)
        {
            if (IsOffered(visit))
                return ChartSymbols.Allowed;
            if (box.Columns.Count > 1 && column == box.Columns.From)
                return isHalf ? '▝' : '▐';
            if (box.Columns.Count > 1 && column == box.Columns.To - 1)
                return isHalf ? '▘' : '▌';
            return isHalf ? '▀' : '█';
        }
    }

    private CellRange OwnRun(VisitRectangles visit, int row) =>
        rows[row].LongestRun(cells.BoxOf(visit).Columns, column => cells.OwnerOf(row, column) == visit.Index);

    /// <summary>In the widest run of its own cells. Its words go on in any rows below.</summary>
    private void AddLabel(VisitRectangles visit)
    {
        var window = WindowOf(visit);
        var marks = string.Concat(
            IsSelected(visit) ? ShipAppearance.SelectionMark : "",
            chart.Troubled.Contains(window.ServiceId) ? $"{WeekChart.ProblemMark}" : "",
            window.Source == PlaceSource.Assumed ? $"{WeekChart.AssumedMark}" : "");
        var box = cells.BoxOf(visit);
        var (top, bottom) = box.Rows.Within(scale.Rows);
        var runs = Enumerable.Range(top, bottom - top).Select(row => (Row: row, Room: OwnRun(visit, row))).ToList();
        var widest = runs.Select(run => run.Room.Count).DefaultIfEmpty().Max();
        runs.RemoveAll(run => run.Room.Count < Math.Min(widest, widthOf(marks + window.Service)));
        if (widest <= 1)
        {
            // There is no room for a name, but the selection must show.
            if (IsSelected(visit))
                rows[top].Labels.Add(new(box.Columns.Within(Columns), ShipAppearance.SelectionMark, ChartTone.Strong));
            return;
        }

        var words = new Queue<string>((marks + window.Service).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        foreach (var (index, (row, room)) in runs.Index().TakeWhile(_ => words.Count > 0))
        {
            var text = words.Dequeue();
            while (words.Count > 0 && (index == runs.Count - 1 || widthOf($"{text} {words.Peek()}") < room.Count))
                text += $" {words.Dequeue()}";

            // The left edge stays, unless the text needs its column.
            var inside = widthOf(text) < room.Count ? room with { From = room.From + 1 } : room;
            rows[row].Labels.Add(new(inside, text, ToneOf(visit), IsReversed: true));
        }
    }
}
