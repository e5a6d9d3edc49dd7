using Bap.Client.Reports;
using Bap.Tui.Drawing;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens.Figures;

/// <summary>The columns of the figures, and the lines that give the rest of one row.</summary>
internal sealed class FigureColumns(Report report)
{
    private readonly FiguresReport words = new(report);

    public Column<FigureRow>[] All() =>
    [
        new($"{report.By}", 12, NameCell) { MaxWidth = 32 },
        Count("Calls", row => row.Calls),
        Count("In window", row => row.InWindow),
        Count("Kept", row => row.WindowsKept) with { Cell = KeptCell },
        Count("No record", row => row.Unrecorded) with { Cell = UnrecordedCell },
        Time("Mean wait", row => row.MeanWait),
        Time("Alongside", row => row.MeanAlongside),
        Columns.Numeric<FigureRow>("Occ.", 5, row => Occupancy(row.Figures), share => $"{share:0%}"),
        Time("Wait in window", row => row.MeanWaitInWindow),
        Time("Berthing off plan", row => row.Berthing.MeanAbsolute),
        Time("Sailing off plan", row => row.Sailing.MeanAbsolute),
    ];

    public string[] Details(ReportRow row) =>
    [
        TextFormat.Join(
            $"{row.OutOfWindow:N0} came late",
            $"{row.WithoutWindow:N0} had no window",
            $"{row.Omitted:N0} omitted",
            row.EstimatedArrivals > 0 ? $"{row.EstimatedArrivals:N0} by an estimated arrival" : null),
        TextFormat.Join(
            row.LongestWait is null ? null : $"Longest wait {words.Span(row.LongestWait)}",
            row.MeanWaitInWindow is null ? null : $"mean in window {words.Span(row.MeanWaitInWindow)}",
            row.HasMoves ? $"{row.Moves:N0} moves, {row.MovesPerHour:N1} an hour" : null),
        Deviation("Berthed", row.Berthing),
        Deviation("Sailed", row.Sailing),
    ];

    private static double? Occupancy(ReportRow row) => row.HasOccupancy ? row.Occupancy : null;

    private static TextSpan NameCell(FigureRow row) => row switch
    {
        { Group: null } => TextSpan.Strong(row.Figures.Name),
        { Mark: { } mark } => TextSpan.Dim($"  {mark}"),
        _ => row.Figures.Name,
    };

    private static TextSpan KeptCell(FigureRow row) =>
        new($"{row.Figures.WindowsKept:N0}", row.Figures.WindowsKept < row.Figures.InWindow ? Style.Bad : Style.Text);

    private static TextSpan UnrecordedCell(FigureRow row) =>
        new(FiguresReport.UnlessZero(row.Figures.Unrecorded), Style.Warning);

    private static Column<FigureRow> Count(string title, Func<ReportRow, int> countOf) =>
        Columns.Numeric<FigureRow>(title, title.Length, row => countOf(row.Figures), count => $"{count:0}");

    private Column<FigureRow> Time(string title, Func<ReportRow, Duration?> timeOf) =>
        new(title, title.Length, row => words.Span(timeOf(row.Figures)))
        {
            SortValue = row => timeOf(row.Figures)?.Seconds ?? double.MinValue,
            AlignsRight = true,
        };

    private string Deviation(string movement, PlanDeviation deviation)
    {
        if (deviation.Planned == 0)
            return deviation.Unplanned == 0 ? "" : $"{movement}: no plan of a day before had them";

        return TextFormat.Join(
            $"{movement} on plan {FiguresReport.OnPlan(deviation)}",
            $"distance {words.Span(deviation.MeanAbsolute)}",
            $"off by {words.WithSign(deviation.MeanSigned)}",
            deviation.Unplanned > 0 ? $"{deviation.Unplanned:N0} in no plan" : null);
    }
}
