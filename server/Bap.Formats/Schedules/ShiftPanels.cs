using Bap.Formats.Reports;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>Words the lists of the shift's page, with one line a row as far as it can.</summary>
internal sealed class ShiftPanels(ShiftSchedule shift)
{
    public const string ReviewMark = "†";

    private const int MostDaysByName = 3;
    private const int AlongsideShare = 2;
    private const int MovementsShare = 4;

    private readonly ScheduleDocument document = shift.Document;
    private readonly ReportTimes times = new(shift.Document.Settings);
    private readonly bool hasCranes = shift.Document.Instance.Berths.Any(berth => berth.Cranes > 0);

    private string[] CraneTitle => hasCranes ? ["Cranes"] : [];

    /// <summary>Who is alongside and the movements are always there, and the others if they have rows.</summary>
    public List<Panel> All() =>
    [
        Alongside(),
        .. UnlessEmpty(Waiting()),
        .. UnlessEmpty(Attention()),
        .. UnlessEmpty(Closures()),
        Movements(),
        .. UnlessEmpty(Remarks()),
    ];

    private static Panel[] UnlessEmpty(Panel panel) => panel.Rows.Count > 0 ? [panel] : [];

    private static PdfCell ShipOf(ScheduledCall call) => call.IsUnderReview
        ? new($"{call.Ship.Name} {ReviewMark}", PdfStyle.Alarm)
        : new(call.Ship.Name, PdfStyle.Strong);

    private static PdfCell PlaceOf(ScheduledCall call) => ScheduledPlace.Of(call)?.ToString() ?? call.Status;

    private static string Describe(ScheduledClosure closure) => closure switch
    {
        { Place: null } => "No ship berths or sails",
        { Outage: { } outage } => $"{closure.Place}: {QuayNotes.Cranes(outage.FirstCrane, outage.LastCrane)} out",
        _ => $"{closure.Place} closed",
    };

    private Panel Alongside()
    {
        var rows = shift.Alongside.ConvertAll<PdfCell[]>(call =>
            [ShipOf(call), PlaceOf(call), .. CranesOf(call), TextOf(call.Berthing), TextOf(call.Sailing)]);
        return new("ships alongside", ["Alongside", "Berth", .. CraneTitle, "Berthed", "Sails"], rows, AlongsideShare);
    }

    private Panel Movements()
    {
        var rows = shift.Movements.ConvertAll<PdfCell[]>(movement =>
        [
            TimeOf(movement),
            movement.KindWord,
            ShipOf(movement.Call),
            PlaceOf(movement.Call),
            .. CranesOf(movement.Call),
        ]);
        return new("movements", ["Movements", "", "Ship", "Berth", .. CraneTitle], rows, MovementsShare);
    }

    private Panel Waiting()
    {
        var rows = shift.Waiting.ConvertAll<PdfCell[]>(call =>
            [ShipOf(call), PlaceOf(call), TextOf(call.Arrival), TextOf(call.Berthing)]);
        return new("waiting ships", ["Waiting", "For berth", "Arrived", "Berths"], rows);
    }

    private Panel Attention() => new(
        "matters that need attention",
        ["Needs attention"],
        [.. document.Attention.Select(attention => new PdfCell[] { attention.Description })]);

    private Panel Closures()
    {
        var rows = shift.Closures.ConvertAll<PdfCell[]>(closure =>
            [Describe(closure), TextOf(closure.Period.Start), TextOf(closure.Period.End)]);
        return new("closures and outages", ["Closures and outages", "From", "Until"], rows);
    }

    private Panel Remarks()
    {
        var rows = shift.Calls.Where(call => !string.IsNullOrWhiteSpace(call.Ship.Remarks))
            .Select(call => new PdfCell[] { new(call.Ship.Name, PdfStyle.Strong), call.Ship.Remarks })
            .ToList();
        if (document.Version.Note is not "")
            rows.Insert(0, [new($"Version {document.Version.Number}", PdfStyle.Strong), document.Version.Note]);
        return new("remarks", ["Remarks", ""], rows);
    }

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

    private PdfCell TimeOf(ScheduledMovement movement) => movement.IsOverdue
        ? new PdfCell($"{TextOf(movement.Time.Moment)} {movement.TimeWord}", PdfStyle.Alarm)
        : TextOf(movement.Time);

    /// <summary>A time with no word after it is as planned.</summary>
    private string TextOf(ScheduledTime? time) => time switch
    {
        null => "",
        { Basis: TimeBasis.Planned } planned => TextOf(planned.Moment),
        { } other => $"{TextOf(other.Moment)} {other.BasisWord}",
    };

    private string TextOf(Instant moment) => Math.Abs((moment - document.Now).TotalDays) <= MostDaysByName
        ? times.Of(moment, "ddd HH:mm")
        : times.Of(moment, "d MMM HH:mm");
}
