using Bap.Formats.Reports;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>Words the lists of the shift's page. Their columns' widths are shares.</summary>
internal sealed class ShiftPanels(ShiftSchedule shift)
{
    private const int MostDaysByName = 3;

    private readonly ScheduleDocument document = shift.Document;
    private readonly ReportTimes times = new(shift.Document.Settings);
    private readonly bool hasCranes = shift.Document.Instance.Berths.Any(berth => berth.Cranes > 0);

    /// <summary>The most important first. The first two are always there, and the others if they have rows.</summary>
    public List<Panel> All()
    {
        Panel[] others = [Waiting(), Attention(), Closures(), Remarks()];
        return [Alongside(), Movements(), .. others.Where(panel => panel.Rows.Count > 0)];
    }

    private static PdfCell ShipOf(ScheduledCall call) =>
        new(call.Ship.Name, call.IsUnderReview ? PdfStyle.Alarm : PdfStyle.Strong) { Detail = call.Review };

    private static PdfCell PlaceOf(ScheduledCall call) => ScheduledPlace.Of(call)?.ToString();

    private Panel Alongside() => new(
        "ships alongside",
        [Text("Alongside", 105), Text("Berth", 112), .. CraneColumn(), Text("Berthed", 62), Text("Sails", 62)],
        shift.Alongside.ConvertAll<PdfCell[]>(call =>
            [ShipOf(call), PlaceOf(call), .. CranesOf(call), CellOf(call.Berthing), CellOf(call.Sailing)]));

    private Panel Movements() => new(
        "movements",
        [Text("Movements", 62), Text("", 46), Text("Ship", 112), Text("Berth", 121), .. CraneColumn()],
        shift.Movements.ConvertAll<PdfCell[]>(movement =>
        [
            movement.IsOverdue
                ? new(TextOf(movement.Time.Moment), PdfStyle.Alarm) { Detail = movement.TimeWord }
                : CellOf(movement.Time),
            movement.KindWord,
            ShipOf(movement.Call),
            PlaceOf(movement.Call),
            .. CranesOf(movement.Call),
        ]));

    private Panel Waiting() => new(
        "waiting ships",
        [Text("Waiting", 105), Text("For berth", 154), Text("Arrived", 62), Text("Berths", 62)],
        shift.Waiting.ConvertAll<PdfCell[]>(call =>
        [
            ShipOf(call), call.Visit is null ? call.Status : PlaceOf(call), CellOf(call.Arrival), CellOf(call.Berthing),
        ]));

    private Panel Attention() => new(
        "matters that need attention",
        [Text("Needs attention", 1)],
        [.. document.Attention.Select(attention => new PdfCell[] { attention.Description })]);

    private Panel Closures() => new(
        "closures and outages",
        [Text("Closures and outages", 235), Text("From", 74), Text("Until", 74)],
        shift.Closures.ConvertAll<PdfCell[]>(closure =>
            [Describe(closure), TextOf(closure.Period.Start), TextOf(closure.Period.End)]));

    private Panel Remarks()
    {
        var rows = shift.Calls.Where(call => !string.IsNullOrWhiteSpace(call.Ship.Remarks))
            .Select(call => new PdfCell[] { new(call.Ship.Name, PdfStyle.Strong), call.Ship.Remarks })
            .ToList();
        if (document.Version.Note is not "")
            rows.Insert(0, [new($"Version {document.Version.Number}", PdfStyle.Strong), document.Version.Note]);
        return new("remarks", [Text("Remarks", 105), Text("", 278)], rows);
    }

    private static string Describe(ScheduledClosure closure) => closure switch
    {
        { Place: null } => "No ship berths or sails",
        { Outage: { } outage } => $"{closure.Place}: {QuayNotes.Cranes(outage.FirstCrane, outage.LastCrane)} out",
        _ => $"{closure.Place} closed",
    };

    private PdfColumn[] CraneColumn() => hasCranes ? [Text("Cranes", 42)] : [];

    private PdfCell[] CranesOf(ScheduledCall call)
    {
        var numbers = call.Visit!.Visit.Placement switch
        {
            { FirstCrane: 0 } => "",
            { Cranes: 1 } placement => $"{placement.FirstCrane}",
            var placement => $"{placement.FirstCrane}-{placement.LastCrane}",
        };
        return hasCranes ? [numbers] : [];
    }

    /// <summary>A time with nothing under it is as planned.</summary>
    private PdfCell CellOf(ScheduledTime? time) => time switch
    {
        null => "",
        { Basis: TimeBasis.Planned } planned => TextOf(planned.Moment),
        { } other => new PdfCell(TextOf(other.Moment), PdfStyle.Body) { Detail = other.BasisWord },
    };

    private string TextOf(Instant moment) => Math.Abs((moment - document.Now).TotalDays) <= MostDaysByName
        ? times.Of(moment, "ddd HH:mm")
        : times.Of(moment, "d MMM HH:mm");
}
