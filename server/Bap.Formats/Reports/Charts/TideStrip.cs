using Bap.Timeline;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>The tide's curve, with the time and the height of each high and low water.</summary>
internal sealed class TideStrip(PdfPages pages, TimeScale scale, ChartWords words, TideCurve tide)
{
    public const double Height = 44;

    private const double TextHeight = 9;
    private const double TextGap = 3;

    // A week is sampled once a minute, which finds the table's own high and low waters. Fewer make a smooth curve.
    private const int Samples = NodaConstants.MinutesPerWeek;
    private const int SamplesPerPoint = 15;

    // A high or low water is the highest or lowest for so many samples on both sides, and so no ripple of a series.
    private const int SamplesAroundTurn = 3 * NodaConstants.MinutesPerHour;

    private static readonly XPen CurvePen = new(PdfColours.Teal.Color, 0.7);

    private readonly XRect row = new(TimeScale.Left, pages.Y, TimeScale.Width, Height);

    public void Draw()
    {
        var samples = Sampled();
        var shown = samples.Where(sample => sample.Moment >= scale.Shown.Start && sample.Moment <= scale.Shown.End);
        XPoint[] curve = [.. shown.Chunk(SamplesPerPoint).Select(chunk => PointOf(chunk[0].Moment))];
        if (curve.Length > 1)
            pages.Polygon(PdfColours.Water, [new(curve[0].X, row.Bottom), .. curve, new(curve[^1].X, row.Bottom)]);
        scale.DrawGrid(pages, row);
        if (curve.Length > 1)
            pages.Lines(CurvePen, curve);
        else
            new Labels(pages).WriteCentred("The tide table has no heights for this time", row, XBrushes.White);

        WriteTurns(samples, direction: 1, row.Top + 1, XBrushes.White);
        WriteTurns(samples, direction: -1, row.Bottom - TextHeight, PdfColours.Water);
        TimeScale.WriteRowName(pages, row, "Tide", "m above datum");
        pages.Y += Height;
    }

    /// <summary>They reach beyond the period, so that a turn near its edge is found too.</summary>
    private List<(long Moment, double Height)> Sampled()
    {
        var step = Math.Max(1, scale.Shown.Seconds / Samples / NodaConstants.SecondsPerMinute)
            * NodaConstants.SecondsPerMinute;
        var margin = SamplesAroundTurn * step;
        List<(long, double)> samples = [];
        for (var moment = scale.Shown.Start - margin; moment <= scale.Shown.End + margin; moment += step)
        {
            if (tide.HeightAt(moment) is { } height)
                samples.Add((moment, height));
        }

        return samples;
    }

    private XPoint PointOf(long moment) =>
        new(scale.X(moment), row.Bottom - TextHeight - (tide.ShareAt(moment)!.Value * (Height - (2 * TextHeight))));

    /// <param name="direction">1 for the high waters, and -1 for the low ones.</param>
    private void WriteTurns(List<(long Moment, double Height)> samples, int direction, double top, XBrush background)
    {
        var style = PdfStyle.Small;
        var freeFrom = row.Left;
        for (var index = 1; index < samples.Count - 1; index++)
        {
            var (moment, height) = samples[index];
            if (!IsTurn(index) || !scale.Shown.Contains(moment))
                continue;

            var text = $"{words.Of(moment)} · {height:0.00}";
            var width = pages.Measure(text, style);
            var left = Math.Clamp(scale.X(moment) - (width / 2), row.Left + 1, row.Right - width - 1);
            if (left < freeFrom)
                continue;

            pages.Fill(background, left, top, width, style.LineHeight);
            pages.Write(text, style, left, top);
            freeFrom = left + width + TextGap;
        }

        bool IsTurn(int index) =>
            Rise(index - 1, index) > 0
            && Rise(index + 1, index) >= 0
            && Enumerable.Range(index - SamplesAroundTurn, 2 * SamplesAroundTurn)
                .All(other => Rise(Math.Clamp(other, 0, samples.Count - 1), index) >= 0);

        double Rise(int from, int to) => direction * (samples[to].Height - samples[from].Height);
    }
}
