namespace Bap.Timeline;

/// <summary>The height of the water over time, for drawing. The server alone decides when a ship may move.</summary>
public sealed class TideCurve
{
    private const long Minute = 60;

    // Points this close together are a series, and not a high and a low water.
    private const long LongestStraightStep = 120 * Minute;

    private readonly long[] moments;
    private readonly double[] heights;

    /// <param name="points">In order of time: Unix seconds, and metres above chart datum.</param>
    public TideCurve(IEnumerable<(long Moment, double Height)> points)
    {
        var table = points.ToList();
        moments = [.. table.Select(point => point.Moment)];
        heights = [.. table.Select(point => point.Height)];
        Lowest = heights.DefaultIfEmpty().Min();
        Highest = heights.DefaultIfEmpty().Max();
    }

    public static TideCurve None { get; } = new([]);

    public bool IsEmpty => moments.Length == 0;

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The height at the moment's whole minute. Null before the first point, and from the last.</summary>
    public double? HeightAt(long moment)
    {
        var minute = moment - (((moment % Minute) + Minute) % Minute);
        if (IsEmpty || minute < moments[0] || minute >= moments[^1])
            return null;

        var found = Array.BinarySearch(moments, minute);
        var before = found >= 0 ? found : ~found - 1;
        var step = moments[before + 1] - moments[before];
        var share = (double)(minute - moments[before]) / step;
        if (step > LongestStraightStep)
            share = (1 - Math.Cos(Math.PI * share)) / 2;
        return heights[before] + (share * (heights[before + 1] - heights[before]));
    }

    /// <summary>The same from 0 for the table's lowest water to 1 for its highest.</summary>
    public double? ShareAt(long moment)
    {
        if (HeightAt(moment) is not { } height)
            return null;
        return Highest > Lowest ? (height - Lowest) / (Highest - Lowest) : 1;
    }
}
