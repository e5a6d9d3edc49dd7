using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Timeline;
using Spectre.Console;
using static NodaTime.NodaConstants;

namespace Bap.Cli.Views;

/// <summary>
/// The chart of a plan with quays, cranes or tides: time runs across and metres run down. A long plan is cut into
/// bands of some days, one below the other.
/// </summary>
internal static class QuayChart
{
    private const int WidestName = 14;
    private const int FewestColumns = 10;

    // What it takes to read a median ship's name.
    private const int ColumnsPerShip = 12;
    private const int RowsPerShip = 3;

    // A band should fit a tall terminal, and all of them should be in proportion to the table of visits.
    private const int RowsPerBand = 40;
    private const int RowsInAllPerVisit = 2;
    private const int LeastRowsInAll = 60;
    private const int MostRowsInAll = 200;

    // The time axis, the tide and an empty line.
    private const int RowsAroundBand = 3;

    /// <param name="now">In Unix seconds, if it is to be drawn.</param>
    public static void Write(Page page, JoinedPlan plan, PlanTimeline timeline, TimeRange time, long? now)
    {
        var display = page.Display;
        var gutter = new ChartGutter(plan.Instance, WidestName, WidthOf);
        var metresPerRow = MetreAxis.Fit(timeline, RowsPerBand, RowsPerShip);
        var columns = Math.Max(FewestColumns, display.Width - gutter.Width);
        var rowsInAll = Math.Clamp(RowsInAllPerVisit * plan.Visits.Count, LeastRowsInAll, MostRowsInAll);
        var mostBands = Math.Max(1, rowsInAll / (MetreAxis.RowCount(timeline, metresPerRow) + RowsAroundBand));
        var bands = Bands(timeline, time, columns, mostBands, plan.Clock);
        List<ChartRow> written = [];
        foreach (var band in bands)
        {
            if (written.Count > 0)
                page.Blank();
            var chart = new PlanChart(plan, timeline, band, metresPerRow, WidthOf) { Now = now };
            written.AddRange(WriteBand(page, chart, gutter));
        }

        WriteLegend(page, plan, written, bands[0].SecondsPerColumn, metresPerRow);

        int WidthOf(string text) => display.Safe(text).GetCellWidth();
    }

    /// <summary>As few as give a median ship room for its name. Those without a ship are left out.</summary>
    private static List<ColumnScale> Bands(
        PlanTimeline timeline, TimeRange time, int columns, int mostBands, PortClock clock)
    {
        var stays = timeline.Visits.Select(visit => visit.Alongside.Time).OrderBy(stay => stay.Seconds).ToList();
        var readableSeconds = Math.Max(1.0, (double)stays[stays.Count / 2].Seconds * columns / ColumnsPerShip);
        var count = (int)Math.Clamp(Math.Ceiling(time.Seconds / readableSeconds), 1, mostBands);

        // Bands of whole days begin at the same time of day.
        var seconds = Math.Max(1, DivideUp(time.Seconds, count));
        if (count > 1 && seconds > SecondsPerDay && !clock.PlainUnits)
            seconds = DivideUp(seconds, SecondsPerDay) * SecondsPerDay;
        var secondsPerColumn = DivideUp(seconds, (long)columns * SecondsPerMinute) * SecondsPerMinute;
        List<ColumnScale> bands = [];
        for (var start = time.Start; start < time.End || bands.Count == 0; start += seconds)
        {
            var shownSeconds = Math.Min(seconds, time.End - start);
            var bandColumns = Math.Max(FewestColumns, (int)DivideUp(shownSeconds, secondsPerColumn));
            var band = new ColumnScale(start, secondsPerColumn, bandColumns);
            if (bands.Count == 0 || stays.Exists(band.Shows))
                bands.Add(band);
        }

        return bands;
    }

    private static long DivideUp(long amount, long divisor) => (amount + divisor - 1) / divisor;

    private static List<ChartRow> WriteBand(Page page, PlanChart chart, ChartGutter gutter)
    {
        var time = chart.Time;
        var heading = new ChartLine(page.Display, gutter.Width);
        heading.Write(0, new ChartLabel(new(0, gutter.Width - 1), gutter.Heading ?? "", ChartTone.Strong));
        var times = new ChartAxis(time.Shown, time.Columns).Labels(chart.Plan.Clock);
        page.Line([.. heading.Texts, StyledText.Quiet(times)]);
        ChartLine.WriteNowLabel(page, gutter.Width, time.ColumnOf(chart.Now), time.Columns);

        List<ChartRow> rows = [.. Enumerable.Range(0, chart.Timeline.Berths.Count).SelectMany(chart.RowsOf)];
        if (!chart.Timeline.Tide.IsEmpty && StripRows.ResolvesTide(time))
            rows.Add(StripRows.Tide(chart.Timeline.Tide, time));
        foreach (var (index, row) in rows.Index())
        {
            var startsBerth = index == 0 || rows[index - 1].BerthIndex != row.BerthIndex;
            var line = new ChartLine(page.Display, gutter.Width + time.Columns);
            foreach (var label in gutter.LabelsOf(row, startsBerth ? ChartTone.Strong : null))
                line.Write(0, label);
            line.Write(gutter.Width, row);
            page.Line(line.Texts);
        }

        return rows;
    }

    private static void WriteLegend(
        Page page, JoinedPlan plan, List<ChartRow> rows, long secondsPerColumn, int metresPerRow)
    {
        var clock = plan.Clock;
        var hasQuay = plan.Instance.Berths.Any(berth => berth.Layout == V1.Layout.Continuous);
        var hasCranes = plan.Instance.Berths.Any(berth => berth.Cranes > 0);
        var symbols = ChartSymbols.Legend(rows).Select(entry => ChartLine.LegendEntry(entry, page.Display));
        string[] entries =
        [
            .. symbols,
            hasCranes ? "3c its cranes" : "",
            hasCranes ? "7/9 cranes in use of those available" : "",
            $"1 column = {clock.Span(new() { Seconds = secondsPerColumn })}{(clock.PlainUnits ? "" : " h")}",
            hasQuay ? $"1 row = {metresPerRow} m" : "",
        ];
        page.Facts(entries.Select(StyledText.Quiet));

        if (plan.Plan.Figures is { } figures)
        {
            page.Facts(plan.Instance.Berths.Select(berth => StyledText.Quiet(UseOf(berth.Id, berth.Name))));

            string UseOf(string id, string name) => figures.CraneUse.TryGetValue(id, out var cranes)
                ? $"{name} {figures.Occupancy[id]:0%} occupied, its cranes {cranes:0%} used"
                : $"{name} {figures.Occupancy[id]:0%} occupied";
        }
    }
}
