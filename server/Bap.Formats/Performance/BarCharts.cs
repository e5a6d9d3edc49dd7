using Bap.Formats.Reports;
using Bap.Planning.Performance;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Performance;

/// <summary>Two charts side by side, with a row for each group: its calls by outcome, and its waiting.</summary>
internal sealed class BarCharts(PdfPages pages, ReportTimes times)
{
    private const double NameWidth = 140;
    private const double CallsLeft = 145;
    private const double CallsWidth = 270;
    private const double WaitLeft = 560;
    private const double WaitWidth = 170;
    private const double RowHeight = 19;
    private const double BarHeight = 14;
    private const double TextTop = 2;
    private const double Gap = 4;
    private const double ShortestBar = 0.5;

    // A chart of up to so many rows is not split between pages.
    private const int MostRowsKeptTogether = 10;

    private static readonly PdfStyle OnDark = PdfStyle.Strong with { Brush = XBrushes.White };

    private static readonly CallOutcome[] Outcomes =
    [
        CallOutcome.WindowKept, CallOutcome.WindowMissed, CallOutcome.OutOfWindow, CallOutcome.NoWindow,
        CallOutcome.Unrecorded,
    ];

    public void Write(string heading, List<(string Label, CallFigures Figures)> groups)
    {
        var rows = groups.FindAll(row => CallsOf(row.Figures) > 0);
        if (rows.Count == 0)
            return;

        var mostCalls = rows.Max(row => CallsOf(row.Figures));
        var longestWait = rows.SelectMany(row => new[] { row.Figures.MeanWait, row.Figures.MeanWaitInWindow }).Max();
        var secondsAcross = Math.Max(1, longestWait?.TotalSeconds ?? 0);
        pages.Heading(heading);
        pages.Reserve(ChartKey.Height + (RowHeight * (rows.Count <= MostRowsKeptTogether ? rows.Count : 1)));
        WriteKey();
        foreach (var (label, figures) in rows)
        {
            if (pages.Reserve(RowHeight))
                WriteKey();
            pages.Write(pages.OneLine(label, PdfStyle.Body, NameWidth), PdfStyle.Body, 0, pages.Y + TextTop);
            WriteCalls(figures, CallsWidth / mostCalls);
            WriteWait(figures.MeanWait, PdfColours.Waiting, pages.Y, secondsAcross);
            WriteWait(figures.MeanWaitInWindow, PdfColours.Navy, pages.Y + (BarHeight / 2), secondsAcross);
            pages.Y += RowHeight;
        }
    }

    private static int CallsOf(CallFigures figures) => figures.Calls + figures.Unrecorded;

    private void WriteKey()
    {
        ChartKey.Write(pages, CallsLeft, Outcomes.Select(ChartKey.EntryOf));
        ChartKey.Write(pages, WaitLeft, [(PdfColours.Waiting, "mean wait"), (PdfColours.Navy, "in window")]);
        pages.Y += ChartKey.Height;
    }

    private void WriteCalls(CallFigures figures, double widthOfCall)
    {
        var x = CallsLeft;
        foreach (var outcome in Outcomes.Where(outcome => figures.Count(outcome) > 0))
        {
            var count = figures.Count(outcome);
            var width = count * widthOfCall;
            pages.Fill(ChartKey.BrushOf(outcome), x, pages.Y, width, BarHeight);

            var style = outcome is CallOutcome.WindowKept or CallOutcome.WindowMissed ? OnDark : PdfStyle.Strong;
            var spare = width - pages.Measure($"{count}", style);
            if (spare > 1)
                pages.Write($"{count}", style, x + (spare / 2), pages.Y + TextTop);
            x += width;
        }

        if (figures.InWindow > 0)
        {
            var kept = $"{figures.WindowsKept:N0} of {figures.InWindow:N0} kept";
            pages.Write(kept, PdfStyle.Quiet, x + Gap, pages.Y + TextTop);
        }
    }

    private void WriteWait(Duration? wait, XBrush brush, double top, double secondsAcross)
    {
        if (wait is not { } known)
            return;

        var width = Math.Max(ShortestBar, WaitWidth * known.TotalSeconds / secondsAcross);
        pages.Fill(brush, WaitLeft, top, width, (BarHeight / 2) - 1);
        pages.Write(times.Of(known), PdfStyle.Small, WaitLeft + width + Gap, top - 1);
    }
}
