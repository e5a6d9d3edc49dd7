using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>The berths' columns for continuous quays and cranes.</summary>
internal static class AdvancedBerthColumns
{
    public static IReadOnlyList<StoredColumn<Berth>> All { get; } =
    [
        new StoredColumn<Berth, Layout>(
            "layout", CellTypes.Choice(ParseLayout), berth => berth.Layout,
            (berth, value) => berth with { Layout = value })
        {
            Hint = "Discrete: one ship at a time. Continuous: ships lie side by side along its length.",
            Example = "continuous",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, decimal>(
            "clearance", CellTypes.Metres.Or(0), berth => berth.Clearance,
            (berth, value) => berth with { Clearance = value })
        {
            Aliases = ["safety distance", "afastamento", "separacion"],
            Hint = "The metres between neighbours.",
            IfEmpty = "0",
            Example = "20",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, decimal>(
            "bollard_spacing", CellTypes.Metres.Or(1), berth => berth.BollardSpacing,
            (berth, value) => berth with { BollardSpacing = value })
        {
            Aliases = ["bollard distance", "distancia cabecos", "distancia norays"],
            Hint = "Positions are multiples of this many metres.",
            IfEmpty = "1",
            Example = "25",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, IReadOnlyList<Mark>>(
            "marks", ListCells.Marks, berth => berth.Marks, (berth, value) => berth with { Marks = value })
        {
            Aliases = ["marcas"],
            Hint = "The names of its parts, such as: B1 @0-300; B2 @300-600.",
            IfEmpty = "none",
            Example = "B1 @0-300; B2 @300-600",
            Width = 30,
            IsAdvanced = true,
        },
        new StoredColumn<Berth, int>(
            "cranes", CellTypes.Count.Or(0), berth => berth.Cranes, (berth, value) => berth with { Cranes = value })
        {
            Aliases = ["quay cranes", "sts cranes", "gantries", "guindastes", "porteineres", "gruas"],
            Hint = "How many stand on its rail, numbered from 1 at metre 0.",
            IfEmpty = "not planned",
            Example = "9",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, decimal>(
            "crane_rate", CellTypes.Number.Or(Berth.DefaultCraneRate), berth => berth.CraneRate,
            (berth, value) => berth with { CraneRate = value })
        {
            Aliases = ["crane productivity", "gmph"],
            Hint = "The moves an hour of one crane.",
            IfEmpty = "25",
            Example = "28",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, decimal>(
            "crane_exponent", CellTypes.Number.Or(1), berth => berth.CraneExponent,
            (berth, value) => berth with { CraneExponent = value })
        {
            Hint = "Below 1, cranes get in each other's way.",
            IfEmpty = "1",
            Example = "0.9",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, Duration>(
            "setup", CellTypes.Duration.Or(Duration.Zero), berth => berth.Setup,
            (berth, value) => berth with { Setup = value })
        {
            Aliases = ["set up"],
            Hint = "Mooring and lashing time, added to a handling that comes from moves.",
            IfEmpty = "0",
            Example = "1:30",
            IsAdvanced = true,
        },
        new StoredColumn<Berth, IReadOnlyList<CraneOutage>>(
            "crane_outages", ListCells.Outages, berth => berth.CraneOutages,
            (berth, value) => berth with { CraneOutages = value })
        {
            Aliases = ["crane maintenance", "crane downtime"],
            Hint = "When cranes cannot work, such as: 2026-03-02 08:00/2026-03-03 18:00 #6-7.",
            IfEmpty = "none",
            Example = "2026-05-04 06:00/2026-05-04 18:00 #3",
            Width = 44,
            IsAdvanced = true,
        },
        new StoredColumn<Berth, decimal>(
            "crane_cost_per_minute", CellTypes.Number.Or(0), berth => berth.CraneCostPerMinute,
            (berth, value) => berth with { CraneCostPerMinute = value })
        {
            Aliases = ["crane cost minute", "crane cost min"],
            Hint = "The cost of each crane and minute of handling.",
            IfEmpty = "0",
            Example = "0.2",
            IsAdvanced = true,
        },
    ];

    private static Layout ParseLayout(string text) => TextFolding.Fold(text) switch
    {
        "discrete" or "discreto" => Layout.Discrete,
        "continuous" or "continuo" => Layout.Continuous,
        _ => throw new FormatException("must be continuous or discrete"),
    };
}
