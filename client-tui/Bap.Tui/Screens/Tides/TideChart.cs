using Bap.Tui.Drawing;
using Bap.Tui.Screens.Runs;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Tides;

/// <summary>
/// The tide over some days, an hour a column. The left axis has the draft that floats, and the right the height.
/// Below it are the arrivals, the stopped movements and the dates.
/// </summary>
internal sealed class TideChart
{
    public const string Legend = "▲ arrival  ! of a ship that needs the tide  ╳ no movements";

    private const long Hour = 3600;
    private const int HoursPerDay = 24;
    private const int HoursPerTick = 6;
    private const int SamplesPerColumn = 4;
    private const int DraftAxisWidth = 7;
    private const int HeightAxisWidth = 7;
    private const int RowsPerLabel = 3;

    // The moment at the left edge. It stays as long as the selected one is in view.
    private long? start;

    public void Paint(Canvas canvas, TideSummary tides, long selected)
    {
        var plotRows = canvas.Height - 3;
        var middle = canvas.Columns(DraftAxisWidth, canvas.Width - DraftAxisWidth - HeightAxisWidth);
        if (plotRows < 2 || middle.Width < 2)
            return;

        var from = ScrollTo(selected, middle.Width);
        canvas.Write(0, 0, TextSpan.Dim("Draft"));
        canvas.WriteRight(0, TextSpan.Dim("Height"));
        middle.Write(ColumnOf(selected, from), 0, new TextSpan("▼", Style.Strong));
        PaintHeights(canvas.Rows(1, plotRows), tides);
        PaintCurve(middle.Rows(1, plotRows), tides, from);
        PaintEvents(middle.Rows(plotRows + 1, 1), tides, from);
        PaintDates(middle.Rows(plotRows + 2, 1), tides, from);
    }

    private static int ColumnOf(long moment, long from) =>
        (int)Math.Clamp(Math.Floor((double)(moment - from) / Hour), -1, short.MaxValue);

    private static void PaintHeights(Canvas canvas, TideSummary tides)
    {
        var left = canvas.Columns(0, DraftAxisWidth);
        var right = canvas.Columns(canvas.Width - HeightAxisWidth);
        left.Columns(DraftAxisWidth - 1).Fill("│", Style.Border);
        right.Columns(0, 1).Fill("│", Style.Border);

        var lastRow = canvas.Height - 1;
        foreach (var row in Enumerable.Range(0, canvas.Height).Where(row => row % RowsPerLabel == 0 || row == lastRow))
        {
            var height = double.Lerp(tides.Curve.Highest, tides.Curve.Lowest, (double)row / lastRow);
            left.WriteRight(row, $"{tides.DraftAt(height):0.0}", new(" ┤", Style.Border));
            right.Write(0, row, new("├ ", Style.Border), TextSpan.Dim($"{height:0.0}"));
        }
    }

    private static void PaintCurve(Canvas canvas, TideSummary tides, long from)
    {
        var sampleCount = SamplesPerColumn * canvas.Width;
        List<(double X, double Y)> points = [];
        for (var sample = 0; sample < sampleCount; sample++)
        {
            if (tides.Curve.ShareAt(from + (sample * Hour / SamplesPerColumn)) is { } share)
                points.Add(((double)sample / sampleCount, share));
        }

        var plot = new BraillePlot(canvas);
        plot.AddSteps(points, Style.Accent, '*');
        plot.Paint();
    }

    private static void PaintEvents(Canvas line, TideSummary tides, long from)
    {
        foreach (var stop in tides.Stops)
        {
            var first = Math.Max(0, ColumnOf(stop.Start.Seconds, from));
            line.Columns(first, ColumnOf(stop.End.Seconds - 1, from) - first + 1).Fill("╳", Style.Bad);
        }

        // The ships that need the tide come last, so that no other hides them.
        foreach (var ship in tides.Ships.OrderBy(tides.NeedsTide))
        {
            var mark = tides.NeedsTide(ship) ? new TextSpan("!", Style.Warning) : TextSpan.Dim("▲");
            line.WriteClipped(ColumnOf(ship.Arrival.Seconds, from), 0, mark);
        }
    }

    private static void PaintDates(Canvas line, TideSummary tides, long from)
    {
        var clock = tides.Clock;
        var firstFree = 0;
        for (var x = 0; x < line.Width; x++)
        {
            // The last second of the column, so that a midnight within it counts.
            var moment = new Timestamp { Seconds = from + ((x + 1) * Hour) - 1 };
            var local = clock.Local(moment);
            if (x < firstFree || local.Hour % HoursPerTick != 0)
                continue;

            var text = local.Hour == 0 ? $"╵{local:ddd d MMM}" : $"╵{local.Hour:00}";
            if (clock.PlainUnits)
                text = $"╵{clock.Moment(new() { Seconds = from + (x * Hour) })}";
            if (x + text.Length <= line.Width)
                line.Write(x, 0, local.Hour == 0 ? text : TextSpan.Dim(text));
            firstFree = x + text.Length + 1;
        }
    }

    private long ScrollTo(long selected, int columns)
    {
        if (start is { } shown && selected >= shown && selected < shown + (columns * Hour))
            return shown;

        // Going back shows the days before the selected moment, and going on those after it.
        var margin = Math.Min(HoursPerDay / 2, columns / 2);
        var hoursBefore = selected < start ? columns - margin : margin;
        start = ((selected / Hour) - hoursBefore) * Hour;
        return start.Value;
    }
}
