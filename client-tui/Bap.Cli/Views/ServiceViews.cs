using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>Weekly services, and how calls stand to them.</summary>
internal static class ServiceViews
{
    public static string[] WindowColumns { get; } = ["window_opens", "window_closes", "punctuality"];

    /// <summary>The ships' values give way in a narrow terminal.</summary>
    public static void WriteTable(Page page, CellTable services)
    {
        if (services.Rows.Count == 0)
            return;

        var filled = services.Columns.Index()
            .Where(column => services.Rows.Any(row => row.Cells[column.Index] is not ""))
            .ToList();
        page.Table(
            filled.ConvertAll(column => HeadingOf(column.Item)),
            services.Rows.Select(row => filled.Select(StyledText (column) => row.Cells[column.Index]).ToArray()));
    }

    /// <summary>Empty unless the call is early or out of window.</summary>
    public static StyledText Mark(Ship ship) => PunctualityText.IsOutOfWindow(ship)
        ? StyledText.Alarm(PunctualityText.Of(ship))
        : PunctualityText.Notable(ship);

    /// <summary>The fields under <see cref="WindowColumns"/>.</summary>
    public static string[] WindowFields(Ship ship, PortClock clock)
    {
        var window = ship.Terms?.Window;
        return [Csv.Time(window?.Start, clock), Csv.Time(window?.End, clock), PunctualityText.Of(ship)];
    }

    private static PageColumn HeadingOf(ColumnDescription column)
    {
        var header = char.ToUpperInvariant(column.Name[0]) + column.Name[1..].Replace('_', ' ');
        return column switch
        {
            { Name: "service" or "line" } => PageColumn.Name(header),
            { Name: "opens" or "closes" } => new(header),
            { Kind: ColumnKind.Duration or ColumnKind.Metres or ColumnKind.Number } =>
                PageColumn.Number(header).IfRoom(),
            _ => new(header, Optional: true),
        };
    }
}
