using Bap.Cli.Output;
using Bap.Client.Plans.Charts;
using Bap.Client.Reports;
using Bap.Client.Weeks;
using Bap.V1;
using Spectre.Console;

namespace Bap.Cli.Views;

/// <summary>The standard week, and the windows for a new service, for people and as CSV.</summary>
internal static class WeekViews
{
    private const int WidestName = 14;
    private const int ChartRows = 20;

    public static void Write(Page page, StandardWeek week)
    {
        if (week.Windows.Count == 0)
        {
            page.Sentence($"{week.Instance.Name} has no weekly services. Import some with --services FILE.");
            return;
        }

        string[] facts = [.. WeekText.Summary(week), week.Instance.Settings.TimeZone];
        page.Facts([StyledText.Strong($"Standard week of {week.Instance.Name}"), .. facts.Select(StyledText.Quiet)]);
        page.Blank();
        WriteChart(page, week);
        page.Blank();
        page.Blocks([WeekReports.Windows(week)]);
        if (week.Problems.Count > 0)
            page.Blank();
        foreach (var problem in week.Problems)
            page.Sentence(StyledText.Alarm($"{problem.Description}."), lead: $"{WeekChart.ProblemMark} ");
    }

    public static void Write(Page page, FindWeeklySlotsResponse answer)
    {
        foreach (var (index, block) in WeekReports.Slots(answer).Index())
        {
            if (index == 1)
                page.Blank();
            if (block is TextBlock(var text, var tone))
                page.Sentence(tone == Tone.Quiet ? StyledText.Quiet(text) : text);
            else
                page.Blocks([block]);
        }
    }

    public static void Write(Csv csv, StandardWeek week)
    {
        csv.Row(
            "service_id", "service", "line", "opens", "closes", "minutes", "berth_id", "position", "place",
            "place_source", "cranes", "problems", "overlaps_with");
        foreach (var window in week.Windows)
        {
            var problems = week.ProblemsOf(window);
            var overlapped = problems.Where(problem => problem.Kind == WeekProblemKind.Overlap)
                .SelectMany(problem => problem.ServiceIds)
                .Except([window.ServiceId])
                .Select(id => week.Windows.First(other => other.ServiceId == id).Service);
            csv.Row(
                Csv.Text(window.ServiceId),
                Csv.Text(window.Service),
                Csv.Text(window.Line),
                WeekText.Of(window.Period.Opens),
                WeekText.Of(window.Period.Closes),
                Csv.Minutes(window.Period.Length),
                Csv.Text(window.BerthId),
                $"{window.Stretch?.FromMetre}",
                Csv.Text(window.Place),
                WeekText.Of(window.Source),
                $"{window.Cranes}",
                string.Join("; ", problems.Select(problem => WeekText.Of(problem.Kind)).Distinct()),
                Csv.Text(string.Join("; ", overlapped)));
        }
    }

    public static void Write(Csv csv, FindWeeklySlotsResponse answer)
    {
        csv.Row(
            "berth_id", "position", "place", "start", "end", "opens", "closes", "cranes", "room_minutes",
            "room_before_minutes", "room_after_minutes", "previous_service", "next_service");
        foreach (var slot in answer.Slots)
        {
            csv.Row(
                Csv.Text(slot.BerthId),
                $"{slot.Position}",
                Csv.Text(slot.Place),
                Csv.Utc(slot.Start),
                Csv.Utc(slot.End),
                WeekText.Of(slot.Period.Opens),
                WeekText.Of(slot.Period.Closes),
                $"{slot.Cranes}",
                Csv.Minutes(slot.Room),
                Csv.Minutes(slot.RoomBefore),
                Csv.Minutes(slot.RoomAfter),
                Csv.Text(slot.PreviousService),
                Csv.Text(slot.NextService));
        }
    }

    private static void WriteChart(Page page, StandardWeek week)
    {
        var display = page.Display;
        var gutter = new ChartGutter(week.Instance, WidestName, WidthOf);
        var chart = new WeekChart(week, offered: null, display.Width - gutter.Width, ChartRows);
        var (berthRows, _, legend) = chart.Draw(selected: null, WidthOf);
        int? previousBerth = null;
        foreach (var row in berthRows.Prepend(chart.Axis(gutter)))
        {
            var line = new ChartLine(display, gutter.Width + chart.Time.Columns);
            foreach (var label in gutter.LabelsOf(row, row.BerthIndex == previousBerth ? null : ChartTone.Strong))
                line.Write(0, label);
            line.Write(gutter.Width, row);
            page.Line(line.Texts);
            previousBerth = row.BerthIndex;
        }

        var symbols = legend.Select(entry => ChartLine.Symbol(entry[0], display) + entry[1..]);
        var shares = week.Instance.Berths.Zip(week.Berths, (berth, own) => $"{berth.Name} {own.SoldShare:0%} sold");
        page.Facts(symbols.Concat(shares).Select(StyledText.Quiet));

        int WidthOf(string text) => display.Safe(text).GetCellWidth();
    }
}
