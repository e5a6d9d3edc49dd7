using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Tides;

/// <param name="Height">In metres above chart datum.</param>
internal sealed record HighOrLowWater(Timestamp Time, double Height, bool IsHigh)
{
    // A measured series ripples. The tide has turned once it is back by this share of the table's range.
    private const double LeastTurn = 0.03;

    // Points this close together are a series, which may begin and end at any state of the tide.
    private const long LongestSeriesStep = 2 * 60 * 60;

    /// <summary>The points at which the tide turns, in order.</summary>
    public static List<HighOrLowWater> AllOf(IList<TidePoint> points, double datum)
    {
        if (points.Count < 2)
            return [];

        var threshold = LeastTurn * (points.Max(point => point.Height) - points.Min(point => point.Height));
        List<HighOrLowWater> waters = [];
        var highest = points[0];
        var lowest = points[0];
        foreach (var point in points)
        {
            if (point.Height > highest.Height)
                highest = point;
            if (point.Height < lowest.Height)
                lowest = point;

            if (waters is not [.., { IsHigh: true }] && highest.Height - point.Height > threshold)
            {
                waters.Add(At(highest, isHigh: true));
                lowest = point;
            }
            else if (waters is not [.., { IsHigh: false }] && point.Height - lowest.Height > threshold)
            {
                waters.Add(At(lowest, isHigh: false));
                highest = point;
            }
        }

        if (waters is [.., var last])
            waters.Add(last.IsHigh ? At(lowest, isHigh: false) : At(highest, isHigh: true));
        waters.RemoveAll(water => IsEndOfSeries(water, points[0], points[1]));
        waters.RemoveAll(water => IsEndOfSeries(water, points[^1], points[^2]));
        return waters;

        HighOrLowWater At(TidePoint point, bool isHigh) => new(point.Time, point.Height + datum, isHigh);
    }

    private static bool IsEndOfSeries(HighOrLowWater water, TidePoint end, TidePoint neighbour) =>
        water.Time.Equals(end.Time) && Math.Abs(end.Time.Seconds - neighbour.Time.Seconds) <= LongestSeriesStep;
}
