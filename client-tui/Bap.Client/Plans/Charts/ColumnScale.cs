using Bap.Timeline;

namespace Bap.Client.Plans.Charts;

/// <summary>Which columns of a chart show a given time. Moments are Unix seconds.</summary>
/// <param name="Left">The moment at the left edge.</param>
public readonly record struct ColumnScale(long Left, long SecondsPerColumn, int Columns)
{
    // Further from the left edge than any screen is wide, and far from overflowing an int.
    private const int FarthestColumn = 100_000;

    public TimeRange Shown => new(Left, TimeAt(Columns));

    /// <summary>The moment at the column's left edge.</summary>
    public long TimeAt(int column) => Left + (column * SecondsPerColumn);

    public TimeRange TimeIn(int column) => new(TimeAt(column), TimeAt(column + 1));

    /// <summary>In columns from the left edge. It may be off the screen.</summary>
    public double PositionOf(long moment) =>
        Math.Clamp((double)(moment - Left) / SecondsPerColumn, -FarthestColumn, FarthestColumn);

    /// <summary>The column that a moment is in. Null if it is out of view, or if there is no moment.</summary>
    public int? ColumnOf(long? moment) =>
        moment >= Left && moment < TimeAt(Columns) ? (int)PositionOf(moment.Value) : null;

    public bool Shows(TimeRange time) => time.Overlaps(Shown);

    /// <summary>The columns whose middles lie in a time. A short time may have none.</summary>
    public CellRange Round(TimeRange time) => CellRange.Round(PositionOf(time.Start), PositionOf(time.End));

    /// <summary>The same, but a short time gets the column that it is in.</summary>
    public CellRange Cover(TimeRange time) => CellRange.Cover(PositionOf(time.Start), PositionOf(time.End));

    /// <summary>For each column, whether the berth is closed for at least half of its time.</summary>
    public bool[] ClosedColumns(BerthTimeline berth)
    {
        var closedSeconds = new long[Columns];
        foreach (var closed in berth.Closed)
        {
            if (!Shows(closed.Time))
                continue;

            var (from, to) = Round(closed.Time);
            for (var column = Math.Max(0, from - 1); column <= Math.Min(Columns - 1, to); column++)
                closedSeconds[column] += closed.Time.Within(TimeIn(column)).Seconds;
        }

        var secondsPerColumn = SecondsPerColumn;
        return Array.ConvertAll(closedSeconds, seconds => 2 * seconds >= secondsPerColumn);
    }
}
