using Bap.Formats.Exporting;
using Bap.Formats.Reports;
using Bap.Planning.Model;
using Bap.Planning.Operations;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>
/// The calls of one line, agent or service. It leaves the terminal, so it has no cost, no remark, and no sentence
/// that could name another's ship.
/// </summary>
internal sealed class CallSchedule : ISchedule
{
    private const int StatusWidth = 19;
    private const int OwnerWidth = 18;

    private readonly ScheduleDocument document;
    private readonly ReportTimes times;
    private readonly List<ScheduledCall> calls;

    public CallSchedule(ScheduleDocument document)
    {
        this.document = document;
        times = new(document.Settings);
        var own = ScheduledCall.AllOf(document).Where(call => document.Party.Owns(call.Ship));
        calls = [.. own.Where(IsListed).OrderBy(call => call.Visit?.Start ?? call.Planned?.Start ?? call.Ship.Arrival)];
    }

    public string Title => $"Berth schedule for {document.Party.Name}";

    public IEnumerable<ScheduledCall> Calls => calls;

    public IEnumerable<string> Notes
    {
        get
        {
            if (calls.Exists(call => call.ArriveBy is not null))
            {
                yield return "Need arrive by: the ship would wait at its ETA, and may slow down. "
                    + "This is the time at the berth, so allow for the passage in.";
            }

            if (calls.Exists(call => call.ArriveBy < call.Visit?.Start))
                yield return "It is no later than the last arrival that keeps the ship in its window.";

            foreach (var note in ScheduleNotes.On(calls))
                yield return note;
        }
    }

    public string IfEmpty => "No calls in this period.";

    private bool HasWindows => document.Instance.Services.Count > 0;

    public OutputTable Table()
    {
        var table = new TableBuilder<ScheduledCall>(document.Instance);
        table.Ship(call => call.Ship);
        table.Text("status", call => call.Status, StatusWidth);
        table.Text("review", call => call.Review);
        table.Place(ScheduledPlace.Of);
        table.Time("arrival", call => call.State == CallState.Omitted ? null : call.Arrival);
        table.Moment("need_arrive_by", call => call.ArriveBy);
        table.Time("berthing", call => call.Berthing);
        table.Time("sailing", call => call.Sailing);
        table.Text("imo", call => call.Ship.Imo);
        table.Text("line", call => call.Ship.Line, OwnerWidth);
        table.Text("service", call => call.Ship.Service);
        table.Text("agent", call => call.Ship.Agent, OwnerWidth);
        if (HasWindows)
        {
            table.Moment("window_opens", call => call.Ship.Terms?.Window?.Period.Start);
            table.Moment("window_closes", call => call.Ship.Terms?.Window?.Period.End);
            table.Text("punctuality", PunctualityOf, StatusWidth);
        }

        return table.Build(document.Party.Subject, calls);
    }

    public IReadOnlyList<string> Draw(PdfPages pages)
    {
        var owner = document.Party.Kind == PartyKind.Line ? "Service, agent" : "Line";
        PdfColumn[] first = HasWindows
            ? [Text("Ship", 98), Text(owner, 74), Text("Window", 98), Text("Status", 72), Text("Berth", 60)]
            : [Text("Ship", 132), Text(owner, 96), Text("Status", 84), Text("Berth", 90)];
        var table = new PdfTable(
            pages, [.. first, Moment("Arrives"), Moment("Need arrive by"), Moment("Berths"), Moment("Sails")]);
        foreach (var call in calls)
            table.Row(RowOf(call));
        ScheduleReport.WriteNotes(pages, calls.Count == 0 ? Notes.Prepend(IfEmpty) : Notes);
        return [];
    }

    private static string? PunctualityOf(ScheduledCall call) =>
        call.State == CallState.Omitted ? null : PlanTables.PunctualityOf(call.Ship);

    private bool IsListed(ScheduledCall call) => call.State switch
    {
        CallState.Omitted => call.Planned is { } visit && document.Covers(new Interval(visit.Start, visit.Departure)),

        // It lies before any period that starts now. The whole schedule has it until its sailing is recorded.
        CallState.PresumedSailed => document.Until is null,
        _ => document.Reaches(Instant.Min(call.Ship.Arrival, call.Visit?.Start ?? Instant.MaxValue)),
    };

    private PdfCell[] RowOf(ScheduledCall call)
    {
        PdfCell[] window = HasWindows ? [WindowOf(call)] : [];
        PdfCell[] identity = [ScheduleCells.Ship(call.Ship), OwnerOf(call.Ship), .. window];
        if (call.State == CallState.Omitted)
        {
            var start = times.WithDay(call.Planned!.Start);
            var planned = new PdfCell("was planned for", PdfStyle.Quiet) { Detail = start };
            return [.. identity, new(call.Status, PdfStyle.Alarm), "", "", "", planned];
        }

        return
        [
            .. identity,
            ScheduleCells.Status(call.Status, call),
            ScheduleCells.Place(call),
            CellOf(call.Arrival),
            ArriveByOf(call),
            CellOf(call.Berthing),
            CellOf(call.Sailing),
        ];
    }

    private PdfCell OwnerOf(Ship ship) => document.Party.Kind switch
    {
        PartyKind.Line => new(ship.Service ?? "", PdfStyle.Body) { Detail = ship.Agent },
        PartyKind.Agent => new(ship.Line ?? "", PdfStyle.Body) { Detail = ship.Service },
        _ => new(ship.Line ?? "", PdfStyle.Body) { Detail = ship.Agent },
    };

    private PdfCell WindowOf(ScheduledCall call)
    {
        const string inWeek = "ddd HH:mm";
        if (call.Ship.Terms?.Window is not { Period: var period })
            return "";

        var text = $"{times.Of(period.Start, inWeek)}-{times.Of(period.End, inWeek)}";
        return new(text, PdfStyle.Body) { Detail = PunctualityOf(call) };
    }

    private PdfCell ArriveByOf(ScheduledCall call) => call.ArriveBy is { } moment
        ? new PdfCell(times.WithDay(moment), PdfStyle.Body with { Brush = PdfColours.Teal })
        {
            Detail = $"{times.Of(moment - call.Ship.Arrival)} after its ETA",
        }
        : "";

    private PdfCell CellOf(ScheduledTime? time) =>
        new(times.WithDay(time?.Moment), PdfStyle.Body) { Detail = time?.BasisWord };
}
