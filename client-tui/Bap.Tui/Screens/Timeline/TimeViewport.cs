using Bap.Client.Plans.Charts;
using Bap.Timeline;

namespace Bap.Tui.Screens.Timeline;

/// <summary>Which time is on the screen, and which columns show a given time. Moments are Unix seconds.</summary>
internal sealed class TimeViewport
{
    private const long Minute = 60;
    private const long Hour = 60 * Minute;
    private const long Day = 24 * Hour;

    private static readonly long[] ZoomLevels =
    [
        15, 30,
        Minute, 2 * Minute, 5 * Minute, 10 * Minute, 15 * Minute, 30 * Minute,
        Hour, 2 * Hour, 3 * Hour, 4 * Hour, 6 * Hour, 8 * Hour, 12 * Hour,
        Day, 2 * Day, 4 * Day, 7 * Day, 14 * Day, 30 * Day, 91 * Day, 365 * Day, 3650 * Day, 36500 * Day,
    ];

    public long SecondsPerColumn { get; private set; } = 30 * Minute;

    public int Columns { get; set; } = 60;

    /// <summary>
    /// The moment at the left edge. It is rounded down to whole columns, so that bars keep their width in scrolling.
    /// </summary>
    public long Left
    {
        get;
        set => field = value - (((value % SecondsPerColumn) + SecondsPerColumn) % SecondsPerColumn);
    }

    public ColumnScale Scale => new(Left, SecondsPerColumn, Columns);

    public long Middle => TimeAt(Columns / 2);

    public TimeRange Shown => Scale.Shown;

    /// <summary>The moment at the column's left edge.</summary>
    public long TimeAt(int column) => Scale.TimeAt(column);

    /// <summary>The column whose left edge is nearest to the moment. It may be off the screen.</summary>
    public int NearestColumn(long moment) => (int)Math.Round(Scale.PositionOf(moment));

    /// <summary>The columns of a time, up to but without <c>To</c>: at least one, however short it is.</summary>
    public (int From, int To) ColumnsOf(TimeRange time)
    {
        var from = NearestColumn(time.Start);
        return (from, Math.Max(from + 1, NearestColumn(time.End)));
    }

    public bool Shows(TimeRange time) => Scale.Shows(time);

    /// <summary>Takes the closest zoom at which so much time needs no more than so many columns.</summary>
    public void ScaleTo(long seconds, int columns) =>
        SecondsPerColumn = ZoomLevels.FirstOrDefault(level => level * columns >= seconds, ZoomLevels[^1]);

    public void Fit(TimeRange time)
    {
        // One column is kept for rounding the left edge down.
        ScaleTo(time.Seconds, Columns - 1);
        Left = time.Start;
    }

    /// <summary>Zooms by one level, between about an hour and the whole plan.</summary>
    /// <param name="anchor">The moment that stays in its column.</param>
    public void Zoom(bool closer, long anchor, TimeRange wholePlan)
    {
        var level = Array.IndexOf(ZoomLevels, SecondsPerColumn);
        if (closer && (level == 0 || Shown.Seconds <= Hour))
            return;

        var anchorColumn = NearestColumn(anchor);
        var nextLevel = closer ? level - 1 : Math.Min(level + 1, ZoomLevels.Length - 1);
        SecondsPerColumn = ZoomLevels[nextLevel];
        Left = anchor - (anchorColumn * SecondsPerColumn);
        if (!closer && SecondsPerColumn * (Columns - 1) >= wholePlan.Seconds)
            Fit(wholePlan);
    }

    /// <summary>
    /// Scrolls only if the time is not all in view, and then puts a third of the spare room before it.
    /// </summary>
    public void Reveal(TimeRange time)
    {
        if (time.Start < Shown.Start || time.End > Shown.End)
            Left = time.Start - Math.Max(SecondsPerColumn, (Shown.Seconds - time.Seconds) / 3);
    }
}
