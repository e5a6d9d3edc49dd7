using Bap.Planning.Model;
using Bap.Timeline;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Writes the text of the ships at one berth, each within its own ship and clear of all other text.</summary>
internal sealed class ShipLabels(PdfPages pages, ChartWords words, ShipPainter ships)
{
    private const double MostPadding = 1.6;
    private const double LeastPadding = 0.5;
    private const double PaddingShare = 0.05;

    private readonly Labels labels = new(pages);
    private readonly List<XRect> written = [];

    public void Write(BerthTimeline berth, IReadOnlyList<CostedVisit> visits)
    {
        var clashes = berth.Clashes
            .SelectMany(clash => new[] { clash.First, clash.Second }, (clash, index) => (index, clash.Overlap))
            .ToLookup(clash => clash.index, clash => ships.BoxOf(clash.Overlap));

        // Ships without a position lie across all of a quay, and are not among its clashes.
        var mayOverlap = berth.Clashes.Count > 0
            || (berth.Quay is not null && berth.Visits.Any(visit => visit.Metres is null));
        foreach (var rectangles in berth.Visits)
        {
            if (LabelOf(visits[rectangles.Index], rectangles, clashes[rectangles.Index]) is not { } label)
                continue;

            label.Draw(pages, ShipPainter.ColourOf(rectangles));
            if (mayOverlap)
                written.Add(label.Area);
        }
    }

    /// <summary>A place without the room that outlines and the bar of lateness need.</summary>
    private static XRect Inside(XRect place, XRect ship, VisitRectangles rectangles)
    {
        var lateBar = rectangles.IsLate ? ShipPainter.LateBarHeight(ship) : 0;
        var across = Math.Clamp(PaddingShare * place.Width, LeastPadding, MostPadding);
        var down = Math.Clamp(PaddingShare * place.Height, LeastPadding, MostPadding);
        return new(
            place.X + across,
            place.Y + down,
            Math.Max(0, place.Width - (2 * across)),
            Math.Max(0, place.Height - (2 * down) - lateBar));
    }

    /// <summary>For each obstacle in turn, keeps the largest of the four parts that lie beside it.</summary>
    private static XRect LargestPart(XRect box, IEnumerable<XRect> obstacles)
    {
        foreach (var obstacle in obstacles)
        {
            var taken = XRect.Intersect(box, obstacle);
            if (taken.IsEmpty || taken.Width == 0 || taken.Height == 0)
                continue;

            XRect[] parts =
            [
                new(box.TopLeft, new XPoint(taken.Left, box.Bottom)),
                new(new XPoint(taken.Right, box.Top), box.BottomRight),
                new(box.TopLeft, new XPoint(box.Right, taken.Top)),
                new(new XPoint(box.Left, taken.Bottom), box.BottomRight),
            ];
            box = parts.MaxBy(part => part.Width * part.Height);
        }

        return box;
    }

    /// <summary>Its whole name if any part of it holds that, or else the start of its name, or its number.</summary>
    private Label? LabelOf(CostedVisit visit, VisitRectangles rectangles, IEnumerable<XRect> clashes)
    {
        // Text keeps off the hatching if it can, and off a clash above all, where it could be either ship's.
        var ship = ships.BoxOf(rectangles.Alongside);
        var work = ships.BoxOf(rectangles.Alongside with { Time = rectangles.Work });
        var inWork = Free(LargestPart(work, clashes));
        var inShip = Free(LargestPart(ship, clashes));
        var anywhere = Free(ship);

        var marks = words.MarksOf(visit);
        var name = marks + visit.Ship.Name;
        var details = words.DetailsOf(visit, rectangles).ToList();
        return labels.Whole(name, details, inWork)
            ?? labels.Whole(name, details, inShip)
            ?? labels.Whole(name, [], anywhere)
            ?? labels.Shortened(name, anywhere)
            ?? labels.Whole($"{marks}{ChartWords.NumberMark}{visit.Ship.Id}", [], anywhere);

        XRect Free(XRect place) => LargestPart(Inside(place, ship, rectangles), written);
    }
}
