using Bap.Planning.Model;
using Bap.Timeline;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports;

/// <summary>Draws the timeline's rectangles for one period, with a row for each berth. Measures are points.</summary>
internal sealed class PeriodChart(PdfPages pages, Instance instance, ChartPeriod period, List<CostedVisit> visits)
{
    private const double NameColumnWidth = 70;
    private const double NameColumnPadding = 4;
    private const double AxisHeight = 30;
    private const double AxisLineWidth = 0.5;
    private const double TitleTop = 7;
    private const double TickLabelTop = 19;
    private const double TickLabelIndent = 2;
    private const int LeastRowsUnderAxis = 8;

    // Within a berth's row, waits are thin lines at the top and ships are bars below them.
    private const double RowHeight = 27;
    private const double WaitTop = 1.5;
    private const double WaitLevelStep = 2;
    private const double WaitHeight = 1.3;
    private const double BarTop = 6;
    private const double BarHeight = 18;

    // A continuous berth has a taller row, with metre 0 at the top. A wait runs into the top of its ship.
    private const double QuayRowHeight = 150;
    private const double QuayPadding = 3;

    private const double NarrowestNamedBar = 13;
    private const double ShipNameIndent = 1.5;
    private const double ShipNamePadding = 2;

    private readonly TimeRange shown = DomainTimeline.RangeOf(period.Interval);

    /// <summary>A chart begins on a new page if this one has less room.</summary>
    public static double LeastHeight(Instance instance) =>
        AxisHeight + Math.Min(LeastRowsUnderAxis * RowHeight, instance.Berths.Sum(HeightOf));

    public void Draw()
    {
        var timeline = DomainTimeline.Of(instance, visits, period.Interval);
        pages.Reserve(LeastHeight(instance));
        DrawAxis();
        foreach (var (berth, rectangles) in instance.Berths.Zip(timeline.Berths))
        {
            var isNewPage = pages.Reserve(HeightOf(berth));
            if (isNewPage)
                DrawAxis();
            if (berth.IsContinuous)
                DrawQuay(berth, rectangles);
            else
                DrawBerth(berth.Name, rectangles);
        }
    }

    private static double HeightOf(Berth berth) => berth.IsContinuous ? QuayRowHeight : RowHeight;

    /// <summary>What a person's plan puts past an end of the quay is drawn at that end.</summary>
    private static BerthExtent ExtentOf(Stretch stretch, Berth quay) =>
        new((double)Math.Clamp(stretch.From / quay.Length!.Value, 0, 1),
            (double)Math.Clamp(stretch.To / quay.Length.Value, 0, 1));

    private void DrawAxis()
    {
        pages.Write(period.Title, PdfStyle.Strong, 0, pages.Y + TitleTop);
        foreach (var (moment, label) in period.Ticks)
            pages.Write(label, PdfStyle.Quiet, X(moment) + TickLabelIndent, pages.Y + TickLabelTop);
        pages.Y += AxisHeight;
        pages.Fill(PdfColours.Slate, 0, pages.Y - AxisLineWidth, PdfPages.Width, AxisLineWidth);
    }

    private void DrawBackground(string name, BerthTimeline berth, double height)
    {
        foreach (var closed in berth.Closed)
            Fill(PdfColours.Closed, BoxOf(closed, 0, height));
        foreach (var closure in berth.Closures)
            Fill(PdfColours.Closure, BoxOf(closure, 0, height));
        foreach (var moment in period.Ticks.Select(tick => tick.At).Append(period.End))
            pages.Fill(PdfColours.Rule, X(moment), pages.Y, PdfPages.RuleWidth, height);

        WriteName(name, PdfStyle.Body, new XRect(0, pages.Y, NameColumnWidth - NameColumnPadding, height));
    }

    private void DrawQuay(Berth quay, BerthTimeline berth)
    {
        const double Height = QuayRowHeight - (2 * QuayPadding);
        DrawBackground(quay.Name, berth, QuayRowHeight);
        pages.Write("0 m", PdfStyle.Quiet, 0, pages.Y + QuayPadding);
        pages.Write($"{quay.Length:0.##} m", PdfStyle.Quiet, 0, pages.Y + QuayRowHeight - PdfStyle.Quiet.LineHeight);
        foreach (var (time, stretch) in quay.StretchClosures)
        {
            var closure = new TimelineRectangle(
                RectangleKind.Closure, DomainTimeline.RangeOf(time), BerthIndex: 0, ExtentOf(stretch, quay));
            Fill(PdfColours.Closure, BoxOf(closure, QuayPadding, Height));
        }

        // The waits go first, so that none is drawn over a ship's name.
        foreach (var visit in berth.Visits.Where(visit => visit.Waiting is not null))
            Fill(PdfColours.Waiting, BoxAlong(visit.Waiting!.Value, visit) with { Height = WaitHeight });
        foreach (var visit in berth.Visits)
            DrawShip(visit, rectangle => BoxAlong(rectangle, visit));

        pages.Y += QuayRowHeight;
        pages.Rule(PdfPages.Width);

        XRect BoxAlong(TimelineRectangle rectangle, VisitRectangles visit)
        {
            var costed = visits[visit.Index];
            var extent = costed is { Visit.Placement.Position: { } position, Ship.Length: not null }
                ? ExtentOf(costed.Ship.StretchAt(position), quay)
                : BerthExtent.Whole;
            return BoxOf(rectangle with { Extent = extent }, QuayPadding, Height);
        }
    }

    private void DrawBerth(string name, BerthTimeline berth)
    {
        DrawBackground(name, berth, RowHeight);

        // Waits are on two levels, so that those of two ships in a row can be told apart.
        foreach (var (index, visit) in berth.Visits.Index())
            DrawVisit(visit, waitLevel: index % 2);

        pages.Y += RowHeight;
        pages.Rule(PdfPages.Width);
    }

    private void DrawVisit(VisitRectangles visit, int waitLevel)
    {
        if (visit.Waiting is { } waiting)
            Fill(PdfColours.Waiting, BoxOf(waiting, WaitTop + (waitLevel * WaitLevelStep), WaitHeight));

        DrawShip(visit, rectangle => BoxOf(rectangle, BarTop, BarHeight));
    }

    private void DrawShip(VisitRectangles visit, Func<TimelineRectangle, XRect> boxOf)
    {
        var bar = boxOf(visit.Alongside);
        Fill(PdfColours.Alongside, bar);
        if (visit.Late is { } late)
            Fill(PdfColours.Late, boxOf(late));
        pages.Outline(bar);

        if (bar.Width >= NarrowestNamedBar && bar.Height >= PdfStyle.Small.LineHeight)
            WriteShipName(visits[visit.Index].Ship, bar);
    }

    private void WriteShipName(Ship ship, XRect bar)
    {
        var name = ship.PinnedBerthId is null ? ship.Name : $"*{ship.Name}";
        var box = new XRect(bar.X + ShipNameIndent, bar.Y, bar.Width - ShipNamePadding, bar.Height);
        WriteName(name, FirstWordFits(name, PdfStyle.Small, box) ? PdfStyle.Small : PdfStyle.Tiny, box);
    }

    /// <summary>
    /// Writes a name on one or two lines, midway down the box. A long word is cut rather than broken.
    /// </summary>
    private void WriteName(string name, PdfStyle style, XRect box)
    {
        var takesTwoLines = FirstWordFits(name, style, box) && box.Height >= 2 * style.LineHeight;
        var lines = pages.Wrap(name, style, box.Width, mostLines: takesTwoLines ? 2 : 1);
        var top = box.Y + ((box.Height - (lines.Count * style.LineHeight)) / 2);
        foreach (var (index, line) in lines.Index())
            pages.Write(line, style, box.X, top + (index * style.LineHeight));
    }

    private bool FirstWordFits(string name, PdfStyle style, XRect box) =>
        pages.Wrap(name.Split(' ')[0], style, box.Width).Count == 1;

    /// <summary>Where a rectangle lies within the band of the current row that stands for the whole berth.</summary>
    private XRect BoxOf(TimelineRectangle rectangle, double bandTop, double bandHeight)
    {
        var left = X(rectangle.Time.Start);
        var width = Math.Max(0, X(rectangle.Time.End) - left);
        var top = pages.Y + bandTop + (rectangle.Extent.From * bandHeight);
        return new XRect(left, top, width, rectangle.Extent.Share * bandHeight);
    }

    private void Fill(XBrush colour, XRect box)
    {
        if (box.Width > 0)
            pages.Fill(colour, box.X, box.Y, box.Width, box.Height);
    }

    private double X(Instant moment) => X(moment.ToUnixTimeSeconds());

    /// <summary>A moment outside the period lies at the chart's edge.</summary>
    private double X(long unixSeconds)
    {
        var share = Math.Clamp((double)(unixSeconds - shown.Start) / shown.Seconds, 0, 1);
        return NameColumnWidth + ((PdfPages.Width - NameColumnWidth) * share);
    }
}
