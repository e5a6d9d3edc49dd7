using Bap.Planning.Plans;
using NodaTime;
using static Bap.Formats.Reports.Grid;

namespace Bap.Formats.Reports;

/// <summary>The top of a report: what it plans, the main figures and the cost's terms.</summary>
internal static class Summary
{
    private const double TileHeight = 52;
    private const double TileGap = 8;

    public static void Write(Paper paper, PlanRecord record, Times times)
    {
        var (plan, settings) = (record.Plan, record.Instance.Settings);
        string[] facts =
        [
            plan.Visits.Count == 0 ? "" : $"{times.Of(plan.Visits[0].Start)} to {times.Of(plan.Visits.Max(visit => visit.End))}",
            settings.PlainUnits ? "times in plain units" : $"local time in {settings.Zone.Id}, durations in hours and minutes",
            settings.Gap == Duration.Zero ? "" : $"a gap of {times.Of(settings.Gap)} between ships",
        ];
        paper.Paragraph($"Berth plan: {record.Name}", Pen.Title);
        paper.Paragraph(string.Join(" · ", facts.Where(fact => fact != "")), Pen.Quiet);
        if (plan.BrokenRules.Count > 0)
            paper.Paragraph("This plan breaks rules, which are listed below. It is costed as its times stand.", Pen.Alarm);
        paper.Y += 10;
        Tiles(paper, Figures(record, times));

        var terms = new Grid(paper, Text("Cost term", 90), Text("For", 500), Number("Weight", 70), Number("Cost", 110));
        terms.Row("Service", "minutes from arrival to departure, at each ship's cost per minute",
            $"{settings.Weights.Service:0.##}", $"{plan.Cost.Service}");
        terms.Row("Lateness", "minutes past deadlines", $"{settings.Weights.Lateness:0.##}", $"{plan.Cost.Lateness}");
        terms.Row("Overtime", "minutes worked in closed hours", $"{settings.Weights.Overtime:0.##}", $"{plan.Cost.Overtime}");
        terms.Row(new Cell("Total", Pen.Strong), "", "", new Cell($"{plan.Cost.Total}", Pen.Strong));
    }

    private static (string Label, string Figure, string Remark)[] Figures(PlanRecord record, Times times)
    {
        var (plan, currency) = (record.Plan, record.Instance.Settings.Currency);
        var (late, waiting) =
            (plan.Visits.Count(visit => visit.Late > Duration.Zero), plan.Visits.Count(visit => visit.Wait > Duration.Zero));
        var meanWait = Duration.FromSeconds(plan.Visits.Select(visit => visit.Wait.TotalSeconds).DefaultIfEmpty().Average());
        return
        [
            (currency == "" ? "Total cost" : $"Total cost, {currency}", $"{plan.Cost.Total}", record.Verdict),
            ("Ships served", $"{plan.Visits.Count:N0}",
                plan.Unserved.Count == 0 ? "none unserved" : $"{plan.Unserved.Count:N0} unserved"),
            ("Late ships", $"{late:N0}", late == 0 ? "every deadline is kept" : $"the worst by {Longest(visit => visit.Late)}"),
            ("Mean wait", times.Of(meanWait),
                waiting == 0 ? "no ship waits" : $"{waiting:N0} waiting, the longest for {Longest(visit => visit.Wait)}"),
        ];

        string Longest(Func<CostedVisit, Duration> time) => times.Of(plan.Visits.Max(time));
    }

    private static void Tiles(Paper paper, (string Label, string Figure, string Remark)[] tiles)
    {
        var width = ((Paper.Width + TileGap) / tiles.Length) - TileGap;
        foreach (var (index, (label, figure, remark)) in tiles.Index())
        {
            var x = index * (width + TileGap);
            paper.Fill(Colours.Band, x, paper.Y, width, TileHeight);
            foreach (var (text, pen, down) in new[] { (label, Pen.Quiet, 5), (figure, Pen.Figure, 16), (remark, Pen.Body, 37) })
                paper.Write(paper.Wrap(text, pen, width - 16, mostLines: 1)[0], pen, x + 8, paper.Y + down);
        }

        paper.Y += TileHeight + TileGap;
    }
}
