using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Timeline;
using Bap.V1;
using static NodaTime.NodaConstants;

namespace Bap.Client.Weeks;

/// <summary>The standard week as rows of cells: time runs across, and the berths with their metres run down.</summary>
public sealed class WeekChart
{
    public const char ProblemMark = '!';
    public const char AssumedMark = '?';

    private const int MostRowsPerWindow = 4;
    private const int MostRowsPerDiscreteBerth = 3;
    private const int LeastColumnsPerDay = 4;

    // A day with so many columns has room for an hour at each of these steps.
    private static readonly (int Columns, int Hours)[] HourSteps = [(32, 3), (20, 6), (10, 12), (0, HoursPerDay)];

    private readonly int discreteRows;

    /// <param name="offered">A window that is not sold yet. It comes last among <see cref="Windows"/>.</param>
    /// <param name="rows">How many it should fit into. It takes more rather than leave a window without a row.</param>
    public WeekChart(StandardWeek week, WeekWindow? offered, int width, int rows)
    {
        Week = week;
        Offered = offered;
        Windows = [.. week.Windows.Where(window => window.BerthId is not "").Append(offered).OfType<WeekWindow>()];
        Rectangles = WeekTimeline.Of(week.Instance.Berths.Zip(week.Berths, BerthOf), Windows.Select(VisitOf));
        Troubled = week.Problems.SelectMany(problem => problem.ServiceIds).ToHashSet();

        var columns = Math.Max(LeastColumnsPerDay * DaysPerWeek, width);
        Time = new(0, (SecondsPerWeek + columns - 1) / columns, columns);

        var timeline = Rectangles.Timeline;
        MetresPerRow = MetreAxis.Fit(timeline, rows, MostRowsPerWindow);
        var spareRows = Math.Max(0, rows - MetreAxis.RowCount(timeline, MetresPerRow));
        var discreteCount = Math.Max(1, timeline.Berths.Count(berth => berth.Quay is null));
        discreteRows = Math.Min(MostRowsPerDiscreteBerth, 1 + (spareRows / discreteCount));
    }

    public StandardWeek Week { get; }

    public WeekWindow? Offered { get; }

    /// <summary>Those that have a place.</summary>
    public IReadOnlyList<WeekWindow> Windows { get; }

    public ColumnScale Time { get; }

    public int MetresPerRow { get; }

    internal WeekTimeline Rectangles { get; }

    /// <summary>The ids of the services that have a problem.</summary>
    internal IReadOnlySet<string> Troubled { get; }

    /// <summary>The days, and as many hours as have room.</summary>
    public ChartRow Axis(ChartGutter gutter)
    {
        var row = new ChartRow(Time.Columns) { Caption = gutter.Heading ?? "" };
        var perDay = Time.Columns / DaysPerWeek;
        var step = HourSteps.First(one => perDay >= one.Columns).Hours;
        for (var hour = 0; hour < HoursPerWeek; hour += step)
        {
            var (day, ofDay) = Math.DivRem(hour, HoursPerDay);
            var column = ColumnAt(hour);
            var text = ofDay == 0 ? WeekText.Day(day + 1) : $"{ofDay:00}";
            var tone = ofDay == 0 ? ChartTone.Strong : ChartTone.Quiet;
            row.Labels.Add(new(new(column, column + text.Length), text, tone));
        }

        return row;
    }

    /// <summary>The rows of all berths, the range of those that show the selected window, and their legend.</summary>
    public WeekRows Draw(WeekWindow? selected, Func<string, int> widthOf)
    {
        List<ChartRow> rows = [];
        CellRange? selectedRows = null;
        foreach (var (index, berth) in Rectangles.Timeline.Berths.Index())
        {
            var scale = berth.Quay is null ? new(Time, discreteRows) : BerthScale.Of(berth, Time, MetresPerRow);
            var painter = new WeekBerthRows(this, index, scale, selected, widthOf);
            if (painter.SelectedRows is var (from, to))
                selectedRows = new(rows.Count + from, rows.Count + to);
            rows.AddRange(painter.Draw());
            if (berth.Cranes is { } cranes)
                rows.Add(StripRows.Cranes(cranes, Time, index));
        }

        return new(rows, selectedRows, Legend(rows));
    }

    /// <summary>In seconds from Monday 00:00. It may end after the week does.</summary>
    public static TimeRange RangeOf(WeeklyPeriod period)
    {
        var start = ((period.Opens.Weekday - 1L) * SecondsPerDay) + period.Opens.Second;
        return new(start, start + period.Length.Seconds);
    }

    /// <summary>The first column from an hour of the week on.</summary>
    internal int ColumnAt(int hour) => Time.Round(new(hour * SecondsPerHour, SecondsPerWeek)).From;

    private static TimelineBerth BerthOf(Berth berth, BerthWeek week)
    {
        var quay = berth.Layout == Layout.Continuous ? MessageTimeline.QuayOf(berth) : null;
        return new(week.Closed.Select(RangeOf), Closures: [], AvailableFrom: null, AvailableUntil: null)
        {
            Quay = quay,
            Cranes = berth.Cranes,
        };
    }

    private TimelineVisit VisitOf(WeekWindow window)
    {
        var berthIndex = Week.Berths.TakeWhile(berth => berth.BerthId != window.BerthId).Count();
        return new(berthIndex, RangeOf(window.Period), WaitSeconds: 0, LateSeconds: 0)
        {
            Metres = window.Stretch is null ? null : MessageTimeline.MetresOf(window.Stretch),
            Cranes = window.Cranes,
        };
    }

    private List<string> Legend(List<ChartRow> rows)
    {
        var symbols = rows.SelectMany(row => row.Cells, (_, cell) => cell.Symbol).ToHashSet();
        (char Symbol, bool IsUsed, string Meaning)[] entries =
        [
            (ChartSymbols.Allowed, Offered is not null, "offered"),
            (ChartSymbols.Clash, symbols.Contains(ChartSymbols.Clash), "overlap"),
            (ProblemMark, Troubled.Count > 0, "has a problem"),
            (AssumedMark, Windows.Any(window => window.Source == PlaceSource.Assumed), "place assumed"),
            (ChartSymbols.SeveralShips, symbols.Contains(ChartSymbols.SeveralShips), "several"),
            (ChartSymbols.Closed, symbols.Contains(ChartSymbols.Closed), "closed"),
        ];
        return [.. entries.Where(entry => entry.IsUsed).Select(entry => $"{entry.Symbol} {entry.Meaning}")];
    }
}

/// <param name="Selected">Null if no window on the chart is selected.</param>
/// <param name="Legend">Such as <c>? place assumed</c>, the most important first.</param>
public sealed record WeekRows(IReadOnlyList<ChartRow> Rows, CellRange? Selected, IReadOnlyList<string> Legend);
