using Bap.Timeline;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>The left edge of a quay's row: its marks, the depths of its shallow stretches, and its metres.</summary>
internal sealed class MetreAxis(PdfPages pages, BerthTimeline berth, XRect row)
{
    private const double MarkWidth = 22;
    private const double DepthWidth = 12;
    private const double TickLength = 2.5;
    private const double LeastTickSpacing = 16;
    private const double TextPadding = 1;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];
    private static readonly XPen TickPen = new(PdfColours.Slate.Color, 0.4);
    private static readonly XPen MarkPen = new(PdfColours.Slate.Color, 0.4) { DashPattern = [6, 6] };

    private readonly TimelineQuay quay = berth.Quay!;
    private readonly Labels labels = new(pages);

    public void Draw()
    {
        DrawMarks();
        var depthLeft = quay.Marks.Count > 0 ? MarkWidth : 0;
        foreach (var (depth, metres) in berth.ShallowStretches)
        {
            var box = BoxOf(metres, depthLeft, MarkWidth + DepthWidth - depthLeft);
            pages.Fill(PdfColours.Shallow, box);
            pages.Outline(TickPen, box);
            var label = labels.Whole($"{depth:0.##} m deep", [], Inside(box))
                ?? labels.Whole($"{depth:0.##} m", [], Inside(box));
            label?.Centred().Draw(pages);
        }

        DrawMetres();
    }

    private static XRect Inside(XRect box) =>
        box with { X = box.X + TextPadding, Width = box.Width - (2 * TextPadding) };

    private void DrawMarks()
    {
        var namedUntil = double.MinValue;
        var marks = quay.Marks.OrderBy(mark => mark.Metres.From).ThenBy(mark => mark.Metres.To).ToList();
        foreach (var (_, metres) in marks)
            pages.Fill(PdfColours.Band, BoxOf(metres, 0, MarkWidth));
        foreach (var (name, metres) in marks)
        {
            // Marks may overlap, and each then has the metres that the ones before it leave.
            if (metres.To <= namedUntil)
                continue;

            var box = BoxOf(metres with { From = Math.Max(metres.From, namedUntil) }, 0, MarkWidth);
            pages.Outline(TickPen, box);
            labels.WriteCentred(name, Inside(box));
            namedUntil = metres.To;
        }

        var edges = marks.SelectMany(mark => new[] { mark.Metres.From, mark.Metres.To });
        foreach (var metre in edges.Distinct().Where(metre => metre > 0 && metre < quay.Length))
            pages.Line(MarkPen, row.Left, Y(metre), row.Right, Y(metre));
    }

    private void DrawMetres()
    {
        var least = Math.Max(1, LeastTickSpacing * quay.Length / row.Height);
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * RoundFactors.First(factor => factor * power >= least);

        // The last round number gives way to the quay's end.
        for (var metre = 0.0; Y(metre) + PdfStyle.Axis.LineHeight < row.Bottom; metre += step)
            DrawTick(metre, metre == 0 ? "0 m" : $"{metre:0}");
        DrawTick(quay.Length, $"{quay.Length:0.##}");
    }

    private void DrawTick(double metre, string text)
    {
        pages.Line(TickPen, row.Left - TickLength, Y(metre), row.Left, Y(metre));
        var top = Y(metre) - (PdfStyle.Axis.LineHeight / 2);
        pages.Write(text, PdfStyle.Axis, row.Left - TickLength - TextPadding, top, endsAtX: true);
    }

    private XRect BoxOf(MetreRange metres, double left, double width) =>
        new(left, Y(metres.From), width, Y(metres.To) - Y(metres.From));

    private double Y(double metre) => row.Top + (row.Height * Math.Clamp(metre / quay.Length, 0, 1));
}
