using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>
/// Gives each ship in view at one berth a box of cells, so that none is drawn over another. A ship gets the cells whose
/// middles it covers. One that is too small to cover any takes a cell that it touches, if need be from the edge of a
/// neighbour. A cell that two ships still need is <see cref="Shared"/>, or a <see cref="Clash"/> if they really meet.
/// </summary>
public sealed class ShipCells
{
    public const int Free = -1;
    public const int Shared = -2;
    public const int Clash = -3;

    private readonly BerthScale scale;
    private readonly int[,] owners;
    private readonly Dictionary<int, CellBox> boxes = [];

    public ShipCells(BerthTimeline berth, BerthScale scale)
    {
        this.scale = scale;
        owners = new int[scale.Rows, scale.Time.Columns];
        Set(new CellBox(new(0, scale.Rows), new(0, scale.Time.Columns)), Free);
        Visits = [.. berth.Visits.Where(visit => scale.Time.Shows(visit.Alongside.Time))];

        List<VisitRectangles> small = [];
        foreach (var visit in Visits)
        {
            var box = scale.Round(visit.Alongside);
            var lacksPosition = berth.Quay is not null && visit.Metres is null;
            if (box.Area > 0 && !lacksPosition)
                Claim(visit.Index, box);
            else
                small.Add(visit);
        }

        foreach (var visit in small)
            PlaceSmall(visit);
        foreach (var clash in berth.Clashes.Where(clash => scale.Time.Shows(clash.Overlap.Time)))
            Set(scale.Cover(clash.Overlap), Clash);
    }

    /// <summary>Those that are alongside in the time shown.</summary>
    public IReadOnlyList<VisitRectangles> Visits { get; }

    /// <summary>A <see cref="VisitRectangles.Index"/>, or one of this class's constants.</summary>
    public int OwnerOf(int row, int column) => row < scale.Rows ? owners[row, column] : Free;

    public CellBox BoxOf(VisitRectangles visit) => boxes[visit.Index];

    /// <summary>The cells that cover a span, and then the others that a span too short to cover any touches.</summary>
    private static IEnumerable<CellRange> Choices(CellRange best, double from, double to, int count)
    {
        yield return best;
        if (CellRange.Round(from, to).Count > 0)
            yield break;
        if (from < best.From && best.From > 0)
            yield return new CellRange(best.From - 1, best.From);
        if (to > best.To && best.To < count)
            yield return new CellRange(best.To, best.To + 1);
    }

    /// <summary>The largest box that is clear of another after losing one row or column. Null if none is.</summary>
    private static CellBox? Trim(CellBox box, CellBox other)
    {
        var (rows, columns) = box;
        CellBox[] trimmed =
        [
            box with { Rows = rows with { From = rows.From + 1 } },
            box with { Rows = rows with { To = rows.To - 1 } },
            box with { Columns = columns with { From = columns.From + 1 } },
            box with { Columns = columns with { To = columns.To - 1 } },
        ];
        var clear = Array.FindAll(trimmed, rest => rest.Area > 0 && !rest.Overlaps(other));
        return clear.Length == 0 ? null : clear.MaxBy(rest => rest.Area);
    }

    private void PlaceSmall(VisitRectangles visit)
    {
        var choices = ChoicesFor(visit.Alongside).ToList();
        var chosen = choices.FindIndex(box => OwnersIn(box).Count == 0);
        if (chosen < 0)
            chosen = choices.FindIndex(box => OwnersIn(box).All(owner => CanMakeWay(owner, box)));
        if (chosen >= 0)
        {
            foreach (var owner in OwnersIn(choices[chosen]))
                Shrink(owner, Trim(boxes[owner], choices[chosen])!.Value);
        }

        Claim(visit.Index, choices[Math.Max(0, chosen)]);
    }

    private IEnumerable<CellBox> ChoicesFor(TimelineRectangle alongside)
    {
        var best = scale.Cover(alongside);
        var (top, bottom) = alongside.Extent;
        var left = scale.Time.PositionOf(alongside.Time.Start);
        var right = scale.Time.PositionOf(alongside.Time.End);
        return
            from rows in Choices(best.Rows, top * scale.Height, bottom * scale.Height, scale.Rows)
            from columns in Choices(best.Columns, left, right, scale.Time.Columns)
            select new CellBox(rows, columns);
    }

    private bool CanMakeWay(int owner, CellBox wanted) => owner >= 0 && Trim(boxes[owner], wanted) is not null;

    private HashSet<int> OwnersIn(CellBox box) =>
        [.. scale.CellsOf(box).Select(cell => owners[cell.Row, cell.Column]).Where(owner => owner != Free)];

    private void Shrink(int visit, CellBox rest)
    {
        foreach (var (row, column) in scale.CellsOf(boxes[visit]))
        {
            if (owners[row, column] == visit && !(rest.Rows.Contains(row) && rest.Columns.Contains(column)))
                owners[row, column] = Free;
        }

        boxes[visit] = rest;
    }

    private void Claim(int visit, CellBox box)
    {
        boxes[visit] = box;
        foreach (var (row, column) in scale.CellsOf(box))
            owners[row, column] = owners[row, column] == Free ? visit : Shared;
    }

    private void Set(CellBox box, int owner)
    {
        foreach (var (row, column) in scale.CellsOf(box))
            owners[row, column] = owner;
    }
}
