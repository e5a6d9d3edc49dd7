using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>Which cells of one berth's rows show a given rectangle. A discrete berth has one row.</summary>
/// <param name="Height">The berth's length in rows. The last row stands for what is left over, more or less.</param>
public readonly record struct BerthScale(ColumnScale Time, double Height)
{
    public int Rows => RowsFor(Height);

    public static BerthScale Of(BerthTimeline berth, ColumnScale time, int metresPerRow) =>
        new(time, HeightOf(berth, metresPerRow));

    public static int RowsOf(BerthTimeline berth, int metresPerRow) => RowsFor(HeightOf(berth, metresPerRow));

    /// <summary>The cells whose middles lie in the rectangle. A small one may have none.</summary>
    public CellBox Round(TimelineRectangle rectangle) => new(
        CellRange.Round(rectangle.Extent.From * Height, rectangle.Extent.To * Height), Time.Round(rectangle.Time));

    /// <summary>The same, but with at least one row and one column.</summary>
    public CellBox Cover(TimelineRectangle rectangle) => new(Cover(rectangle.Extent), Time.Cover(rectangle.Time));

    public CellRange Cover(BerthExtent extent)
    {
        // A ship beyond the quay's end is shown in the last row.
        var rows = CellRange.Cover(extent.From * Height, extent.To * Height);
        return rows.From < Rows ? rows : new CellRange(Rows - 1, Rows);
    }

    /// <summary>The cells of a box that are in the chart.</summary>
    public IEnumerable<(int Row, int Column)> CellsOf(CellBox box)
    {
        var rows = box.Rows.Within(Rows);
        var columns = box.Columns.Within(Time.Columns);
        for (var row = rows.From; row < rows.To; row++)
        {
            for (var column = columns.From; column < columns.To; column++)
                yield return (row, column);
        }
    }

    private static double HeightOf(BerthTimeline berth, int metresPerRow) =>
        Math.Max(1, (berth.Quay?.Length ?? 0) / metresPerRow);

    private static int RowsFor(double height) => CellRange.Round(0, height).Count;
}
