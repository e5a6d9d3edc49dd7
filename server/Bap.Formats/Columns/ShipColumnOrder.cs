using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>
/// The order of the ships' columns in each of their uses. Those that are not named here follow, as they are declared.
/// </summary>
internal static class ShipColumnOrder
{
    public static IReadOnlyList<StoredColumn<Ship>> ForExport { get; } =
        StartingWith(ShipColumns.Stored, "name", "reference");

    public static IReadOnlyList<StoredColumn<Ship>> ForForm { get; } = StartingWith(
        ShipColumns.Stored,
        "name", "arrival", "handling", "deadline", "length", "draft", "cost_per_minute", "reference", "status",
        "line", "service", "agent", "imo", "remarks");

    public static IReadOnlyList<ImportColumn> ForMapping { get; } = StartingWith(
        ShipColumns.All,
        "name", "arrival", "handling", "berthing", "departure", "berth", "actual_arrival", "actual_berthing",
        "actual_departure", "window", "deadline", "length", "draft", "length_draft", "reference", "cost_per_minute",
        "status", "line", "service", "agent", "imo", "remarks");

    /// <summary>As a newer line-up lists what a ship keeps: first what belongs to the one call.</summary>
    public static IReadOnlyList<StoredColumn<Ship>> ForInheritance { get; } = StartingWith(
        ShipColumns.Stored,
        "status", "deadline", "pinned_berth", "pinned_start", "actual_berth", "actual_start", "actual_end");

    private static List<T> StartingWith<T>(IReadOnlyList<T> columns, params string[] names)
        where T : ImportColumn =>
        [.. names.Select(name => columns.Single(column => column.Name == name)).Union(columns)];
}
