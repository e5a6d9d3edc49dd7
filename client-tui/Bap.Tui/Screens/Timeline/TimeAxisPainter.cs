using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Timeline;
using Bap.Tui.Drawing;
using Bap.Tui.State;
using static NodaTime.NodaConstants;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Draws the two rows of labels above the berths: days over hours, months over days, or years.</summary>
internal static class TimeAxisPainter
{
    public const int Rows = 2;

    private const int LeastColumnsPerLabel = 7;

    private static readonly int[] MinuteSteps = [2, 5, 10, 15, 30, 60, 120, 180, 360, 720];

    // The last moment that has a date in every time zone.
    private static readonly long LastMoment = DateTimeOffset.MaxValue.ToUnixTimeSeconds() - (2 * SecondsPerDay);

    public static string DescribeScale(TimeViewport view, PortClock clock)
    {
        var seconds = view.SecondsPerColumn;
        var length = seconds switch
        {
            _ when clock.PlainUnits => $"{(double)seconds / SecondsPerMinute}",
            < SecondsPerMinute => $"{seconds} s",
            < SecondsPerHour => $"{seconds / SecondsPerMinute} min",
            < SecondsPerDay => $"{seconds / SecondsPerHour} h",
            _ => Numbers.Count(seconds / SecondsPerDay, "day"),
        };
        return $"1 column = {length}";
    }

    public static void Paint(Canvas canvas, TimelineNavigator navigator)
    {
        var view = navigator.View;
        var clock = navigator.Shown.Clock;
        if (clock.PlainUnits)
            PaintUnits(canvas, view);
        else
            PaintDates(canvas, view, clock);
        if (view.Scale.ColumnOf(navigator.Now) is { } column)
            PaintNow(canvas.Rows(1, 1), column);
        if (navigator.Shown.Timeline.Visits[navigator.Selected!.Index].Window is { } window)
            PaintWindow(canvas.Rows(1, 1), view, window.Time);
    }

    /// <summary>Shows the selected ship's window between the labels, since its neighbours may cover it below.</summary>
    private static void PaintWindow(Canvas line, TimeViewport view, TimeRange window)
    {
        var (from, to) = view.ColumnsOf(window);
        for (var column = Math.Max(0, from - 1); column <= Math.Min(line.Width - 1, to); column++)
        {
            if (line.IsBlank(column, 0))
                line.Put(column, 0, Glyphs.OfSymbol(SymbolAt(column)), Style.Strong);
        }

        char SymbolAt(int column)
        {
            if (column < from)
                return ChartSymbols.SelectedWindowEnds[0];
            return column < to ? ChartSymbols.Window : ChartSymbols.SelectedWindowEnds[1];
        }
    }

    /// <summary>Takes the place of the labels that it touches.</summary>
    private static void PaintNow(Canvas line, int column)
    {
        var (text, room) = ChartSymbols.NowLabel(column, line.Width);
        var from = room.From;
        var to = room.To;
        while (!line.IsBlank(from - 1, 0))
            from--;
        while (!line.IsBlank(to, 0))
            to++;
        line.Columns(from, to - from).Fill(" ");
        line.Write(room.From, 0, new TextSpan(text, Style.Good));
    }

    private static void PaintUnits(Canvas canvas, TimeViewport view)
    {
        var step = RoundNumbers().First(units => HasRoom(view, units));
        WriteLabels(canvas.Rows(1), LabelAt, Style.Dim, labelsLeftEdge: false);

        string LabelAt(int column)
        {
            var moment = view.TimeAt(column);
            return moment < 0 ? "" : $"{moment / SecondsPerMinute / step * step}";
        }
    }

    private static void PaintDates(Canvas canvas, TimeViewport view, PortClock clock)
    {
        // 0 where even the longest step is too short, and the lower row has days or months.
        var minuteStep = MinuteSteps.FirstOrDefault(minutes => HasRoom(view, minutes));
        var (upperFormat, lowerFormat) = FormatsFor(view, showsTimeOfDay: minuteStep > 0);
        WriteLabels(canvas.Rows(0), UpperLabel, Style.Strong, labelsLeftEdge: true);
        WriteLabels(canvas.Rows(1), LowerLabel, Style.Dim, labelsLeftEdge: false);

        string UpperLabel(int column) => LocalTime(column).ToString(upperFormat);

        string LowerLabel(int column) => RoundDown(LocalTime(column), minuteStep).ToString(lowerFormat);

        // A column is named for its middle, since that is how bars are rounded to columns.
        DateTime LocalTime(int column)
        {
            var middle = Math.Min(view.TimeAt(column) + (view.SecondsPerColumn / 2), LastMoment);
            return clock.Local(DisplayedPlan.Moment(middle)).ToDateTimeUnspecified();
        }
    }

    private static (string Upper, string Lower) FormatsFor(TimeViewport view, bool showsTimeOfDay)
    {
        if (showsTimeOfDay)
            return ("ddd d MMM", "HH:mm");
        return view.SecondsPerColumn <= 2 * SecondsPerDay ? ("MMM yyyy", "%d") : ("yyyy", "MMM");
    }

    private static bool HasRoom(TimeViewport view, long minutesBetweenLabels) =>
        SecondsPerMinute * minutesBetweenLabels >= LeastColumnsPerLabel * view.SecondsPerColumn;

    /// <summary>1, 2, 5, 10, 20, 50 and so on.</summary>
    private static IEnumerable<long> RoundNumbers()
    {
        for (var power = 1L; ; power *= 10)
        {
            yield return power;
            yield return 2 * power;
            yield return 5 * power;
        }
    }

    private static DateTime RoundDown(DateTime time, int minutes) =>
        minutes == 0 ? time : time.AddTicks(-(time.Ticks % (minutes * TimeSpan.TicksPerMinute)));

    /// <summary>
    /// Writes a column's label wherever it differs from that of the column before, and there is room.
    /// </summary>
    /// <param name="labelsLeftEdge">Whether the first column gets its label too, if that fits before the next.</param>
    private static void WriteLabels(Canvas line, Func<int, string> labelAt, Style colour, bool labelsLeftEdge)
    {
        List<(int Column, string Text)> labels = [];
        var previous = labelAt(-1);
        for (var column = 0; column < line.Width; column++)
        {
            var text = labelAt(column);
            if (text != previous)
                labels.Add((column, text));
            previous = text;
        }

        var roomAtLeftEdge = labels.Count > 0 ? labels[0].Column : line.Width;
        if (labelsLeftEdge && roomAtLeftEdge > labelAt(0).Length)
            labels.Insert(0, (0, labelAt(0)));

        var firstFree = 0;
        foreach (var (column, text) in labels)
        {
            if (column >= firstFree && column + text.Length <= line.Width)
                firstFree = line.Write(column, 0, new TextSpan(text, colour)) + 1;
        }
    }
}
