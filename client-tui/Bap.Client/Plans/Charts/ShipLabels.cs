using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>Writes each ship's marks, name and cranes on cells that are its own.</summary>
public sealed class ShipLabels(PlanChart chart, ShipCells ships, IReadOnlyList<ChartRow> rows)
{
    /// <summary>Less of a name than this tells nothing.</summary>
    public const int Narrowest = 4;

    public void Add(VisitRectangles visit)
    {
        var box = ships.BoxOf(visit);
        var isSelected = visit.Index == chart.Selected;
        var marks = chart.Appearance.MarksOf(visit);
        var name = marks + chart.Plan.Visits[visit.Index].Ship.Name;
        var leastWidth = Math.Min(Narrowest, chart.WidthOf(name));
        var inside = box with { Columns = new(box.Columns.From + 1, box.Columns.To - 1) };
        var withRightEnd = box with { Columns = inside.Columns with { To = box.Columns.To } };
        rows[box.Rows.From].ShipMarks.UnionWith(marks);

        // The right end and the wait to sail are covered for want of other room, and a clash only by the selected ship.
        var rooms = RoomsIn(inside, leastWidth, IsAtWork);
        if (rooms.Count == 0)
            rooms = RoomsIn(withRightEnd, leastWidth, IsAtWork);
        if (rooms.Count == 0)
            rooms = RoomsIn(inside, leastWidth, IsOwn);
        if (rooms.Count == 0 && isSelected)
            rooms = RoomsIn(inside with { Rows = new(box.Rows.From, box.Rows.From + 1) }, leastWidth, IsOwnOrClash);

        if (rooms.Count > 0)
            WriteName(visit, name, rooms);
        else
            WriteMarks(visit, marks, isSelected);

        bool IsOwn(int row, int column) => ships.OwnerOf(row, column) == visit.Index;

        bool IsOwnOrClash(int row, int column) => IsOwn(row, column) || ships.OwnerOf(row, column) == ShipCells.Clash;

        bool IsAtWork(int row, int column) =>
            IsOwn(row, column) && rows[row].Cells[column].Symbol != ChartSymbols.WaitingToSail;
    }

    /// <summary>For each row of a box, its longest run of such cells, if that is wide enough.</summary>
    private List<(int Row, CellRange Columns)> RoomsIn(CellBox box, int leastWidth, Func<int, int, bool> isUsable)
    {
        var rooms =
            from row in Enumerable.Range(box.Rows.From, box.Rows.Count)
            let columns = rows[row].LongestRun(box.Columns, column => isUsable(row, column))
            where columns.Count >= Math.Max(1, leastWidth)
            select (row, columns);
        return [.. rooms];
    }

    /// <summary>Breaks the name at spaces over the rows that it has. The cranes follow if there is room.</summary>
    private void WriteName(VisitRectangles visit, string name, List<(int Row, CellRange Columns)> rooms)
    {
        var cranes = visit.Cranes > 0 ? $"{visit.Cranes}c" : "";
        var words = new Queue<string>(name.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        foreach (var (index, (row, columns)) in rooms.Index())
        {
            var isLast = index == rooms.Count - 1;
            var line = TakeLine(words, isLast ? int.MaxValue : columns.Count);
            var withCranes = $"{line} {cranes}".Trim();
            if (words.Count == 0 && chart.WidthOf(withCranes) <= columns.Count)
            {
                Write(visit, row, columns, withCranes);
                return;
            }

            var cranesFrom = columns.To - cranes.Length - 1;
            if (isLast && cranes is not "" && cranesFrom - columns.From > Narrowest)
            {
                Write(visit, row, columns with { To = cranesFrom }, line);
                Write(visit, row, columns with { From = cranesFrom }, $" {cranes}");
            }
            else
            {
                Write(visit, row, columns, line);
            }
        }
    }

    /// <summary>As many words as fit, but at least one.</summary>
    private string TakeLine(Queue<string> words, int width)
    {
        var line = words.TryDequeue(out var first) ? first : "";
        while (words.TryPeek(out var next) && chart.WidthOf($"{line} {next}") <= width)
            line = $"{line} {words.Dequeue()}";
        return line;
    }

    /// <summary>For a ship that has no room for its name. The selected one is marked whatever it shares.</summary>
    private void WriteMarks(VisitRectangles visit, string marks, bool isSelected)
    {
        var box = ships.BoxOf(visit);
        var row = box.Rows.From;
        var inside = new CellRange(box.Columns.From + 1, box.Columns.To - 1);
        var room = rows[row].LongestRun(inside, column => ships.OwnerOf(row, column) == visit.Index);
        if (room.Count > 0)
        {
            Write(visit, row, room, marks[..Math.Min(marks.Length, room.Count)]);
        }
        else if (isSelected)
        {
            var column = Math.Clamp(box.Columns.From, 0, chart.Time.Columns - 1);
            Write(visit, row, new(column, column + 1), ShipAppearance.SelectionMark);
        }
    }

    private void Write(VisitRectangles visit, int row, CellRange room, string text)
    {
        if (text.Length > 0)
            rows[row].Labels.Add(new ChartLabel(room, text, chart.Appearance.ToneOf(visit), IsReversed: true));
    }
}
