using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>
/// A stretch of a plan as rows of cells: time runs across, and the metres of each quay run down. The console and the
/// command line add a time axis, and give the cells their colours.
/// </summary>
/// <param name="WidthOf">The columns that a text takes on the terminal.</param>
public sealed record PlanChart(
    JoinedPlan Plan, PlanTimeline Timeline, ColumnScale Time, int MetresPerRow, Func<string, int> WidthOf)
{
    /// <summary>The <see cref="VisitRectangles.Index"/> of the selected ship, if there is one.</summary>
    public int? Selected { get; init; }

    public IReadOnlyList<AllowedPlace> AllowedPlaces { get; init; } = [];

    /// <summary>Whether each discrete berth has a second row, for the ships that wait for it.</summary>
    public bool HasWaitRows { get; init; }

    /// <summary>In Unix seconds. If given, it is drawn as a line behind the ships.</summary>
    public long? Now { get; init; }

    /// <summary>If given, ships have the colours of their lines.</summary>
    public LineKeys? Lines { get; init; }

    /// <summary>Whether it leaves out the windows of all but the selected ship.</summary>
    public bool HidesWindows { get; init; }

    public ShipAppearance Appearance => new(Plan, Selected, Lines);

    /// <summary>How many rows <see cref="RowsOf"/> gives a berth.</summary>
    public static int RowCount(BerthTimeline berth, int metresPerRow, bool hasWaitRows)
    {
        var shipRows = BerthScale.RowsOf(berth, metresPerRow);
        var waitRows = hasWaitRows && berth.Quay is null ? 1 : 0;
        var craneRows = berth.Cranes is null ? 0 : 1;
        return shipRows + waitRows + craneRows;
    }

    /// <summary>The rows of a berth's ships and, last, that of its cranes.</summary>
    public List<ChartRow> RowsOf(int berthIndex)
    {
        var rows = new BerthRows(this, berthIndex).Draw();
        if (Timeline.Berths[berthIndex].Cranes is { } cranes)
            rows.Add(StripRows.Cranes(cranes, Time, berthIndex));
        return rows;
    }
}
