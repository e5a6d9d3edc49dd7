using Bap.Formats.Exporting;
using Bap.Planning.Advice;
using Bap.Planning.Model;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Reports;

/// <summary>The sections of a report that say what the plan does with each ship.</summary>
internal sealed class PlanSections(PdfPages pages, PlanDocument document, ReportTimes times)
{
    private const double ExtraPlaceWidth = 36;

    private readonly Plan plan = document.Plan;
    private readonly Instance instance = document.Instance;

    public void WriteBrokenRules()
    {
        WriteListIfAny("What the plan breaks in the newest revision", document.Outdated?.Faults ?? []);
        WriteListIfAny("Broken rules", [.. plan.BrokenRules.Select(rule => rule.Description)]);
        WriteListIfAny("Clashes of berthed ships", [.. plan.Clashes.Select(rule => rule.Description)]);
        WriteListIfAny("Warnings", [.. plan.Warnings.Select(rule => rule.Description)]);
    }

    public void WriteSchedule()
    {
        // A place along a quay, with its cranes, takes some room from the ship's name.
        var features = new PlanFeatures(document);
        var placeWidth = features.HasPositions || features.HasCranes ? ExtraPlaceWidth : 0;
        PdfColumn[] columns =
        [
            .. ShipIdentity.NarrowedBy(placeWidth),
            Text("Berth", 72 + placeWidth),
            Moment("Arrives"),
            Moment("Berths"),
            Moment("Leaves"),
            Number("Wait", 44),
            Number("Late", 44),
            Number("Cost", 68),
        ];
        var table = Section(pages, "Schedule by day of arrival", plan.Visits.Count, "No ship berths.", columns);
        var days = Day.Of(plan, instance.Settings.Zone).Where(day => day.Arrived > 0).ToDictionary(day => day.Date);

        // A day's cost is that of its arrivals, so those are the rows under it.
        var arrivalsByDay = plan.Visits.GroupBy(visit => times.DayOf(visit.Arrival));
        foreach (var arrivals in arrivalsByDay.OrderBy(arrivals => arrivals.Key))
        {
            if (!instance.Settings.PlainUnits)
                table.Band(ReportTimes.Date(arrivals.Key), Describe(days[arrivals.Key]));
            foreach (var visit in arrivals)
                table.Row(ScheduleRow(visit));
        }
    }

    public void WriteLateShips()
    {
        PdfColumn[] columns =
        [
            .. ShipIdentity.Columns,
            Text("Berth", 124),
            Text("Deadline", 110),
            Text("Leaves", 110),
            Number("Late by", 70),
            Number("Penalty", 90),
        ];
        var lateVisits = plan.Visits.Where(visit => visit.Late > Duration.Zero).ToList();
        var table = Section(pages, "Late ships", lateVisits.Count, "No ship is late.", columns);
        foreach (var visit in lateVisits)
            table.Row(LateRow(visit));
    }

    public void WriteRejectedShips()
    {
        PdfColumn[] columns = [.. ShipIdentity.Columns, Text("Announced for", 124), Text("Status", 380)];
        var ships = instance.Ships.Where(ship => ship.Status != ShipStatus.Expected).ToList();
        var table = Section(
            pages, "Rejected and cancelled ships", ships.Count, "No ship is rejected or cancelled.", columns);
        foreach (var ship in ships.OrderBy(ship => ship.Arrival))
            table.Row([.. ShipIdentity.Cells(ship), times.Of(ship.Arrival), DescribeStatus(ship)]);
    }

    public void WriteUnservedShips()
    {
        PdfColumn[] columns = [.. ShipIdentity.Columns, Text("Arrives", 124), Text("Why", 380)];
        var table = Section(
            pages, "Unserved ships", plan.Unserved.Count, "Every ship has a berth that can serve it.", columns);
        foreach (var (ship, reason) in plan.Unserved)
            table.Row([.. ShipIdentity.Cells(ship), times.Of(ship.Arrival), reason]);
    }

    private static string Describe(Day day) =>
        $"{day.Arrived} arriving, at a cost of {day.Cost.Total} · {day.Berthed} berthing · "
        + $"{day.WaitingAtMidnight} waiting at midnight";

    /// <summary>Such as "Main, B2 (320-580 m), cranes 4-6". </summary>
    private static string PlaceOf(CostedVisit visit)
    {
        var placement = visit.Visit.Placement;
        List<string> parts = [visit.Berth.Name];
        if (placement.Position is { } position)
        {
            var metres = $"{visit.Ship.StretchAt(position)} m";
            parts.Add(PlanFeatures.MarkOf(visit) is { } mark ? $"{mark.Name} ({metres})" : metres);
        }

        if (placement.Cranes > 0)
            parts.Add(QuayNotes.Cranes(placement.FirstCrane, placement.LastCrane));
        return string.Join(", ", parts);
    }

    private string DepartureOf(Visit visit) => visit.WorkEnd < visit.Departure
        ? $"{times.Of(visit.Departure)} ({times.Of(visit.Departure - visit.WorkEnd)} after work)"
        : times.Of(visit.Departure);

    private string DescribeStatus(Ship ship) => ship.Status == ShipStatus.Cancelled
        ? "cancelled, and left out of the plan"
        : $"rejected, and planned from {times.Of(ship.EffectiveArrival(instance.Settings.Zone))} with no deadline";

    private PdfCell[] ScheduleRow(CostedVisit visit) =>
    [
        .. ShipIdentity.Cells(visit.Ship),
        PlaceOf(visit),
        times.Of(visit.Arrival),
        times.Of(visit.Start),
        DepartureOf(visit.Visit),
        times.UnlessZero(visit.Wait),
        new PdfCell(times.UnlessZero(visit.Late), PdfStyle.Alarm),
        $"{visit.Cost.Total}",
    ];

    private PdfCell[] LateRow(CostedVisit visit) =>
    [
        .. ShipIdentity.Cells(visit.Ship),
        PlaceOf(visit),
        times.Of(visit.Ship.Deadline),
        times.Of(visit.Departure),
        times.Of(visit.Late),
        $"{visit.Cost.Lateness}",
    ];

    private void WriteListIfAny(string heading, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
            pages.Heading(heading);
        foreach (var item in items)
            pages.Paragraph(item, PdfStyle.Body);
    }
}
