using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>An instance's ships, as an import understood them.</summary>
internal static class ShipViews
{
    public static void WriteTable(Page page, Instance instance, IEnumerable<Ship> ships)
    {
        var clock = new PortClock(instance.Settings);
        var hasDrafts = instance.Ships.Any(ship => ship.HasDepartureDraft) || instance.Tides.Count > 0;
        PageColumn[] draftColumn = hasDrafts ? [PageColumn.Number("Draft").IfRoom()] : [];
        page.Table(
            [
                PageColumn.Name("Ship"),
                new("Arrives"),
                PageColumn.Number("Handling"),
                PageColumn.Number("Window").IfRoom(),
                PageColumn.Number("Length").IfRoom(),
                .. draftColumn,
                new("Notes", Optional: true),
            ],
            ships.Select(Row));

        StyledText[] Row(Ship ship) =>
        [
            ship.Name,
            clock.PlainUnits ? clock.Moment(ship.Arrival) : clock.Exact(ship.Arrival),
            Handling(ship, clock),
            ship.Deadline is null ? "" : clock.Span(ship.Deadline - ship.Arrival),
            ship.HasLength ? $"{ship.Length:0.##}" : "",
            .. draftColumn.Select(_ => (StyledText)Drafts(ship)),
            string.Join(", ", Notes(ship, instance)),
        ];
    }

    /// <summary>Imported with the same berths and zone, this gives the same ships again.</summary>
    public static void WriteCsv(Csv csv, CellTable ships)
    {
        csv.Row(ships.Columns.Select(column => Csv.Text(column.Name)));
        foreach (var row in ships.Rows)
            csv.Row(row.Cells.Zip(ships.Columns, Field));
    }

    // A dash or a negative number is no formula, and must not be guarded as one.
    private static string Field(string cell, ColumnDescription column) =>
        column.Kind is ColumnKind.Duration or ColumnKind.Metres or ColumnKind.Number ? cell : Csv.Text(cell);

    private static string Handling(Ship ship, PortClock clock)
    {
        var workload = QuayText.Workload(ship);
        if (ship.Handling is null)
            return workload is "" ? "by berth" : workload;
        return workload is "" ? clock.Span(ship.Handling) : $"{workload} or {clock.Span(ship.Handling)}";
    }

    /// <summary><c>13.2/11.8</c> if it sails with another draft than it comes with.</summary>
    private static string Drafts(Ship ship) =>
        (ship.HasDraft ? $"{ship.Draft:0.##}" : "") + (ship.HasDepartureDraft ? $"/{ship.DepartureDraft:0.##}" : "");

    private static IEnumerable<string> Notes(Ship ship, Instance instance)
    {
        if (ship.Status is ShipStatus.Rejected or ShipStatus.Cancelled)
            yield return Labels.Of(ship.Status);
        if (ImportText.Progress(ship) is { } progress)
            yield return progress;
        if (PunctualityText.Notable(ship) is not "")
            yield return PunctualityText.Notable(ship);
        if (ship.Line is not "")
            yield return ship.Line;
        if (ship.PinnedBerthId.Length > 0)
            yield return "pinned";
        if (ship is { HasMinCranes: true, HasMaxCranes: true })
            yield return $"{ship.MinCranes} to {ship.MaxCranes} cranes";
        else if (ship.HasMinCranes || ship.HasMaxCranes)
            yield return ship.HasMinCranes ? $"{ship.MinCranes}+ cranes" : $"up to {ship.MaxCranes} cranes";
        if (instance.Berths.FirstOrDefault(berth => berth.Id == ship.PreferredBerthId) is { } preferred)
            yield return $"prefers {preferred.Name}";
        if (ship.HasPreferredPosition)
            yield return $"prefers {ship.PreferredPosition:0.##} m";
        if (ship.ManoeuvreHours.Count > 0)
            yield return "own hours";
    }
}
