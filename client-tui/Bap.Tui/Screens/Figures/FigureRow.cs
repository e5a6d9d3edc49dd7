using Bap.V1;

namespace Bap.Tui.Screens.Figures;

/// <summary>The total, a group, or a mark of a quay.</summary>
/// <param name="Group">The name of the report's row. Null for the total.</param>
internal sealed record FigureRow(ReportRow Figures, string? Group, string? Mark = null)
{
    public string Id => $"{Group}\n{Mark}";

    /// <summary>The total comes first, so that it is in view however many groups there are.</summary>
    public static List<FigureRow> AllOf(Report report) =>
    [
        new(report.Total, Group: null),
        .. report.Rows.SelectMany(row =>
            row.Marks.Select(mark => new FigureRow(mark, row.Name, mark.Name)).Prepend(new(row, row.Name))),
    ];

    public bool Has(ReportCall call) => (Group ?? call.Row) == call.Row && (Mark ?? call.Mark) == call.Mark;
}
