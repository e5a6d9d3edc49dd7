using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using static Bap.Client.Reports.ColumnHeading;

namespace Bap.Client.Reports;

/// <summary>Words the figures of a period. One that is absent is empty.</summary>
public sealed class FiguresReport(Report report)
{
    public PortClock Clock { get; } = new(report.Instance.Settings);

    public string Title => $"{report.Instance.Name}{(Party is null ? "" : $", for {Party}")}: {Days}";

    /// <summary><c>Mon 2 Mar 2026 to Sun 8 Mar 2026</c></summary>
    public string Days => Clock.PlainUnits
        ? $"{report.From} to {report.Until}"
        : $"{PortClock.Day(FirstDay)} to {PortClock.Day(LastDay)}";

    public NodaTime.LocalDate FirstDay => Clock.Local(report.Period.Start).Date;

    public NodaTime.LocalDate LastDay => Clock.Local(new Timestamp { Seconds = report.Period.End.Seconds - 1 }).Date;

    /// <summary>Such as "the line Azul". Null for the whole terminal.</summary>
    public string? Party => report.Audience switch
    {
        { HasLine: true } => $"the line {report.Audience.Line}",
        { HasAgent: true } => $"the agent {report.Audience.Agent}",
        { HasService: true } => $"the service {report.Audience.Service}",
        _ => null,
    };

    public static IReadOnlyList<ReportGrouping> Groupings { get; } =
        [ReportGrouping.Line, ReportGrouping.Service, ReportGrouping.Berth];

    public static string WordOf(ReportGrouping by) => $"{by}".ToLowerInvariant();

    public static string UnlessZero(int count) => count == 0 ? "" : $"{count:N0}";

    /// <summary><c>3 of 4</c></summary>
    public static string OnPlan(PlanDeviation deviation) =>
        deviation.Planned == 0 ? "" : $"{deviation.OnPlan:N0} of {deviation.Planned:N0}";

    public string Span(Duration? time) => time is null ? "" : Clock.Span(time);

    public string WithSign(Duration? time) => time?.Seconds > 0 ? $"+{Span(time)}" : Span(time);

    /// <summary>Those that have a figure: windows, times, and the distance from the plan.</summary>
    public IEnumerable<ReportBlock> Tables() => AllTables().Where(table => table.Headings.Count > 1);

    public IEnumerable<ReportBlock> CallBlocks(IEnumerable<ReportCall> calls) =>
    [
        new TableBlock(
            [
                "Ship", "Outcome", "Arrival", Number("Wait"), "Sailed", "Window", "Berthed", Number("Off plan"),
                Number("Sailed off plan"), $"{report.By}", "Place",
            ],
            [.. calls.Select(CellsOf)]),
        new TextBlock("~ marks an estimate. Off plan is from the version in force 24 hours before.", Tone.Quiet),
    ];

    private static string WordsOf(CallOutcome outcome) => outcome switch
    {
        CallOutcome.WindowKept => "kept",
        CallOutcome.WindowMissed => "not kept",
        CallOutcome.OutOfWindow => "came late",
        CallOutcome.NoWindow => "no window",
        CallOutcome.Unrecorded => "no record",
        CallOutcome.Omitted => "omitted",
        _ => "stayed on",
    };

    private IEnumerable<TableBlock> AllTables()
    {
        yield return Table(
            ("Calls", row => $"{row.Calls:N0}"),
            ("In window", row => $"{row.InWindow:N0}"),
            ("Kept", row => $"{row.WindowsKept:N0}"),
            ("Came late", row => UnlessZero(row.OutOfWindow)),
            ("No window", row => UnlessZero(row.WithoutWindow)),
            ("No record", row => UnlessZero(row.Unrecorded)),
            ("Omitted", row => UnlessZero(row.Omitted)));
        yield return Table(
            ("Mean wait", row => Span(row.MeanWait)),
            ("Longest", row => Span(row.LongestWait)),
            ("Wait in window", row => Span(row.MeanWaitInWindow)),
            ("Alongside", row => Span(row.MeanAlongside)),
            ("Moves/h", row => row.HasMovesPerHour ? $"{row.MovesPerHour:N1}" : ""),
            ("Occupancy", row => row.HasOccupancy ? Numbers.Share(row.Occupancy, 1) : ""));
        yield return Table(
            ("Berthed on plan", row => OnPlan(row.Berthing)),
            ("Distance", row => Span(row.Berthing.MeanAbsolute)),
            ("Off", row => WithSign(row.Berthing.MeanSigned)),
            ("Sailed on plan", row => OnPlan(row.Sailing)),
            ("Distance", row => Span(row.Sailing.MeanAbsolute)),
            ("Off", row => WithSign(row.Sailing.MeanSigned)));
    }

    private string[] CellsOf(ReportCall call) =>
    [
        call.ShipName,
        WordsOf(call.Outcome),
        $"{(call.IsArrivalEstimated ? "~" : "")}{Moment(call.Arrival)}",
        Span(call.Wait),
        Moment(call.Sailed),
        call.Window is { } window ? $"{Moment(window.Start)} to {Moment(window.End)}" : "",
        Moment(call.Berthed),
        WithSign(call.PlannedBerthing?.Deviation),
        WithSign(call.PlannedSailing?.Deviation),
        call.Row,
        call.Place,
    ];

    private string Moment(Timestamp? moment) => moment is null ? "" : Clock.Moment(moment);

    /// <summary>Without the columns that are empty throughout.</summary>
    private TableBlock Table(params (string Heading, Func<ReportRow, string> CellOf)[] columns)
    {
        var used = Array.FindAll(columns, column => column.CellOf(report.Total) is not "");
        var rows = report.Rows.Append(report.Total).SelectMany(row =>
            row.Marks.Select(mark => CellsOf($"  {mark.Name}", mark)).Prepend(CellsOf(row.Name, row)));
        return new([$"{report.By}", .. used.Select(column => Number(column.Heading))], [.. rows]);

        string[] CellsOf(string name, ReportRow row) => [name, .. used.Select(column => column.CellOf(row))];
    }
}
