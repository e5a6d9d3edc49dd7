using Bap.Cli.Output;
using Bap.Client.Plans;
using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Timeline;
using Google.Protobuf.WellKnownTypes;
using Spectre.Console;

namespace Bap.Cli.Views;

/// <summary>The whole plan at a glance: rows for each berth, and how much of the time it is taken.</summary>
internal static class TimelineChart
{
    private const int WidestName = 14;
    private const int OccupancyWidth = 5;
    private const int FewestColumns = 10;
    private const string LateSymbol = "!";
    private const string ClosureSymbol = "x";

    /// <param name="plan">It has at least one visit.</param>
    /// <param name="now">If given and within the plan, it is drawn as a line.</param>
    public static void Write(Page page, JoinedPlan plan, Timestamp? now = null)
    {
        var display = page.Display;
        var timeline = MessageTimeline.Of(plan, BerthClosedHours.None);
        if (!plan.IsPlain)
        {
            QuayChart.Write(page, plan, timeline, TimeShown(timeline, plan.Clock), now?.Seconds);
            return;
        }

        var names = plan.Instance.Berths.Select(berth => display.Clip(display.Safe(berth.Name), WidestName)).ToList();
        var margin = names.Max(name => name.GetCellWidth()) + 1;
        var columns = Math.Max(FewestColumns, display.Width - margin - OccupancyWidth);
        var axis = new ChartAxis(TimeShown(timeline, plan.Clock), columns);

        page.Line(new string(' ', margin), StyledText.Quiet(axis.Labels(plan.Clock)));
        var nowColumn = axis.ColumnOf(now?.Seconds);
        ChartLine.WriteNowLabel(page, margin, nowColumn, columns);
        HashSet<char> serviceSymbols = [];
        foreach (var (index, berth) in plan.Instance.Berths.Index())
        {
            var name = names[index] + new string(' ', margin - names[index].GetCellWidth());
            var occupancy = $"{plan.Plan.Figures?.Occupancy[berth.Id]:0%}".PadLeft(OccupancyWidth);
            var windows = WindowsOf(timeline.Berths[index], axis);
            if (windows.Lines.Count > 0)
                serviceSymbols.Add(ChartSymbols.Window);
            var cells = CellsOf(timeline.Berths[index], windows, plan, axis, nowColumn, display);
            page.Line([name, .. StyledText.Merge(cells), StyledText.Quiet(occupancy)]);
        }

        var marks = timeline.Visits.Select(visit => ShipAppearance.PunctualityMarkOf(visit)?.Symbol);
        serviceSymbols.UnionWith(marks.OfType<char>());
        WriteLegend(page, timeline, axis, plan.Clock, serviceSymbols);
    }

    /// <summary>Ships in a row take turns with these two, so that they can be told apart.</summary>
    private static string ShipSymbols(Display display) => display.Unicode ? "█▒" : "#=";

    private static string FreeSymbol(Display display) => display.Unicode ? "·" : ".";

    /// <summary>
    /// From the first berthing to the last departure. It starts at midnight, so that the first day gets its label, if
    /// that leaves less than a quarter of the chart empty.
    /// </summary>
    private static TimeRange TimeShown(PlanTimeline timeline, PortClock clock)
    {
        var start = timeline.Visits[0].Alongside.Time.Start;
        var end = timeline.Time.End;
        var firstDay = clock.Local(new Timestamp { Seconds = start }).Date;
        var midnight = clock.Zone.AtStartOfDay(firstDay).ToInstant().ToUnixTimeSeconds();
        var fromMidnight = !clock.PlainUnits && 4 * (start - midnight) < end - midnight;
        return new TimeRange(fromMidnight ? midnight : start, end);
    }

    private static WindowCells WindowsOf(BerthTimeline berth, ChartAxis axis)
    {
        var windows = new WindowCells(axis.Time, axis.Columns, BoxOf);
        windows.Add(berth);
        return windows;

        CellBox BoxOf(TimelineRectangle window)
        {
            var columns = axis.ColumnsOf(window.Time);
            return new(new(0, 1), new(columns.Start.Value, columns.End.Value));
        }
    }

    private static StyledText[] CellsOf(
        BerthTimeline berth, WindowCells windows, JoinedPlan plan, ChartAxis axis, int? nowColumn, Display display)
    {
        var cells = new StyledText[axis.Columns];
        Array.Fill(cells, StyledText.Quiet(FreeSymbol(display)));
        foreach (var line in windows.Lines)
            cells.AsSpan(line.Columns.From, line.Columns.Count).Fill(ChartLine.TextOf(line.Cell, display));
        foreach (var end in windows.Ends)
            cells[end.Column] = ChartLine.TextOf(end.Cell, display);
        if (nowColumn is { } column)
            cells[column] = new StyledText($"{ChartLine.Symbol(ChartSymbols.Now, display)}", new Style(Color.Green));
        foreach (var closure in ClosuresShown(berth, axis))
            Under(closure).Fill(new StyledText(ClosureSymbol, new Style(Color.Olive)));

        foreach (var (index, visit) in berth.Visits.Index())
            Under(visit.Alongside).Fill(new StyledText($"{ShipSymbols(display)[index % 2]}", new Style(Color.Teal)));

        // A late ship is marked for all of its visit and drawn over the others, so that it shows at any scale.
        foreach (var visit in berth.Visits.Where(visit => visit.IsLate))
            Under(visit.Alongside).Fill(StyledText.Alarm(LateSymbol));

        foreach (var visit in berth.Visits)
        {
            // The only column of a late ship keeps that mark.
            var bar = Under(visit.Alongside);
            if (ShipAppearance.PunctualityMarkOf(visit) is { } mark && (bar.Length > 1 || !visit.IsLate))
                bar[0] = ChartLine.TextOf(mark with { IsReversed = true }, display);
        }

        foreach (var visit in berth.Visits)
            WriteName(Under(visit.Alongside), display.Safe(plan.Visits[visit.Index].Ship.Name));
        return cells;

        Span<StyledText> Under(TimelineRectangle rectangle) => cells.AsSpan(axis.ColumnsOf(rectangle.Time));
    }

    /// <summary>Writes a name inside its bar if there is room. The ends stay, as a neighbour may share them.</summary>
    private static void WriteName(Span<StyledText> bar, string name)
    {
        var width = name.GetCellWidth();
        if (width < 1 || width + 2 > bar.Length)
            return;

        // One cell holds the whole name, and the others that it covers hold nothing.
        bar.Slice(1, width).Fill("");
        bar[1] = name;
    }

    private static IEnumerable<TimelineRectangle> ClosuresShown(BerthTimeline berth, ChartAxis axis) =>
        berth.Closures.Where(closure => closure.Time.Overlaps(axis.Time));

    private static void WriteLegend(
        Page page, PlanTimeline timeline, ChartAxis axis, PortClock clock, HashSet<char> serviceSymbols)
    {
        var hasLateShip = timeline.Visits.Any(visit => visit.IsLate);
        var hasClosure = timeline.Berths.Any(berth => ClosuresShown(berth, axis).Any());
        var scale = clock.Span(new Duration { Seconds = (long)Math.Ceiling(axis.SecondsPerColumn) });
        string[] entries =
        [
            $"{ShipSymbols(page.Display)} ships",
            hasLateShip ? $"{LateSymbol} late" : "",
            .. ChartSymbols.Legend(serviceSymbols).Select(entry => ChartLine.LegendEntry(entry, page.Display)),
            hasClosure ? $"{ClosureSymbol} closure" : "",
            "% occupied",
            $"1 column = {scale}{(clock.PlainUnits ? "" : " h")}",
        ];
        page.Facts(entries.Select(StyledText.Quiet));
    }
}
