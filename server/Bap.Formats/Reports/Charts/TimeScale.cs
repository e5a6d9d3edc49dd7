using Bap.Timeline;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Where the moments of a period lie across the page, and the axis and grid that show it.</summary>
internal sealed class TimeScale(ChartPeriod period)
{
    /// <summary>The names and the scales of the rows are to the left of this.</summary>
    public const double Left = 64;
    public const double Width = PdfPages.Width - Left;
    public const double AxisHeight = DayHeight + HourHeight;

    private const double DayHeight = 13;
    private const double HourHeight = 10;
    private const double LabelInset = 2;

    private static readonly XPen DayPen = new(PdfColours.Slate.Color, 0.5);
    private static readonly XPen HourPen = new(PdfColours.Rule.Color, PdfPages.RuleWidth);

    public TimeRange Shown { get; } = DomainTimeline.RangeOf(period.Interval);

    /// <summary>Says what a strip shows, at its left.</summary>
    public static void WriteRowName(PdfPages pages, XRect row, string name, string remark)
    {
        var top = row.Center.Y - ((PdfStyle.Strong.LineHeight + PdfStyle.Axis.LineHeight) / 2);
        pages.Write(name, PdfStyle.Strong, 0, top);
        pages.Write(remark, PdfStyle.Axis, 0, top + PdfStyle.Strong.LineHeight);
    }

    /// <summary>A moment outside the period lies at the chart's edge.</summary>
    public double X(long unixSeconds) =>
        Left + (Width * Math.Clamp((double)(unixSeconds - Shown.Start) / Shown.Seconds, 0, 1));

    public double X(Instant moment) => X(moment.ToUnixTimeSeconds());

    /// <param name="row">Its height stands for the whole berth.</param>
    public XRect BoxOf(TimeRange time, BerthExtent extent, XRect row) => new(
        X(time.Start),
        row.Top + (extent.From * row.Height),
        Math.Max(0, X(time.End) - X(time.Start)),
        Math.Max(0, extent.Share * row.Height));

    public void DrawAxis(PdfPages pages)
    {
        pages.Fill(PdfColours.Navy, Left, pages.Y, Width, DayHeight);
        var style = PdfStyle.Strong with { Brush = XBrushes.White };
        foreach (var (moment, label) in period.Ticks)
        {
            pages.Fill(XBrushes.White, X(moment) - (DayPen.Width / 2), pages.Y, DayPen.Width, DayHeight);
            pages.Write(label, style, X(moment) + (2 * LabelInset), pages.Y + (LabelInset / 2));
        }

        foreach (var (moment, label) in period.SmallTicks.Where(tick => tick.Label != ""))
        {
            var left = X(moment) - (pages.Measure(label, PdfStyle.Axis) / 2);
            pages.Write(label, PdfStyle.Axis, left, pages.Y + DayHeight + (LabelInset / 2));
        }

        pages.Y += AxisHeight;
    }

    /// <summary>The lines of the days and hours across a row, and its frame.</summary>
    public void DrawGrid(PdfPages pages, XRect row)
    {
        foreach (var (moment, _) in period.SmallTicks)
            pages.Line(HourPen, X(moment), row.Top, X(moment), row.Bottom);
        foreach (var (moment, _) in period.Ticks.Skip(1))
            pages.Line(DayPen, X(moment), row.Top, X(moment), row.Bottom);
        pages.Outline(DayPen, row);
    }
}
