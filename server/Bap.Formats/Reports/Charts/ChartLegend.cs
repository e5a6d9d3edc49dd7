using Bap.Planning.Model;
using Bap.Planning.Rules;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>The key at the foot of each chart. It leaves out what neither the instance nor the plan has.</summary>
internal sealed class ChartLegend
{
    private const double GapAbove = 5;
    private const double LineHeight = 11;
    private const double SwatchWidth = 16;
    private const double SwatchHeight = 8;
    private const double SwatchGap = 3;
    private const double EntryGap = 10;

    private readonly PdfPages pages;
    private readonly List<(Entry Entry, double Left, int Line)> entries = [];

    public ChartLegend(PdfPages pages, Instance instance, Plan plan, bool hasPresumed)
    {
        this.pages = pages;
        var left = TimeScale.Left;
        var line = 0;
        foreach (var entry in ShipEntries(plan).Concat(BerthEntries(instance)).Concat(TextEntries(plan, hasPresumed)))
        {
            var width = entry.Indent + pages.Measure(entry.Text, PdfStyle.Small);
            if (left + width > PdfPages.Width)
            {
                left = TimeScale.Left;
                line++;
            }

            entries.Add((entry, left, line));
            left += width + EntryGap;
        }
    }

    public double Height => GapAbove + ((entries[^1].Line + 1) * LineHeight);

    public void Draw()
    {
        foreach (var (entry, left, line) in entries)
        {
            var top = pages.Y + GapAbove + (line * LineHeight);
            entry.DrawSwatch?.Invoke(new XRect(left, top, SwatchWidth, SwatchHeight));
            pages.Write(entry.Text, PdfStyle.Small, left + entry.Indent, top);
        }

        pages.Y += Height;
    }

    private static XRect RightHalf(XRect box) => box with { X = box.Center.X, Width = box.Width / 2 };

    private static IEnumerable<Entry> TextEntries(Plan plan, bool hasPresumed)
    {
        if (hasPresumed)
            yield return new($"{ChartWords.PresumedMark} presumed alongside");
        if (plan.Visits.Any(visit => visit.Ship.PinnedBerthId is not null))
            yield return new($"{ChartWords.PinnedMark} pinned");
        yield return new($"{ChartWords.NumberMark} its number, if the name has no room");
    }

    private IEnumerable<Entry> ShipEntries(Plan plan)
    {
        yield return Ship("alongside", PdfColours.Alongside);
        if (plan.Visits.Any(visit => visit.Wait > Duration.Zero))
            yield return new("waiting to berth", box => ShipPainter.DrawWait(pages, box.Left, box.Right, box.Center.Y));
        if (plan.Visits.Any(visit => visit.Visit.WorkEnd < visit.Departure))
        {
            yield return new(
                "waiting to sail", box => ShipPainter.DrawShip(pages, box, PdfColours.Alongside, waitingToSail: box));
        }

        if (plan.Visits.Any(visit => visit.Late > Duration.Zero))
        {
            yield return new(
                $"{ChartWords.LateMark} late, from where the bar starts",
                box => ShipPainter.DrawShip(pages, box, PdfColours.Late, late: RightHalf(box)));
        }

        var punctualities = plan.Visits.Select(visit => visit.Ship.Terms?.Window?.Punctuality).ToHashSet();
        if (punctualities.Any(punctuality => punctuality is not null))
            yield return Shaded("weekly window", Shading.Window);
        if (punctualities.Contains(Punctuality.Early))
            yield return Ship($"{ChartWords.EarlyMark} early", PdfColours.Early);
        if (punctualities.Contains(Punctuality.OutOfWindow))
            yield return Ship($"{ChartWords.OutOfWindowMark} out of window", PdfColours.OutOfWindow);

        if (plan.BrokenRules.Concat(plan.Clashes).Any(rule => rule.Kind == RuleKind.Overlap))
            yield return Shaded("clash", Shading.Clash);
    }

    private IEnumerable<Entry> BerthEntries(Instance instance)
    {
        var berths = instance.Berths;
        if (berths.Any(berth => berth.IsContinuous && berth.DepthStretches.Count > 0))
            yield return Shaded("shallow", Shading.Shallow);
        if (berths.Any(berth => !berth.Hours.IsAlwaysOpen || berth.From is not null || berth.Until is not null))
            yield return Shaded("closed hours", Shading.ClosedHours);

        var hasOutages = berths.Any(berth => berth.CraneOutages.Count > 0);
        if (hasOutages || berths.Any(berth => berth.Closures.Count + berth.StretchClosures.Count > 0))
            yield return Shaded(hasOutages ? "closure, or cranes out" : "closure", Shading.Closure);
        if (instance.Settings.NoMovements.Count > 0)
            yield return Shaded("no movements", Shading.Stopped);
        if (instance.Now is not null)
            yield return new("now", box => PeriodChart.DrawNow(pages, box.Center.X, box));
    }

    private Entry Ship(string text, XBrush colour) => new(text, box => ShipPainter.DrawShip(pages, box, colour));

    private Entry Shaded(string text, Shading shading) => new(text, box => shading.Draw(pages, box));

    private sealed record Entry(string Text, Action<XRect>? DrawSwatch = null)
    {
        public double Indent => DrawSwatch is null ? 0 : SwatchWidth + SwatchGap;
    }
}
