using Bap.Timeline;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>A berth's cranes: those in use rise from the bottom, and those that are out hang from the top.</summary>
internal static class CraneStrip
{
    private const double HeightPerCrane = 4;
    private const double LeastHeight = 18;
    private const double MostHeight = 36;
    private const double NumberPadding = 1;

    public static double HeightFor(int cranes) => Math.Clamp(HeightPerCrane * cranes, LeastHeight, MostHeight);

    public static void Draw(PdfPages pages, TimeScale scale, CraneUse cranes)
    {
        var row = new XRect(TimeScale.Left, pages.Y, TimeScale.Width, HeightFor(cranes.Count));
        var steps = cranes.Steps.Where(step => step.Time.Overlaps(scale.Shown)).ToList();
        scale.DrawGrid(pages, row);
        foreach (var step in steps)
        {
            var outage = new BerthExtent(0, 1 - ShareOf(step.Available));
            Shading.Closure.Draw(pages, scale.BoxOf(step.Time, outage, row));

            var inUse = new BerthExtent(1 - ShareOf(step.InUse), 1);
            if (step.InUse > 0)
                pages.Fill(step.Spare < 0 ? PdfColours.Red : PdfColours.Cranes, scale.BoxOf(step.Time, inUse, row));
        }

        foreach (var step in steps.Where(step => step.InUse > 0))
            WriteNumber(pages, step, scale.BoxOf(step.Time, BerthExtent.Whole, row));

        TimeScale.WriteRowName(pages, row, "Cranes", $"in use, of {cranes.Count}");
        pages.Y += row.Height;

        double ShareOf(int count) => Math.Min(1, (double)count / cranes.Count);
    }

    private static void WriteNumber(PdfPages pages, CraneStep step, XRect box)
    {
        var style = step.Spare < 0 ? PdfStyle.Small with { Brush = XBrushes.White } : PdfStyle.Small;
        var number = $"{step.InUse}";
        var width = pages.Measure(number, style);
        if (width + (2 * NumberPadding) <= box.Width)
            pages.Write(number, style, box.Center.X - (width / 2), box.Bottom - style.LineHeight);
    }
}
