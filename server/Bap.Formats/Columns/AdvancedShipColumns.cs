using Bap.Formats.Rows;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>The ships' columns for continuous quays, cranes, tides and preferences.</summary>
internal static class AdvancedShipColumns
{
    private static readonly CellType<decimal> RequiredMetres = new(ColumnKind.Metres, ReadRequiredMetres);

    public static PerBerthColumn PreferredPositionAtBerth { get; } = new PerBerthColumn<decimal>(
        "preferred_position", RequiredMetres, ship => ship.BerthPreferredPositions,
        (ship, values) => ship with { BerthPreferredPositions = values })
    {
        Label = "Position at",
        Hint = "Its preferred position at this quay alone.",
        IfEmpty = "the usual one",
        Guide = new("Add such a column for a preferred position at one quay."),
        Example = "150",
        IsAdvanced = true,
        AppliesTo = berth => berth.IsContinuous,
    };

    public static IReadOnlyList<StoredColumn<Ship>> All { get; } =
    [
        new StoredColumn<Ship, int?>(
            "moves", CellTypes.Count, ship => ship.Moves, (ship, value) => ship with { Moves = value })
        {
            Aliases =
            [
                "boxes", "containers", "lifts", "container moves", "movs", "movimentos", "conteineres", "movimientos",
                "contenedores",
            ],
            Hint = "The boxes to load and discharge. At a berth with cranes they give the handling.",
            IfEmpty = "none",
            Example = "1200",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, int?>(
            "min_cranes", CellTypes.Count, ship => ship.MinCranes, (ship, value) => ship with { MinCranes = value })
        {
            Aliases = ["minimum cranes", "cranes min", "min guindastes", "min gruas"],
            Hint = "The cranes that its contract promises.",
            IfEmpty = "1, or none with a fixed handling",
            Example = "2",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, int?>(
            "max_cranes", CellTypes.Count, ship => ship.MaxCranes, (ship, value) => ship with { MaxCranes = value })
        {
            Aliases = ["maximum cranes", "cranes max", "max guindastes", "max gruas"],
            Hint = "The cranes that it has room for.",
            IfEmpty = "one for each 60 m",
            Example = "4",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, IReadOnlyDictionary<int, Duration>>(
            "crane_times", ListCells.CraneTimes, ship => ship.CraneTimes,
            (ship, value) => ship with { CraneTimes = value })
        {
            Hint = "Its handling for each number of cranes, such as: 2=11:30; 3=08:10.",
            IfEmpty = "from its moves",
            Example = "2=11:30; 3=08:10",
            Width = 24,
            IsAdvanced = true,
        },
        new StoredColumn<Ship, decimal?>(
            "departure_draft", CellTypes.Metres, ship => ship.DepartureDraft,
            (ship, value) => ship with { DepartureDraft = value })
        {
            Aliases =
            [
                "sailing draft", "sailing draught", "departure draught", "draft out", "draught out", "outbound draft",
                "calado saida", "calado salida", "calado zarpe",
            ],
            Hint = "Its draft when it sails, in metres.",
            IfEmpty = "the same draft",
            Example = "14.2",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, OpeningHours>(
            "manoeuvre_hours", CellTypes.Hours, ship => ship.ManoeuvreHours,
            (ship, value) => ship with { ManoeuvreHours = value })
        {
            Aliases =
            [
                "maneuver hours", "manoeuvring hours", "maneuvering hours", "horario manobra", "horario maniobra",
            ],
            Hint = "When it may berth or sail, such as 06:00-18:30 for daylight only.",
            IfEmpty = "any time",
            Example = "06:00-18:30",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, decimal?>(
            "preferred_position", CellTypes.Metres, ship => ship.PreferredPosition,
            (ship, value) => ship with { PreferredPosition = value })
        {
            Aliases = ["yard position", "posicao preferida", "posicion preferida"],
            Hint = "Where along a quay it would best lie, in metres.",
            IfEmpty = "anywhere",
            Example = "300",
            IsAdvanced = true,
        },
        new CostColumn("cost_per_metre", ship => ship.CostPerMetre, (ship, value) => ship with { CostPerMetre = value })
        {
            Aliases = ["cost per meter", "cost metre", "cost meter", "custo metro", "costo metro"],
            Hint = "The cost of each metre from the preferred position.",
            IfEmpty = "1",
            Example = "0.5",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, string?>(
            "preferred_berth", CellTypes.BerthId, ship => ship.PreferredBerthId,
            (ship, value) => ship with { PreferredBerthId = value })
        {
            Aliases = ["home berth", "preferred quay", "berco preferido", "berco preferencial", "muelle preferido"],
            Hint = "Its usual berth or quay.",
            IfEmpty = "none",
            Example = "North",
            IsAdvanced = true,
        },
        new CostColumn(
            "cost_elsewhere", ship => ship.CostElsewhere, (ship, value) => ship with { CostElsewhere = value })
        {
            Hint = "The cost of any berth but the preferred one.",
            IfEmpty = "60",
            Example = "120",
            IsAdvanced = true,
        },
        new CostColumn(
            "cost_per_waiting_minute", ship => ship.CostPerWaitingMinute,
            (ship, value) => ship with { CostPerWaitingMinute = value })
        {
            Aliases = ["cost waiting minute", "waiting cost minute"],
            Hint = "Added to its cost per minute until it berths.",
            IfEmpty = "0",
            Example = "0.5",
            IsAdvanced = true,
        },
        new StoredColumn<Ship, decimal?>(
            "pinned_position", CellTypes.Metres, ship => ship.PinnedPosition,
            (ship, value) => ship with { PinnedPosition = value })
        {
            Aliases = ["fixed position", "posicao fixa", "posicion fija"],
            Hint = "With a pinned quay: it lies exactly there, in metres.",
            IfEmpty = "free",
            Example = "450",
            ReplacesStored = (ship, hasColumn) => hasColumn && ShipColumns.HasPin(ship),
            IsAdvanced = true,
        },
        new StoredColumn<Ship, decimal?>(
            "actual_position", CellTypes.Metres, ship => ship.ActualPosition,
            (ship, value) => ship with { ActualPosition = value })
        {
            Hint = "Where along its actual quay it lies, in metres.",
            IfEmpty = "as planned",
            Example = "450",
            ReplacesStored = (ship, hasColumn) =>
                ship.ActualPosition is not null || (hasColumn && ShipColumns.HasActuals(ship)),
            IsAdvanced = true,
        },
        new StoredColumn<Ship, int?>(
            "actual_cranes", CellTypes.Count, ship => ship.ActualCranes,
            (ship, value) => ship with { ActualCranes = value })
        {
            Hint = "How many cranes work it there.",
            IfEmpty = "as planned",
            Example = "3",
            ReplacesStored = (ship, hasColumn) =>
                ship.ActualCranes is not null || (hasColumn && ShipColumns.HasActuals(ship)),
            IsAdvanced = true,
        },
        new StoredColumn<Ship, int?>(
            "actual_first_crane", CellTypes.Count, ship => ship.ActualFirstCrane,
            (ship, value) => ship with { ActualFirstCrane = value })
        {
            Hint = "The lowest number among those cranes.",
            IfEmpty = "as planned",
            Example = "4",
            ReplacesStored = (ship, hasColumn) =>
                ship.ActualFirstCrane is not null || (hasColumn && ShipColumns.HasActuals(ship)),
            IsAdvanced = true,
        },
    ];

    private static decimal ReadRequiredMetres(InputRow row, string name, ColumnContext context)
    {
        var metres = row.Metres(name);
        if (metres is null)
            row.Refuse(name, "must be metres, such as 300, or empty");
        return metres ?? 0;
    }
}
