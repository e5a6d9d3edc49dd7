using Bap.Timeline;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Draws the ships at one berth, with their waits and clashes but without their text.</summary>
/// <param name="row">The berth's part of the page.</param>
internal sealed class ShipPainter(PdfPages pages, TimeScale scale, BerthTimeline berth, XRect row)
{
    private const double MostLateBarHeight = 3;
    private const double LateBarShare = 0.15;
    private const double ArrowSize = 3;
    private const double WindowMargin = 1.5;

    // On a quay a wait leads to its ship at this share of the ship's height, which is below most names.
    private const double WaitLevel = 0.85;

    // At a discrete berth the waits have lanes above the ships, within this share of the row.
    private const double WaitLanesShare = 0.18;
    private const double WaitLaneHeight = 3.5;
    private const double BottomPaddingShare = 0.06;

    private static readonly XPen OutlinePen = new(PdfColours.Navy.Color, 0.6);
    private static readonly XPen ClashPen = new(PdfColours.Red.Color, 1.4);
    private static readonly XPen WaitPen = new(PdfColours.Waiting.Color, 0.8);

    private readonly XRect band = berth.Quay is not null
        ? row
        : row with
        {
            Y = row.Y + (WaitLanesShare * row.Height),
            Height = (1 - WaitLanesShare - BottomPaddingShare) * row.Height,
        };

    public static XBrush ColourOf(VisitRectangles visit) => visit switch
    {
        { IsLate: true } => PdfColours.Late,
        { IsOutOfWindow: true } => PdfColours.OutOfWindow,
        { IsEarly: true } => PdfColours.Early,
        _ => PdfColours.Alongside,
    };

    public static double LateBarHeight(XRect ship) => Math.Min(MostLateBarHeight, LateBarShare * ship.Height);

    /// <param name="late">The part after its deadline.</param>
    /// <param name="waitingToSail">The part after its work.</param>
    public static void DrawShip(
        PdfPages pages, XRect ship, XBrush colour, XRect? late = null, XRect? waitingToSail = null)
    {
        pages.Fill(colour, ship);
        if (waitingToSail is { } waiting)
            Shading.WaitingToSail.Draw(pages, waiting);
        if (late is { Width: > 0 } bar)
            pages.Fill(PdfColours.Red, bar.X, bar.Bottom - LateBarHeight(ship), bar.Width, LateBarHeight(ship));
        pages.Outline(OutlinePen, ship);
    }

    /// <summary>An arrow from a tick at the arrival to the berthing.</summary>
    public static void DrawWait(PdfPages pages, double left, double right, double y)
    {
        var top = y - (ArrowSize / 2);
        var bottom = y + (ArrowSize / 2);
        var headLeft = Math.Max(left, right - ArrowSize);
        pages.Line(WaitPen, left, top, left, bottom);
        pages.Line(WaitPen, left, y, headLeft, y);
        pages.Polygon(PdfColours.Waiting, [new(headLeft, top), new(right, y), new(headLeft, bottom)]);
    }

    public XRect BoxOf(TimelineRectangle rectangle) => scale.BoxOf(rectangle.Time, rectangle.Extent, band);

    /// <summary>The weekly windows in view. Each is a little taller than its ship, and so shows all along it.</summary>
    public List<XRect> WindowBoxes()
    {
        var boxes = berth.Visits.Select(visit => BoxIfAny(visit.Window)).OfType<XRect>().Where(box => box.Width > 0);
        return [.. boxes.Select(box => XRect.Inflate(box, 0, WindowMargin))];
    }

    public void Draw()
    {
        foreach (var visit in berth.Visits)
        {
            var ship = BoxOf(visit.Alongside);
            DrawShip(pages, ship, ColourOf(visit), BoxIfAny(visit.Late), BoxIfAny(visit.WaitingToSail));
        }

        if (berth.Clashes.Count > 0)
            DrawClashes();

        var waits = berth.Visits.Select(visit => BoxIfAny(visit.Waiting)).OfType<XRect>().Where(box => box.Width > 0);
        if (berth.Quay is null)
        {
            DrawWaitsInLanes(waits);
            return;
        }

        foreach (var wait in waits)
            DrawWait(pages, wait.Left, wait.Right, wait.Top + (WaitLevel * wait.Height));
    }

    private void DrawClashes()
    {
        var clashes = berth.Clashes.Select(clash => BoxOf(clash.Overlap)).Distinct().ToList();
        Shading.Clash.Draw(pages, clashes);

        // One ship may have hidden another's outline, and a name may yet hide a small clash's pattern.
        foreach (var visit in berth.Visits)
            pages.Outline(OutlinePen, BoxOf(visit.Alongside));
        foreach (var clash in clashes.Where(clash => clash.Width > 0))
            pages.Outline(ClashPen, clash);
    }

    private XRect? BoxIfAny(TimelineRectangle? rectangle) => rectangle is { } value ? BoxOf(value) : null;

    /// <summary>Each wait takes the lowest lane that is free, or else the one that became free first.</summary>
    private void DrawWaitsInLanes(IEnumerable<XRect> waits)
    {
        var room = band.Top - row.Top;
        var laneEnds = new double[Math.Max(2, (int)(room / WaitLaneHeight) - 1)];
        foreach (var wait in waits)
        {
            var free = Array.FindIndex(laneEnds, end => end <= wait.Left);
            var lane = free >= 0 ? free : Array.IndexOf(laneEnds, laneEnds.Min());
            laneEnds[lane] = wait.Right;

            var y = band.Top - (room * (lane + 1) / (laneEnds.Length + 1));
            DrawWait(pages, wait.Left, wait.Right, y);
            pages.Line(WaitPen, wait.Right, y, wait.Right, band.Top);
        }
    }
}
