using Bap.Planning.Services.Weeks;
using Bap.Timeline;
using NodaTime;
using PdfSharp.Drawing;

namespace Bap.Formats.Reports.Charts;

/// <summary>Draws the standard week: time across, and the berths with their metres down the page.</summary>
internal sealed class WeekChart(PdfPages pages, StandardWeek week, List<WeekProblem> problems)
{
    public const string ProblemMark = "!";

    private const double Inset = 1.5;
    private const double LegendHeight = 14;
    private const int HoursPerTick = 6;

    private static readonly XPen GivenPen = new(PdfColours.Navy.Color, 0.7);
    private static readonly XPen AssumedPen = new(PdfColours.Navy.Color, 0.7) { DashPattern = [3, 2] };

    private readonly TimeScale scale = new(Period());
    private readonly Labels labels = new(pages);
    private readonly WeekTimeline rectangles = RectanglesOf(week);
    private readonly HashSet<string> troubled = [.. problems.SelectMany(one => one.Services, (_, each) => each.Id)];

    /// <param name="room">The height that it has on a page. Berths that need more go on further pages.</param>
    public void Draw(double room)
    {
        if (week.Berths.Count == 0)
            return;

        var lengths = week.Windows.Select(window => window.Place.Metres).Select(metres => metres?.To - metres?.From);
        var roomForBerths = room - TimeScale.AxisHeight - LegendHeight;
        var layout = ChartLayout.Of(week.Instance, lengths.OfType<decimal>(), roomForBerths);
        foreach (var (index, rows) in layout.Index())
        {
            if (index > 0)
                pages.StartPage($"{WeekReport.Title} ({index + 1} of {layout.Count})");
            scale.DrawAxis(pages);
            foreach (var row in rows)
                DrawBerth(row, rectangles.Timeline.Berths[row.Index]);
            WriteLegend();
        }
    }

    /// <summary>The week's seconds stand as Unix seconds.</summary>
    private static ChartPeriod Period()
    {
        var days = Enumerable.Range(0, NodaConstants.DaysPerWeek)
            .Select(day => (AtHour(day * NodaConstants.HoursPerDay), $"{IsoDayOfWeek.Monday + day}"));
        var hours =
            from hour in Enumerable.Range(0, NodaConstants.HoursPerWeek)
            where hour % HoursPerTick == 0 && hour % NodaConstants.HoursPerDay != 0
            select (AtHour(hour), $"{hour % NodaConstants.HoursPerDay:00}");
        return new(WeekReport.Title, [.. days], AtHour(NodaConstants.HoursPerWeek)) { SmallTicks = [.. hours] };

        static Instant AtHour(int hour) => NodaConstants.UnixEpoch + Duration.FromHours(hour);
    }

    private static TimeRange RangeOf(WeekSpan time) => new(time.Start, time.End);

    private static WeekTimeline RectanglesOf(StandardWeek week)
    {
        var indexes = week.Instance.Berths.Index().ToDictionary(berth => berth.Item.Id, berth => berth.Index);
        var berths = week.Berths.Select(each => new TimelineBerth(each.Closed.Select(RangeOf), [], null, null)
        {
            Quay = each.Berth.IsContinuous ? DomainTimeline.QuayOf(each.Berth) : null,
            Cranes = each.Berth.Cranes,
        });
        return WeekTimeline.Of(berths, week.Windows.Select(VisitOf));

        TimelineVisit VisitOf(WeekWindow window) => new(indexes[window.Place.Berth.Id], RangeOf(window.Time), 0, 0)
        {
            Metres = window.Place.Metres is { } metres ? DomainTimeline.RangeOf(metres) : null,
            Cranes = window.Cranes,
        };
    }

    private void DrawBerth(BerthRow row, BerthTimeline berth)
    {
        if (berth.Quay is not null)
        {
            var name = pages.OneLine(row.Berth.Name, PdfStyle.Strong, TimeScale.Width / 2);
            var title = $"{name} · {week.Berths[row.Index].SoldShare:0%} sold";
            pages.Write(title, PdfStyle.Strong, TimeScale.Left, pages.Y);
            pages.Y += ChartLayout.QuayTitleHeight;
        }

        var area = new XRect(TimeScale.Left, pages.Y, TimeScale.Width, row.Height);
        foreach (var shallow in berth.ShallowStretches)
            Shading.Shallow.Draw(pages, scale.BoxOf(scale.Shown, shallow.Metres.ExtentOn(berth.Quay!.Length), area));
        Shading.ClosedHours.Draw(pages, berth.Closed.Select(BoxOf));
        scale.DrawGrid(pages, area);
        if (berth.Quay is null)
            labels.WriteCentred(row.Berth.Name, area with { X = 0, Width = TimeScale.Left - (2 * Inset) });
        else
            new MetreAxis(pages, berth, area).Draw();

        foreach (var visit in berth.Visits)
            pages.Fill(FillOf(WindowOf(visit)), BoxOf(visit.Alongside));
        Shading.Clash.Draw(pages, berth.Clashes.Select(clash => BoxOf(clash.Overlap)));
        foreach (var visit in berth.Visits)
            pages.Outline(PenOf(WindowOf(visit)), BoxOf(visit.Alongside));
        foreach (var visit in berth.Visits)
        {
            var clashes = berth.Clashes.Where(clash => clash.First == visit.Index || clash.Second == visit.Index);
            WriteLabel(WindowOf(visit), BoxOf(visit.Alongside), clashes.Select(clash => BoxOf(clash.Overlap)));
        }

        pages.Y += row.Height + (berth.Quay is null ? 0 : ChartLayout.RowGap);
        if (berth.Cranes is { } cranes)
        {
            CraneStrip.Draw(pages, scale, cranes);
            pages.Y += ChartLayout.RowGap;
        }

        XRect BoxOf(TimelineRectangle rectangle) => scale.BoxOf(rectangle.Time, rectangle.Extent, area);
    }

    private static XPen PenOf(WeekWindow window) => window.Source == PlaceSource.Assumed ? AssumedPen : GivenPen;

    private WeekWindow WindowOf(VisitRectangles visit) => week.Windows[rectangles.WindowIndexes[visit.Index]];

    private XSolidBrush FillOf(WeekWindow window) =>
        troubled.Contains(window.Service.Id) ? PdfColours.Late : PdfColours.Alongside;

    /// <summary>Beside the window's overlaps, if its name has room there.</summary>
    private void WriteLabel(WeekWindow window, XRect box, IEnumerable<XRect> overlaps)
    {
        var name = troubled.Contains(window.Service.Id) ? $"{ProblemMark}{window.Service.Name}" : window.Service.Name;
        List<string> details = [$"{window.Time.Opens}", $"to {window.Time.Closes}"];
        if (window.Cranes > 0)
            details.Add($"{window.Cranes} crane{(window.Cranes == 1 ? "" : "s")}");

        var label = labels.Whole(name, details, Inside(overlaps.Aggregate(box, LargestPartBeside)))
            ?? labels.Whole(name, [], Inside(box))?.Centred()
            ?? labels.Shortened(name, Inside(box));
        label?.Draw(pages, FillOf(window));
    }

    private static XRect Inside(XRect box) =>
        new(box.X + Inset, box.Y + Inset, Math.Max(0, box.Width - (2 * Inset)), Math.Max(0, box.Height - (2 * Inset)));

    private static XRect LargestPartBeside(XRect box, XRect taken)
    {
        XRect[] parts =
        [
            new(box.TopLeft, new XPoint(Math.Clamp(taken.Left, box.Left, box.Right), box.Bottom)),
            new(new XPoint(Math.Clamp(taken.Right, box.Left, box.Right), box.Top), box.BottomRight),
            new(box.TopLeft, new XPoint(box.Right, Math.Clamp(taken.Top, box.Top, box.Bottom))),
            new(new XPoint(box.Left, Math.Clamp(taken.Bottom, box.Top, box.Bottom)), box.BottomRight),
        ];
        return parts.MaxBy(part => part.Width * part.Height);
    }

    private void WriteLegend()
    {
        var berths = rectangles.Timeline.Berths;
        (bool IsUsed, string Text)[] entries =
        [
            (true, "Solid outline: a pinned or preferred place"),
            (week.Windows.Any(window => window.Source == PlaceSource.Assumed), "dashed: an assumed place"),
            (troubled.Count > 0, $"{ProblemMark} has a problem"),
            (berths.Any(berth => berth.Clashes.Count > 0), "cross-hatched: an overlap"),
            (berths.Any(berth => berth.Closed.Count > 0), "grey: closed hours"),
            (berths.Any(berth => berth.ShallowStretches.Count > 0), "dotted: shallow"),
        ];
        var text = string.Join(" · ", entries.Where(entry => entry.IsUsed).Select(entry => entry.Text));
        pages.Y += LegendHeight;
        pages.Write(text, PdfStyle.Axis, TimeScale.Left, pages.Y - PdfStyle.Body.LineHeight);
    }
}
