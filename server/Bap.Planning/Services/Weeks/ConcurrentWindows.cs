using Bap.Planning.Model;

namespace Bap.Planning.Services.Weeks;

/// <summary>The windows of one berth that a new one would overlap, if it shared their space. The gap counts.</summary>
internal sealed class ConcurrentWindows(IEnumerable<WeekWindow> atBerth, WeekSpan time, long gap)
{
    private readonly List<(WeekWindow Window, long Seconds)> shared =
    [
        .. from window in atBerth
           where window.Time.Extended(gap).Overlaps(time.Extended(gap))
           select (window, window.Time.Extended(gap).SharedSeconds(time.Extended(gap))),
    ];

    public List<WeekWindow> Windows => shared.ConvertAll(one => one.Window);

    public long OverlapSeconds(WeekPlace place) =>
        shared.Sum(one => one.Window.Place.SharesSpace(place) ? one.Seconds : 0);

    /// <summary>The ship's place that overlaps them least. Of equals, the one nearest to metre 0.</summary>
    public WeekPlace BestPlace(Ship ship, Berth berth) =>
        WeekPlace.Beside(shared.Select(one => one.Window.Place), ship, berth).MinBy(OverlapSeconds)!;
}
