using Bap.Formats.Exporting;
using Bap.Formats.Reports;
using Bap.Planning.Operations;
using Bap.Planning.Timing;
using NodaTime;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>The berthings, the sailings and the stops of all movements, in order of time.</summary>
internal sealed class PilotSchedule : ISchedule
{
    private const string Stop = "no movements";
    private const int PhraseWidth = 20;

    private readonly ScheduleDocument document;
    private readonly ReportTimes times;
    private readonly List<PilotRow> rows;
    private readonly List<ScheduledCall> unplanned;

    public PilotSchedule(ScheduleDocument document)
    {
        this.document = document;
        times = new(document.Settings);
        var calls = ScheduledCall.AllOf(document);
        var movements = ScheduledMovement.AllOf(document, calls).Select(RowOf);
        var stops = document.Settings.NoMovements.Where(document.Covers)
            .Select(stop => new PilotRow(stop.Start) { StopEnd = stop.End });
        rows = [.. stops.Concat(movements).OrderBy(row => row.Time)];
        unplanned = calls.FindAll(call =>
            call is { Visit: null, State: not CallState.Omitted } && document.Reaches(call.Ship.Arrival));
    }

    public string Title => "Movements for the pilots";

    public IEnumerable<ScheduledCall> Calls => Moving.Concat(unplanned);

    public IEnumerable<string> Notes
    {
        get
        {
            if (unplanned.Count > 0)
            {
                var ships = unplanned.Select(call => $"{call.Ship.Name} (arrives {times.WithDay(call.Ship.Arrival)})");
                yield return $"With no berth yet: {string.Join(", ", ships)}.";
            }

            yield return TideNote;
            if (rows.Exists(row => row.Movement is { IsOverdue: true }))
                yield return "Overdue: its time has passed, and as far as the terminal knows it is still to come.";
            foreach (var note in ScheduleNotes.On(Moving))
                yield return note;
        }
    }

    public string IfEmpty => "No movements in this period.";

    private IEnumerable<ScheduledCall> Moving => rows.Select(row => row.Call).OfType<ScheduledCall>();

    private string TideNote => Channel.Of(document.Instance) is null
        ? "The plan has no tide table, so it takes no account of the tide."
        : $"Tide windows are for a channel {document.Settings.ChannelDepth:0.##} m below chart datum and "
            + $"{document.Settings.UnderKeel:0.##} m under the keel. "
            + "They close at the first minute with too little water.";

    public OutputTable Table()
    {
        var table = new TableBuilder<PilotRow>(document.Instance);
        table.Moment("time", row => row.Time);
        table.Text("time_is", row => row.Movement?.TimeWord);
        table.Text("movement", row => row.Movement?.KindWord ?? Stop);
        table.Ship(row => row.Call?.Ship);
        table.Number("length", row => row.Call?.Ship.Length);
        table.Number("draft", row => row.Draft);
        table.Place(row => ScheduledPlace.Of(row.Call));
        table.Text("tide", row => row.Tide?.Word, PhraseWidth);
        table.Moment("tide_opens", row => row.Tide?.Opens);
        table.Moment("tide_closes", row => row.Tide?.Closes);
        table.Text("manoeuvre_hours", row => row.Hours);
        table.Moment("stopped_until", row => row.StopEnd);
        table.Text("status", row => row.Call?.Status, PhraseWidth);
        table.Text("review", row => row.Call?.Review);
        table.Text("imo", row => row.Call?.Ship.Imo);
        table.Text("agent", row => row.Call?.Ship.Agent, PhraseWidth);
        return table.Build(document.Party.Subject, rows);
    }

    public IReadOnlyList<string> Draw(PdfPages pages)
    {
        var table = new PdfTable(
            pages,
            Text("Time", 52),
            Text("Movement", 76),
            Text("Ship", 136),
            Number("Length", 50),
            Number("Draft", 48),
            Text("Berth", 84),
            Text("Tide window", 110),
            Text("Moves only", 66),
            Text("Agent", 72),
            Text("Ship is", 76));
        foreach (var day in rows.GroupBy(row => times.DayOf(row.Time)))
        {
            if (!document.Settings.PlainUnits)
                table.Band(ReportTimes.Date(day.Key), "");
            foreach (var row in day)
                table.Row(row.Movement is { } movement ? CellsOf(row, movement) : CellsOfStop(row));
        }

        ScheduleReport.WriteNotes(pages, rows.Count == 0 ? Notes.Prepend(IfEmpty) : Notes);
        return [];
    }

    private static string Metres(decimal? metres, string format) =>
        metres is { } known ? $"{known.ToString(format, null)} m" : "";

    private PilotRow RowOf(ScheduledMovement movement) => new(movement.Time.Moment)
    {
        Movement = movement,
        Tide = TideWindow.Around(movement.Time.Moment, movement.Call.Ship, movement.Kind, document.Instance),
    };

    private PdfCell[] CellsOfStop(PilotRow row) =>
    [
        new(times.Near(row.Time, row.Time), PdfStyle.Alarm),
        new(Stop, PdfStyle.Alarm),
        new($"until {times.WithDay(row.StopEnd!.Value)}", PdfStyle.Alarm),
    ];

    private PdfCell[] CellsOf(PilotRow row, ScheduledMovement movement) =>
    [
        new(times.Near(row.Time, row.Time), movement.IsOverdue ? PdfStyle.Alarm : PdfStyle.Strong)
        {
            Detail = movement is { IsOverdue: false, Time.Basis: TimeBasis.Planned } ? null : movement.TimeWord,
        },
        movement.KindWord,
        ScheduleCells.Ship(movement.Call.Ship),
        Metres(movement.Call.Ship.Length, "0.##"),
        Metres(row.Draft, "0.0#"),
        ScheduleCells.Place(movement.Call),
        CellOf(row.Tide!, row.Time),
        row.Hours,
        movement.Call.Ship.Agent,
        ScheduleCells.Status(movement.Call.Status, movement.Call),
    ];

    private PdfCell CellOf(TideWindow tide, Instant time)
    {
        var window = (tide.Opens, tide.Closes) switch
        {
            ({ } opens, { } closes) => $"{times.Near(opens, time)} to {times.Near(closes, time)}",
            ({ } opens, null) => $"from {times.Near(opens, time)}",
            (null, { } closes) => $"until {times.Near(closes, time)}",
            _ => null,
        };
        return tide.Limit switch
        {
            TideLimit.Any => new(tide.Word, PdfStyle.Quiet),
            TideLimit.Window => new(window!, PdfStyle.Strong),
            TideLimit.TooLow when window is not null => new(tide.Word, PdfStyle.Alarm) { Detail = $"next {window}" },
            _ => new(tide.Word, PdfStyle.Alarm) { Detail = window },
        };
    }

    /// <summary>A movement, or else the start of a stop.</summary>
    private sealed record PilotRow(Instant Time)
    {
        public ScheduledMovement? Movement { get; init; }

        public TideWindow? Tide { get; init; }

        public Instant? StopEnd { get; init; }

        public ScheduledCall? Call => Movement?.Call;

        public decimal? Draft => Movement is null ? null : TideWindow.DraftOf(Movement.Call.Ship, Movement.Kind);

        public string? Hours => Call is null ? null : HoursText.Format(Call.Ship.ManoeuvreHours);
    }
}
