using Bap.Planning.Advice;
using Bap.Planning.Model;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Reports;

/// <summary>
/// The sections of a report that explain the plan and how it came about. Each is left out where it would be empty.
/// </summary>
internal sealed class AdviceSections(PdfPages pages, PlanDocument document, ReportTimes times)
{
    private const double GapAboveTable = 4;
    private const int MostCausesListed = 3;

    public void WriteChanges()
    {
        if (document.Instance.Now is not { } now)
            return;

        pages.Heading("What moved");
        pages.Paragraph(
            $"Planned again at {times.Of(now)}. The ships that had berthed by then stay as they were.", PdfStyle.Body);
        if (document.Changes.Count == 0)
            pages.Paragraph("No ship moved.", PdfStyle.Body);
        pages.Y += GapAboveTable;
        var table = new PdfTable(pages, Text("Ship", 210), Text("Was", 280), Text("Is", 280));
        var unserved = document.Plan.Unserved.Select(one => one.Ship.Name).ToHashSet();
        foreach (var (ship, before, after) in document.Changes)
        {
            var ifGone = unserved.Contains(ship) ? "no berth can serve it" : "omitted";
            table.Row(ship, Place(before) ?? "new call", Place(after) ?? ifGone);
        }

        string? Place((string Berth, Instant Start)? place) =>
            place is var (berth, start) ? $"{times.Of(start)} at berth {berth}" : null;
    }

    public void WriteWindows()
    {
        if (document.Advice.Count == 0)
            return;

        pages.Heading("Windows that this plan keeps");
        var table = new PdfTable(
            pages,
            Text("Late ship", 210),
            Number("Its window", 90),
            Number("This plan keeps", 110),
            Text("Could any plan keep its own?", 360));
        foreach (var advice in document.Advice)
        {
            var ownWindow = advice.Window - advice.Visit.Late;
            var answer = advice.Unavoidable > Duration.Zero
                ? $"No: it is {times.Of(advice.Unavoidable)} late at best"
                : "Yes, if it is served before others";
            table.Row(advice.Visit.Ship.Name, times.Of(ownWindow), times.Of(advice.Window), answer);
        }
    }

    public void WriteWaits()
    {
        var visits = document.Plan.Visits;
        var waits = new WaitAnalysis(document.Instance, document.Plan);
        WriteWaits(
            "Why ships wait",
            "Arrives",
            visits.Where(visit => visit.Wait > Duration.Zero),
            visit => new Interval(visit.Arrival, visit.Start),
            waits.Of);
        WriteWaits(
            "Why ships wait to sail",
            "Work ends",
            visits.Where(visit => visit.Visit.WorkEnd < visit.Departure),
            visit => new Interval(visit.Visit.WorkEnd, visit.Departure),
            waits.BeforeSailing);
    }

    public void WriteDays()
    {
        if (document.Days.Count == 0)
            return;

        pages.Heading("Day by day");
        var table = new PdfTable(
            pages,
            Text("Arrivals of", 150),
            Number("First cost", 100),
            Number("Final cost", 100),
            Number("Seconds", 80),
            Number("Berthed", 80),
            Number("Carried over", 90));
        foreach (var day in document.Days)
        {
            table.Row(
                ReportTimes.Date(day.Date),
                $"{day.FirstCost.Total}",
                $"{day.FinalCost.Total}",
                $"{day.Elapsed.TotalSeconds:0.000}",
                $"{day.Berthed}",
                $"{day.CarriedOver}");
        }
    }

    private void WriteWaits(
        string heading,
        string startTitle,
        IEnumerable<CostedVisit> waiting,
        Func<CostedVisit, Interval> waitOf,
        Func<CostedVisit, List<WaitCause>> causesOf)
    {
        var visits = waiting.ToList();
        if (visits.Count == 0)
            return;

        pages.Heading(heading);
        var table =
            new PdfTable(pages, Text("Ship", 150), Moment(startTitle), Number("Wait", 50), Text("Because", 478));
        foreach (var visit in visits)
        {
            var wait = waitOf(visit);
            table.Row(visit.Ship.Name, times.Of(wait.Start), times.Of(wait.Duration), Describe(causesOf(visit)));
        }
    }

    /// <summary>The lesser causes are summed, so that the times still add up to the wait.</summary>
    private string Describe(List<WaitCause> longestFirst)
    {
        var parts = longestFirst.Take(MostCausesListed).Select(cause => (cause.Description, cause.Time)).ToList();
        var rest = longestFirst.Skip(MostCausesListed).Aggregate(Duration.Zero, (sum, cause) => sum + cause.Time);
        if (rest > Duration.Zero)
            parts.Add(("other causes", rest));
        return string.Join("; ", parts.Select(part => $"{part.Description} ({times.Of(part.Time)})"));
    }
}
