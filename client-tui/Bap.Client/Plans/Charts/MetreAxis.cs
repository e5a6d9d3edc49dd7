using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>Chooses how many metres of a quay a row stands for, and labels the rows with marks and metres.</summary>
public static class MetreAxis
{
    // At finer scales than this, only every second row gets its metres.
    private const int LeastMetresPerLabel = 100;

    // No zoom gives the quays more rows than this, which keeps a frame quick.
    private const int MostRows = 600;

    // One tiny ship must not make the whole chart scroll: at first, the median ship gets no more rows than this.
    private const int MostRowsForcedOnMedianShip = 4;

    private static readonly int[] Scales =
    [
        1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 80, 100, 125, 150, 200, 250, 300, 400, 500, 1_000, 2_500, 10_000,
        25_000, 100_000, 1_000_000,
    ];

    /// <summary>The rows that all berths take together.</summary>
    public static int RowCount(PlanTimeline timeline, int metresPerRow, bool hasWaitRows = false) =>
        timeline.Berths.Sum(berth => PlanChart.RowCount(berth, metresPerRow, hasWaitRows));

    /// <summary>
    /// The finest scale at which the berths fit so many rows. They get more rows than that rather than leave a ship
    /// without a row of its own.
    /// </summary>
    /// <param name="mostRowsPerShip">The median ship needs no more rows than this.</param>
    public static int Fit(PlanTimeline timeline, int rows, int mostRowsPerShip)
    {
        var lengths = timeline.Visits.Select(visit => visit.Metres?.Length ?? 0).Where(length => length > 0).ToList();
        var allowed = ScalesFor(timeline);
        var fitting = allowed.FirstOrDefault(scale => RowCount(timeline, scale) <= rows, allowed[^1]);
        if (lengths.Count == 0)
            return Math.Max(fitting, allowed.FirstOrDefault(scale => scale >= LeastMetresPerLabel, fitting));

        lengths.Sort();
        var median = lengths[lengths.Count / 2];
        var coarsest = Math.Max(lengths[0], median / MostRowsForcedOnMedianShip);
        var wanted = Math.Min(Math.Max(fitting, median / mostRowsPerShip), coarsest);
        var finest = allowed.FirstOrDefault(scale => scale >= wanted, allowed[^1]);
        return finest <= coarsest ? finest : allowed.LastOrDefault(scale => scale <= coarsest, allowed[0]);
    }

    /// <summary>The next finer or coarser scale, as far as there is one.</summary>
    public static int Zoom(PlanTimeline timeline, int metresPerRow, bool closer)
    {
        var allowed = ScalesFor(timeline);
        return closer
            ? allowed.LastOrDefault(scale => scale < metresPerRow, allowed[0])
            : allowed.FirstOrDefault(scale => scale > metresPerRow, allowed[^1]);
    }

    internal static void Label(IReadOnlyList<ChartRow> rows, TimelineQuay quay, int metresPerRow)
    {
        foreach (var mark in quay.Marks.OrderBy(mark => mark.Metres.From))
        {
            var nearest = CellRange.Round(mark.Metres.From / metresPerRow, 0).From;
            var row = rows[Math.Clamp(nearest, 0, rows.Count - 1)];
            if (row.Mark is "")
            {
                row.Mark = mark.Name;
                row.Metres = $"{mark.Metres.From:0}";
            }
        }

        var step = metresPerRow < LeastMetresPerLabel ? 2 : 1;
        foreach (var (index, row) in rows.Index())
        {
            // A mark has its own metres, which may lie between two rows' and would then look out of step.
            var isBesideMark = IsOddMark(index - 1) || IsOddMark(index + 1);
            if (row.Mark is "" && index % step == 0 && (index == 0 || !isBesideMark))
                row.Metres = $"{index * metresPerRow}";
            row.Axis = index == 0 || row.Mark is not "" ? '┌' : '│';
        }

        bool IsOddMark(int index) =>
            rows.ElementAtOrDefault(index) is { Mark: not "" } row && row.Metres != $"{index * metresPerRow}";
    }

    /// <summary>From the finest that is quick to draw, to the first that puts the longest quay in one row.</summary>
    private static int[] ScalesFor(PlanTimeline timeline)
    {
        var lengths = timeline.Berths.Select(berth => berth.Quay?.Length ?? 0).DefaultIfEmpty().ToList();
        var longest = lengths.Max();
        var total = lengths.Sum();
        var coarsest = Scales.FirstOrDefault(scale => scale >= longest, Scales[^1]);
        return [.. Scales.Where(scale => scale < coarsest && total / scale <= MostRows), coarsest];
    }
}
