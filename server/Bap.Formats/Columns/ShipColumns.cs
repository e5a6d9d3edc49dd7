using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>
/// Every column of a table of ships. Imports, newer line-ups, exports, the template and forms all follow from this.
/// </summary>
internal static class ShipColumns
{
    private const string MetresOrFeet = "In metres, unless the cell or the header says feet.";

    private static readonly GuideEntry SizeGuide = new("Metres. Empty: it fits every berth.", "length, draft");

    private static readonly GuideEntry ActualTimesGuide =
        new("When it berthed there and, if it has, when it left.", "actual_start, _end");

    /// <summary>Read by <see cref="ShipRow"/>, since the terminal's own times can stand in for it.</summary>
    public static StoredColumn<Ship> Arrival { get; } = new StoredColumn<Ship, Instant?>(
        "arrival", CellTypes.Moment, ship => ship.Arrival, (ship, value) => ship with { Arrival = value ?? default })
    {
        Aliases = ["eta", "arrives", "chegada", "cheg", "llegada", "arribo"],
        Hint = "When the ship is expected.",
        MappingHint = "When it arrives: a date, with its time unless that has a column of its own.",
        Guide = new("Required. Local time, in the zone on the sheet Settings."),
        Example = "2026-03-02 08:00",
        AlsoGivenBy = "berthing",
        ReplacesStored = (_, _) => true,
    };

    /// <inheritdoc cref="Arrival"/>
    public static StoredColumn<Ship> Handling { get; } = new StoredColumn<Ship, Duration?>(
        "handling", CellTypes.Duration, ship => ship.Handling, (ship, value) => ship with { Handling = value })
    {
        Aliases =
        [
            "duration", "port stay", "stay", "atendimento", "duracao", "operacao", "estadia", "permanencia",
            "duracion", "operacion", "estancia", "atencion",
        ],
        Hint = "Working time alongside.",
        MappingHint = "How long it is worked.",
        Guide = new("Required. Working time alongside, in hours and minutes."),
        Example = "30:15",
        AlsoGivenBy = "departure",
    };

    public static PerBerthColumn HandlingAtBerth { get; } = new PerBerthColumn<Duration?>(
        "handling", CellTypes.Duration, ship => ship.BerthHandlings,
        (ship, values) => ship with { BerthHandlings = values })
    {
        Label = "At",
        Hint = "Its handling at this berth alone, or - to bar the berth.",
        IfEmpty = "the usual handling",
        Guide = new("Add such a column where a berth works at another pace. A dash bars the berth."),
        Example = "26:00",
    };

    public static IReadOnlyList<PerBerthColumn> PerBerth { get; } =
        [HandlingAtBerth, AdvancedShipColumns.PreferredPositionAtBerth];

    public static IReadOnlyList<ImportColumn> All { get; } =
    [
        new StoredColumn<Ship, string>(
            "name", CellTypes.Name, ship => ship.Name, (ship, value) => ship with { Name = value })
        {
            Aliases =
            [
                "vessel", "ship", "nome", "navio", "embarcacao", "nombre", "buque", "barco", "nave", "motonave",
                "embarcacion",
            ],
            MappingHint = "The ship's name.",
            Guide = new("Required. A ship may call twice."),
            Example = "CAP IRENE",
            Width = 26,
            ReplacesStored = (_, _) => true,
        },
        Arrival,
        Handling,
        new StoredColumn<Ship, string?>(
            "reference", CellTypes.Text, ship => ship.Reference, (ship, value) => ship with { Reference = value })
        {
            Aliases = ["ref", "voyage", "voy", "call", "visit", "referencia", "viagem", "viaje", "escala"],
            Hint = "Your own key for this call, such as a voyage number.",
            IfEmpty = "none",
            MappingHint = "The terminal's key for the call, such as a voyage number.",
            Guide = new("Your key for the call. A newer line-up finds its ships by it."),
            Example = "204N",
        },
        new("window", ColumnKind.Duration)
        {
            Aliases = ["janela", "ventana"],
            Hint = "The promised time from arrival to departure.",
            Example = "34:00",
        },
        new StoredColumn<Ship, Instant?>(
            "deadline", CellTypes.Moment, ship => ship.Deadline, (ship, value) => ship with { Deadline = value })
        {
            Aliases = ["due", "latest departure", "prazo", "limite", "plazo"],
            Hint = "When it was promised to leave.",
            IfEmpty = "no promise",
            MappingHint = "The promised departure.",
            Guide = new("When you promised that it leaves. Empty: it is never late."),
            Example = "2026-03-03 18:00",
            AlsoGivenBy = "window",
        },
        new StoredColumn<Ship, decimal?>(
            "length", LengthAndDraft.Part, ship => ship.Length, (ship, value) => ship with { Length = value })
        {
            Aliases = ["loa", "len", "length overall", "comprimento", "comp", "com", "eslora", "longitud"],
            Hint = "In metres.",
            IfEmpty = "fits everywhere",
            MappingHint = MetresOrFeet,
            Guide = SizeGuide,
            Example = "264",
            AlsoGivenBy = LengthAndDraft.Name,
        },
        new StoredColumn<Ship, decimal?>(
            "draft", LengthAndDraft.Part, ship => ship.Draft, (ship, value) => ship with { Draft = value })
        {
            Aliases = ["draught", "calado", "cal"],
            Hint = "In metres.",
            IfEmpty = "fits everywhere",
            MappingHint = MetresOrFeet,
            Guide = SizeGuide,
            Example = "13.8",
            AlsoGivenBy = LengthAndDraft.Name,
        },
        new(LengthAndDraft.Name, ColumnKind.Metres)
        {
            Hint = "Both in one cell, such as 300 13.8.",
            Example = "300 13.8",
        },
        new CostColumn(
            "cost_per_minute", ship => ship.CostPerMinute, (ship, value) => ship with { CostPerMinute = value })
        {
            WritesDefault = true,
            Aliases = ["cost minute", "cost min", "custo minuto", "custo min", "costo minuto", "coste minuto"],
            Hint = "The cost of a minute in port.",
            IfEmpty = "1",
            MappingHint = "What a minute in port costs.",
            Guide = new("What a minute in port costs. Empty: 1."),
            Example = "2.5",
        },

        // Pins and actual times are the planner's, so a row that has none of its own does not clear them.
        new StoredColumn<Ship, (string? BerthId, string? Mark)>(
            "pinned_berth", CellTypes.BerthOrMark, ship => (ship.PinnedBerthId, ship.PinnedMark),
            (ship, value) => ship with { PinnedBerthId = value.BerthId, PinnedMark = value.Mark })
        {
            Aliases = ["fixed berth", "berco fixo", "muelle fijo", "atraque fijo"],
            Hint = "The only berth that it may use.",
            IfEmpty = "any",
            Guide = new("The only berth that it may use."),
            Example = "North",
            ReplacesStored = (ship, _) => ship.PinnedBerthId is not null,
        },
        new StoredColumn<Ship, Instant?>(
            "pinned_start", CellTypes.Moment, ship => ship.PinnedStart,
            (ship, value) => ship with { PinnedStart = value })
        {
            Aliases = ["fixed start", "inicio fixo", "inicio fijo"],
            Hint = "With a pinned berth: it berths exactly then.",
            IfEmpty = "free",
            MappingHint = "When it must berth.",
            Guide = new("With pinned_berth: it berths exactly then."),
            Example = "2026-03-02 10:00",
            ReplacesStored = (ship, hasColumn) => hasColumn && HasPin(ship),
        },
        new StoredColumn<Ship, ShipStatus>(
            "status", CellTypes.Choice(StatusParser.Parse), ship => ship.Status,
            (ship, value) => ship with { Status = value })
        {
            Aliases = ["situacao", "estado", "situacion"],
            Hint = "A rejected ship moves to the start of the next day, and loses its deadline. "
                + "A cancelled one is left out.",
            MappingHint = "Expected, rejected or cancelled.",
            Guide = new("A rejected ship moves to the next day, and a cancelled one is left out."),
            Example = "expected",
        },
        new StoredColumn<Ship, string?>(
            "actual_berth", CellTypes.BerthId, ship => ship.ActualBerthId,
            (ship, value) => ship with { ActualBerthId = value })
        {
            Hint = "Where it has berthed. Every plan keeps that, whatever rule it breaks.",
            IfEmpty = "not yet",
            Guide = new("Where it has berthed. Every plan keeps that."),
            Example = "North",
            IsUncommon = true,
            ReplacesStored = (ship, _) => ship.ActualBerthId is not null,
        },
        new StoredColumn<Ship, Instant?>(
            "actual_start", CellTypes.Moment, ship => ship.ActualStart,
            (ship, value) => ship with { ActualStart = value })
        {
            Hint = "When it berthed there.",
            IfEmpty = "not yet",
            Guide = ActualTimesGuide,
            Example = "2026-03-02 10:20",
            IsUncommon = true,
            ReplacesStored = (ship, _) => ship.ActualStart is not null,
        },
        new StoredColumn<Ship, Instant?>(
            "actual_end", CellTypes.Moment, ship => ship.ActualEnd, (ship, value) => ship with { ActualEnd = value })
        {
            Hint = "When it left.",
            IfEmpty = "not yet",
            Guide = ActualTimesGuide,
            Example = "2026-03-03 16:40",
            IsUncommon = true,
            ReplacesStored = (ship, hasColumn) => ship.ActualEnd is not null || (hasColumn && HasActuals(ship)),
        },
        .. FactColumns.All,
        .. DescriptiveColumns.All,
        .. TerminalPlanColumns.All,
        .. AdvancedShipColumns.All,
        IdColumn.Column,
    ];

    public static IReadOnlyList<StoredColumn<Ship>> Stored { get; } = [.. All.OfType<StoredColumn<Ship>>()];

    public static bool HasPin(Ship ship) =>
        ship is not { PinnedBerthId: null, PinnedStart: null, PinnedPosition: null };

    public static bool HasActuals(Ship ship) =>
        ship is not { ActualBerthId: null, ActualStart: null, ActualEnd: null }
            or not { ActualPosition: null, ActualCranes: null, ActualFirstCrane: null };
}
