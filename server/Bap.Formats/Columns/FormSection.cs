using Bap.Planning.Model;

namespace Bap.Formats.Columns;

/// <summary>A heading in the form of a ship or a berth, for columns that plain berths do without.</summary>
/// <param name="IsNeededBy">Whether an instance has a use for it in every row.</param>
internal sealed record FormSection(string Title, string[] ColumnNames, Func<Instance, bool> IsNeededBy)
{
    private static readonly FormSection Basic = new("", [], _ => true);
    private static readonly FormSection Other = new("Preferences", [], _ => false);

    public static IReadOnlyList<FormSection> OfShips { get; } =
    [
        Basic,
        new(
            "Cranes",
            ["moves", "min_cranes", "max_cranes", "crane_times", "actual_cranes", "actual_first_crane"],
            instance => instance.Berths.Any(berth => berth.Cranes > 0)),
        new(
            "Along a quay",
            ["preferred_position", "cost_per_metre", "pinned_position", "actual_position"],
            instance => instance.Berths.Any(berth => berth.IsContinuous)),
        new(
            "Tide and daylight",
            ["departure_draft", "manoeuvre_hours"],
            instance => instance.Settings.ChannelDepth is not null),
        Other,
    ];

    public static IReadOnlyList<FormSection> OfBerths { get; } =
    [
        Basic,
        new("Quay", ["layout", "clearance", "bollard_spacing", "marks"], _ => false),
        new(
            "Cranes",
            ["cranes", "crane_rate", "crane_exponent", "setup", "crane_outages", "crane_cost_per_minute"],
            _ => false),
        Other,
    ];

    /// <summary>An advanced column that no section names goes into the last.</summary>
    public static FormSection Of<TRow>(IWrittenColumn<TRow> column, IReadOnlyList<FormSection> sections)
    {
        var name = column.Name.Split('@')[0];
        return column.IsAdvanced ? sections.FirstOrDefault(one => one.ColumnNames.Contains(name), Other) : Basic;
    }
}
