using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>The rows under the ships: cranes in use, the tide, and when one ship may move.</summary>
public static class StripRows
{
    // A tide takes about twelve hours. With fewer than four columns for it, the curve would mislead.
    private const long LongestTideColumn = 3 * NodaTime.NodaConstants.SecondsPerHour;

    private const string ZoomHint = "zoom in to see this";

    public static bool ResolvesTide(ColumnScale time) => time.SecondsPerColumn <= LongestTideColumn;

    /// <summary>
    /// The share in use as a height, and as "7/9" where there is room. A column shows its tightest moment.
    /// </summary>
    public static ChartRow Cranes(CraneUse cranes, ColumnScale time, int berthIndex)
    {
        var row = new ChartRow(time.Columns) { Caption = "Cranes", BerthIndex = berthIndex };
        var steps = Enumerable.Range(0, time.Columns).Select(column => cranes.TightestIn(time.TimeIn(column))).ToList();
        var from = 0;
        for (var to = 1; to <= steps.Count; to++)
        {
            var step = steps[from];
            if (to < steps.Count && steps[to].InUse == step.InUse && steps[to].Available == step.Available)
                continue;

            DrawCranes(row, new CellRange(from, to), step, hasOutage: step.Available < cranes.Count);
            from = to;
        }

        return row;
    }

    public static ChartRow Tide(TideCurve tide, ColumnScale time)
    {
        var row = new ChartRow(time.Columns) { Caption = "Tide" };
        if (!ResolvesTide(time))
            return WithNote(row, new(0, time.Columns), ZoomHint);

        for (var column = 0; column < time.Columns; column++)
        {
            if (tide.ShareAt(time.TimeIn(column).Middle) is { } share)
                row.Cells[column] = new ChartCell(ChartSymbols.HeightOf(share), ChartTone.Accent);
        }

        var unknown = row.LongestRun(new(0, time.Columns), column => row.Cells[column].Symbol == ' ');
        return WithNote(row, unknown, " not in the table");
    }

    /// <param name="windows">Null while they are not known.</param>
    public static ChartRow Windows(MovementWindows? windows, ColumnScale time)
    {
        var row = new ChartRow(time.Columns) { Caption = "May move" };
        if (!ResolvesTide(time))
            return WithNote(row, new(0, time.Columns), ZoomHint);

        var mayBerth = ColumnsIn(windows?.Berthing ?? [], time);
        var maySail = ColumnsIn(windows?.Sailing ?? [], time);
        for (var column = 0; column < time.Columns; column++)
        {
            var symbol = (mayBerth[column], maySail[column]) switch
            {
                (true, true) => ChartSymbols.MayMove,
                (true, false) => ChartSymbols.MayOnlyBerth,
                (false, true) => ChartSymbols.MayOnlySail,
                _ => ' ',
            };
            row.Cells[column] = new ChartCell(symbol, ChartTone.Good);
        }

        return row;
    }

    private static void DrawCranes(ChartRow row, CellRange columns, CraneStep step, bool hasOutage)
    {
        var cell = step switch
        {
            { Spare: < 0 } => new ChartCell(ChartSymbols.Clash, ChartTone.Bad),
            { InUse: 0 } => new ChartCell(hasOutage ? ChartSymbols.Closure : ' ', ChartTone.Warning),
            _ => new ChartCell(
                ChartSymbols.HeightOf((double)step.InUse / step.Available),
                hasOutage ? ChartTone.Warning : ChartTone.Quiet),
        };
        row.Fill(columns, cell);

        // One column of the height stays, to keep two numbers apart.
        var text = $"{step.InUse}/{step.Available}";
        if (columns.Count > text.Length && cell.Symbol != ' ')
            row.Labels.Add(new ChartLabel(columns, text, cell.Tone == ChartTone.Quiet ? ChartTone.Text : cell.Tone));
    }

    private static bool[] ColumnsIn(IEnumerable<TimeRange> windows, ColumnScale time)
    {
        var isOpen = new bool[time.Columns];
        foreach (var window in windows.Where(time.Shows))
        {
            var columns = time.Cover(window).Within(time.Columns);
            isOpen.AsSpan(columns.From, columns.Count).Fill(true);
        }

        return isOpen;
    }

    private static ChartRow WithNote(ChartRow row, CellRange room, string note)
    {
        if (room.Count >= note.Length)
            row.Labels.Add(new ChartLabel(room, note, ChartTone.Quiet));
        return row;
    }
}
