using Bap.Formats.Reports;
using Bap.Planning.Performance;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Performance;

/// <summary>A row for each call that had a window: its arrival, berthing and sailing, from its opening.</summary>
internal sealed class WindowChart(PdfPages pages, PerformanceDocument document)
{
    private const double NameWidth = 130;
    private const double Left = 205;
    private const double Width = 470;
    private const double RowHeight = 12;
    private const double StayHeight = 6;
    private const double WaitHeight = 1.5;
    private const double Gap = 6;
    private const int MostTicks = 12;

    // One ship that is days off its window would squeeze all the others, so the chart ends this far from the windows.
    private const double MostHoursOutside = 36;

    private static readonly int[] TickHours = [1, 2, 3, 6, 12, 24, 48];

    private readonly ReportTimes times = document.Times;
    private double firstHour;
    private double lastHour;

    private IEnumerable<int> Ticks
    {
        get
        {
            var step = TickHours.FirstOrDefault(hours => (lastHour - firstHour) / hours <= MostTicks, TickHours[^1]);
            for (var hour = step * (int)Math.Ceiling(firstHour / step); hour <= lastHour; hour += step)
                yield return hour;
        }
    }

    public void Write()
    {
        var calls = document.Report.Total.Listed.Where(IsDrawn).ToList();
        if (calls.Count == 0)
            return;

        var longestWindow = calls.Max(call => call.Window!.Value.Duration.TotalHours);
        var lastSailing = calls.Max(call => HourOf(call.Time, call));
        firstHour = Math.Clamp(calls.Min(call => HourOf(call.Arrival, call)), -MostHoursOutside, 0) - 1;
        lastHour = Math.Clamp(lastSailing, longestWindow, longestWindow + MostHoursOutside) + 1;

        pages.Heading("Each call against its window");
        pages.Reserve(ChartKey.Height + (4 * RowHeight));
        WriteAxis();
        foreach (var row in document.Report.Rows.Where(row => row.Listed.Any(IsDrawn)))
        {
            Reserve(2 * RowHeight);
            pages.Write(pages.OneLine(row.Name, PdfStyle.Strong, Left - Gap), PdfStyle.Strong, 0, pages.Y);
            EndRow();
            foreach (var call in row.Listed.Where(IsDrawn))
                WriteCall(call);
        }
    }

    private static bool IsDrawn(ReportedCall call) => call is { SailedInPeriod: true, Window: not null };

    private static double HourOf(Instant moment, ReportedCall call) => (moment - call.Window!.Value.Start).TotalHours;

    private double XOf(double hour) => Left + (Width * Math.Clamp((hour - firstHour) / (lastHour - firstHour), 0, 1));

    private void Reserve(double height)
    {
        if (pages.Reserve(height))
            WriteAxis();
    }

    private void WriteAxis()
    {
        CallOutcome[] outcomes = [CallOutcome.WindowKept, CallOutcome.WindowMissed, CallOutcome.OutOfWindow];
        var alongside = outcomes.Select(outcome =>
            (ChartKey.BrushOf(outcome), $"alongside, {PerformanceSummary.WordsOf(outcome)}"));
        ChartKey.Write(pages, Left, [(PdfColours.Alongside, "window"), (PdfColours.Navy, "waiting"), .. alongside]);
        pages.Y += ChartKey.Height;
        foreach (var hour in Ticks)
        {
            var text = hour == 0 ? "opens" : $"{hour:+0;-0} h";
            pages.Write(text, PdfStyle.Axis, XOf(hour) - (pages.Measure(text, PdfStyle.Axis) / 2), pages.Y);
        }

        pages.Y += PdfStyle.Axis.LineHeight;
    }

    private void WriteCall(ReportedCall call)
    {
        Reserve(RowHeight);
        var window = call.Window!.Value;
        var stay = call.Stay!.Value;
        var day = times.Of(window.Start, "ddd d MMM");
        pages.Write(pages.OneLine(call.Ship.Name, PdfStyle.Body, NameWidth), PdfStyle.Body, Gap, pages.Y);
        pages.Write(day, PdfStyle.Quiet, Left - Gap, pages.Y, endsAtX: true);
        Bar(PdfColours.Alongside, window, RowHeight - 1);
        Bar(PdfColours.Navy, new Interval(call.Arrival, stay.Start), WaitHeight);
        Bar(ChartKey.BrushOf(call.Outcome), stay, StayHeight);
        if (call.Outcome == CallOutcome.WindowMissed)
            Remark($"left {times.Of(stay.End - window.End)} late", PdfStyle.Alarm);
        else if (call.Outcome == CallOutcome.OutOfWindow)
            Remark($"came {times.Of(call.Arrival - window.Start)} late", PdfStyle.Body);
        EndRow();

        void Bar(XBrush brush, Interval period, double height)
        {
            var left = XOf(HourOf(period.Start, call));
            var top = pages.Y + ((RowHeight - height) / 2);
            pages.Fill(brush, left, top, XOf(HourOf(period.End, call)) - left, height);
        }
    }

    private void Remark(string text, PdfStyle style) => pages.Write(text, style, Left + Width + Gap, pages.Y);

    private void EndRow()
    {
        foreach (var hour in Ticks)
            pages.Fill(PdfColours.Rule, XOf(hour), pages.Y, PdfPages.RuleWidth, RowHeight);
        pages.Y += RowHeight;
    }
}
