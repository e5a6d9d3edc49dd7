using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

/// <summary>Cost above and, for a run that has one, temperature below, over one axis of time.</summary>
internal static class RunCharts
{
    private const int MinLabelWidth = 6;
    private const int MinRowsForMiddleLabel = 7;

    // Costs above this quantile are left off the top of the chart, or they would flatten the rest.
    private const double TopCostQuantile = 0.85;

    // Without a temperature, the rise of the bound is what there is to see. Its first, lowest values are left off.
    private const double BottomBoundQuantile = 0.25;

    // The last moments of a cooling fall towards zero. Temperatures below this quantile are drawn at the bottom.
    private const double BottomTemperatureQuantile = 0.125;

    public static string FormatTemperature(double temperature) =>
        temperature >= 100 ? $"{temperature:N0}" : $"{temperature:0.00}";

    /// <param name="seconds">The length of the time axis.</param>
    public static void Paint(Canvas canvas, IReadOnlyList<Progress> history, double seconds)
    {
        var (low, high) = CostRange(history);
        var axisWidth = Math.Max(MinLabelWidth, $"{high:N0}".Length) + 2;
        var warm = history.Where(sample => sample.Temperature > 0).ToList();
        var temperatureRows = warm.Count > 0 ? Math.Max(2, canvas.Height / 5) : 0;
        var costArea = canvas.Rows(0, canvas.Height - temperatureRows - 2);

        var costPlot = PaintAxis(costArea, axisWidth, share => $"{low + (share * (high - low)):N0}");
        var bounded = history.Where(sample => sample.LowerBound >= low);
        costPlot.AddSteps(Points(bounded, sample => CostHeight(sample.LowerBound)), Style.Strong, '-', isDashed: true);
        costPlot.AddLine(Points(history, sample => CostHeight(sample.Current.Total)), Style.Accent, '.');
        costPlot.AddSteps(Points(history, sample => CostHeight(sample.Best.Total)), Style.Good, '*');
        costPlot.Paint();

        // Cooling is geometric, so the scale of temperatures is logarithmic.
        var (cold, hot) = TemperatureRange(warm);
        var temperaturePlot = PaintAxis(
            canvas.Rows(costArea.Height + 1, temperatureRows),
            axisWidth,
            share => FormatTemperature(cold * Math.Pow(hot / cold, share)));
        temperaturePlot.AddLine(Points(warm, TemperatureHeight), Style.Warning, '+');
        temperaturePlot.Paint();

        // The legend stands between the two charts, or else below the axis of time.
        var legend = Legend(canvas.Frame.IsAscii);
        var axisRow = warm.Count > 0 ? canvas.Height - 1 : costArea.Height;
        if (warm.Count > 0)
            canvas.WriteRight(costArea.Height, legend);
        else
            canvas.WriteRight(axisRow + 1, legend.AsSpan(..^1));
        canvas.Write(axisWidth, axisRow, TextSpan.Dim("0s"));
        canvas.WriteRight(axisRow, TextSpan.Dim(Durations.Brief(TimeSpan.FromSeconds(seconds))));

        double CostHeight(double cost) => (cost - low) / (high - low);

        double TemperatureHeight(Progress sample) => Math.Max(0, Math.Log(sample.Temperature / cold, hot / cold));

        IEnumerable<(double, double)> Points(IEnumerable<Progress> samples, Func<Progress, double> height) =>
            samples.Select(sample => (sample.Elapsed.ToTimeSpan().TotalSeconds / seconds, height(sample)));
    }

    private static TextSpan[] Legend(bool isAscii) =>
    [
        new(isAscii ? "* best  " : "⠒ best  ", Style.Good),
        new(isAscii ? ". current  " : "⠢ current  ", Style.Accent),
        new(isAscii ? "- bound  " : "⠄ bound  ", Style.Strong),
        new(isAscii ? "+ temperature" : "⠑ temperature", Style.Warning),
    ];

    /// <summary>Round limits, so that they seldom change.</summary>
    private static (double Low, double High) CostRange(IReadOnlyList<Progress> history)
    {
        var costs = history.Select(sample => sample.Current.Total).Order().ToList();
        var best = history[^1].Best.Total;
        var bounds = history.Select(sample => sample.LowerBound).Where(cost => cost > 0).DefaultIfEmpty(best).ToList();
        var hasTemperature = history.Any(sample => sample.Temperature > 0);
        var least = hasTemperature ? bounds[^1] : bounds[(int)(BottomBoundQuantile * bounds.Count)];
        var most = Math.Max(best, costs[(int)(TopCostQuantile * (costs.Count - 1))]);

        // About four steps cover the range, which is taken to be at least a thousandth of the cost.
        var range = Math.Max(most - least, least / 1_000);
        var step = NiceNumber(Math.Max(2, range / 4), Math.Ceiling);
        return (step * Math.Floor(least / step), step * (Math.Floor(most / step) + 1));
    }

    /// <summary>Round limits, with some margin at both ends.</summary>
    private static (double Cold, double Hot) TemperatureRange(List<Progress> samples)
    {
        if (samples.Count == 0)
            return (1, 10);

        var temperatures = samples.Select(sample => sample.Temperature).Order().ToList();
        var lowest = temperatures[(int)(BottomTemperatureQuantile * temperatures.Count)];
        return (NiceNumber(lowest / 1.5, Math.Floor), NiceNumber(1.1 * temperatures[^1], Math.Ceiling));
    }

    /// <summary>Rounds to 1, 2 or 5 times a power of ten. Those are about a third of a decade apart.</summary>
    private static double NiceNumber(double value, Func<double, double> round)
    {
        var thirds = round(3 * Math.Log10(value));
        var exponent = Math.Floor(thirds / 3);
        var mantissa = (thirds - (3 * exponent)) switch
        {
            0 => 1,
            1 => 2,
            _ => 5,
        };
        return mantissa * Math.Pow(10, exponent);
    }

    /// <summary>Draws a vertical axis with its labels, and gives an empty plot to its right.</summary>
    /// <param name="labelAt">Is given a height from 0 to 1.</param>
    private static BraillePlot PaintAxis(Canvas canvas, int width, Func<double, string> labelAt)
    {
        canvas.Columns(width - 1, 1).Fill("│", Style.Border);
        double[] shares = canvas.Height >= MinRowsForMiddleLabel ? [0, 0.5, 1] : [0, 1];
        foreach (var share in shares)
        {
            var y = (int)((1 - share) * (canvas.Height - 1));
            canvas.Columns(0, width).WriteRight(y, TextSpan.Dim($"{labelAt(share)} ┤"));
        }

        return new BraillePlot(canvas.Columns(width));
    }
}
