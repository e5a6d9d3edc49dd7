using Bap.Formats.Columns;
using Bap.Planning.Model;

namespace Bap.Formats.Exporting;

/// <summary>A workbook to fill in. The examples stand in the guide, where none can be imported by mistake.</summary>
internal static class Template
{
    private const string ExampleBerth = "North";

    private static readonly OutputColumn[] GuideColumns =
        [new("sheet"), new("column", Width: 24), new("meaning", Width: 86), new("example", Width: 42)];

    private static readonly string[][] SettingsGuide =
    [
        ["Settings", "time_zone", "The IANA zone of all times.", "America/Sao_Paulo"],
        ["Settings", "gap", "How long a berth stays empty between two ships.", "0:30"],
        ["Settings", "the weights", "What a minute in port, past a deadline and in closed hours counts for.", "10"],
        ["Settings", "change_threshold", "A re-plan moves a ship only to save so much of its time.", "2:00"],
        ["Settings", "freeze", "For how long from now a re-plan keeps ships in their place. Empty: 0.", "24:00"],
    ];

    private static readonly string[][] AdvancedHeading =
    [
        [],
        ["", "", "THE REST IS FOR QUAYS, CRANES AND TIDES. Plain berths need none of the grey columns."],
    ];

    private static readonly string[][] StretchGuide =
    [
        ["Berths", "depth", "A quay may have stretches, in metres from its start.", "11.5 @0-130; 15.5 @130-900"],
        ["Berths", "closures", "A period may close just a stretch.", "2026-05-04 06:00/2026-05-04 18:00 @300-420"],
    ];

    private static readonly string[][] MovementGuide =
    [
        ["Settings", "channel_depth", "The approach's depth below chart datum, in metres. Tides need it.", "13.8"],
        ["Settings", "under_keel", "The metres of water that a ship keeps under its keel. Empty: 0.", "1"],
        ["Settings", "tide_datum", "Added to each height, if the table counts from another level. Empty: 0.", "0.6"],
        ["Settings", "no_movements", "When nobody berths or sails, as in fog.", "2026-03-04 02:00/2026-03-04 09:00"],
        ["Tides", "time", "Each high and low water, or a series, in order.", "2026-03-02 04:10"],
        ["Tides", "height", "Metres above chart datum.", "2.35"],
    ];

    public static IEnumerable<OutputTable> Tables(Settings settings)
    {
        var emptyTables = InstanceTables.Blank(settings).Select(WithoutIds);
        var ships = ShipColumnOrder.ForExport.ToLookup(column => column.IsAdvanced);
        var perBerth = ShipColumns.PerBerth.ToLookup(column => column.IsAdvanced);
        var berths = BerthColumns.Stored.ToLookup(column => column.IsAdvanced);
        string[][] guide =
        [
            .. GuideRows("Ships", ships[false]),
            .. perBerth[false].Select(GuideRow),
            .. GuideRows("Berths", berths[false]),
            .. SettingsGuide,
            .. GuideRows("Services", [ServiceColumns.Name, .. ServiceColumns.OfWindow]),
            ["Services", "the others", "As in Ships: the value for the service's ships that have none.", ""],
            .. AdvancedHeading,
            .. GuideRows("Ships", ships[true]),
            .. perBerth[true].Select(GuideRow),
            .. GuideRows("Berths", berths[true]),
            .. StretchGuide,
            .. MovementGuide,
        ];
        return [.. emptyTables, new OutputTable("Guide", GuideColumns, guide)];
    }

    private static OutputTable WithoutIds(OutputTable table) =>
        table with { Columns = [.. table.Columns.Where(column => column.Header != IdColumn.Name)] };

    private static IEnumerable<string[]> GuideRows<TRow>(string sheet, IEnumerable<StoredColumn<TRow>> columns)
    {
        return columns
            .DistinctBy(HeadingOf)
            .Select(column => new[] { sheet, HeadingOf(column), column.Guide.Meaning, column.Example });

        static string HeadingOf(StoredColumn<TRow> column) => column.Guide.Heading ?? column.Name;
    }

    private static string[] GuideRow(PerBerthColumn column) =>
        ["Ships", column.NameAt(ExampleBerth), column.Guide.Meaning, column.Example];
}
