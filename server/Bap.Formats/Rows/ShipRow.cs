using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Planning.Model;
using Bap.Planning.Validation;
using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>
/// Reads a ship from a row. It refuses what it cannot parse, and leaves the rest to the instance's rules.
/// The arrival, the handling and the deadline depend on several cells; every other value is its column's to read.
/// </summary>
internal sealed class ShipRow
{
    // For a handling that another fault keeps from being worked out, so that it is not also reported as missing.
    private static readonly Duration PlaceholderHandling = Duration.FromHours(1);

    private static readonly List<StoredColumn<Ship>> IndependentColumns =
        [.. ShipColumns.Stored.Where(column => column.Name is not ("arrival" or "handling" or "deadline"))];

    private static readonly string[] DepartureColumns = ["departure", "actual_departure"];

    private readonly InputRow row;
    private readonly ColumnContext context;
    private readonly CallTimes times;
    private readonly Instant? arrival;
    private readonly Dictionary<PerBerthColumn, Dictionary<Berth, string>> perBerthCells;
    private bool isHandlingFromDeparture;
    private bool isHandlingFromMoves;
    private bool isHandlingFromOption;

    private ShipRow(InputRow row, ColumnContext context, Instant? keptArrival)
    {
        this.row = row;
        this.context = context;
        times = CallTimes.Read(row, context.Zone);
        if (times.Arrival is null && keptArrival is { } kept)
            times = times with { Eta = new CallTime(kept, "arrival") };
        arrival = times.Arrival?.Moment;
        perBerthCells = ShipColumns.PerBerth.ToDictionary(one => one, one => one.FindCells(row, context.Berths));
    }

    private string ArrivalColumn => times.Arrival?.Column ?? FirstInHeader(TableSchema.Arrivals) ?? "arrival";

    private string DepartureColumn =>
        times.Departure?.Column ?? DepartureColumns.FirstOrDefault(column => row.Text(column) is not null)
        ?? FirstInHeader(DepartureColumns) ?? "departure";

    /// <param name="options">They may give a handling to a ship that has neither one nor a departure.</param>
    /// <param name="keptArrival">For a row that need not give an arrival.</param>
    public static ShipEntry Read(
        InputRow row, string id, ColumnContext context, ImportOptions options, Instant? keptArrival = null)
    {
        var reader = new ShipRow(row, context, keptArrival);
        var ship = new Sourced<Ship>(reader.ReadShip(id, options), reader.LocationOf);
        return new ShipEntry(ship, row, reader.times)
        {
            IsHandlingFromMoves = reader.isHandlingFromMoves,
            IsHandlingFromOption = reader.isHandlingFromOption,
            IsHandlingFromTimes = reader.isHandlingFromDeparture && reader.times.Departure is not null,
            Position = reader.ReadPosition(),
        };
    }

    /// <summary>The berths that the row names, in a header such as <c>handling@North</c> or in a cell.</summary>
    public static IEnumerable<(string Name, SourceLocation Location)> NamedBerths(InputRow row)
    {
        foreach (var perBerth in ShipColumns.PerBerth)
        {
            foreach (var column in perBerth.Among(row.FilledColumns))
                yield return (perBerth.BerthNameIn(column), row.LocationOf(column));
        }

        foreach (var column in row.FilledColumns.Where(name => StoredColumnOf(name)?.Kind == ColumnKind.Berth))
            yield return (row.Text(column)!, row.LocationOf(column));
    }

    private static StoredColumn<Ship>? StoredColumnOf(string name) =>
        ShipColumns.Stored.FirstOrDefault(column => column.Name == name);

    private string? FirstInHeader(string[] columns) =>
        columns.FirstOrDefault(column => row.Header?.Columns.ContainsKey(column) == true);

    private Ship ReadShip(string id, ImportOptions options)
    {
        if (arrival is null && !row.IsRefused("actual_arrival"))
            row.Refuse(ArrivalColumn, "is required");

        var ship = new Ship
        {
            Id = id,
            Name = "",
            Arrival = arrival ?? NodaConstants.UnixEpoch,
            Handling = ReadHandling(options),
        };
        foreach (var column in ShipColumns.PerBerth)
            ship = column.ReadInto(ship, row, perBerthCells[column], context);
        ship = ship with { Deadline = ReadDeadline() };
        foreach (var column in IndependentColumns)
            ship = column.ReadInto(ship, row, context);
        if (times.Ata is not null)
            ship = ship with { HasArrived = true, EstimatedArrival = EstimateIn(ship) };
        return ship;
    }

    /// <summary>Beside <c>has_arrived</c>, the column of the arrival holds no estimate.</summary>
    private Instant? EstimateIn(Ship ship) =>
        ship.HasArrived ? ship.EstimatedArrival : times.Eta?.Moment ?? ship.EstimatedArrival;

    private Duration? ReadHandling(ImportOptions options)
    {
        if (row.Duration("handling") is { } handling)
            return handling;

        var fromMoves = ShipDefaults.HandlingFrom(row.Count("moves"), options);
        var usualHandling = fromMoves ?? options.Handling;
        var hasDeparture = DepartureColumns.Any(column => row.Text(column) is not null);
        isHandlingFromDeparture = times.Departure is not null || (hasDeparture && usualHandling is null);
        if (times is { StartOfStay: { } start, Departure: { } end })
        {
            if (end.Moment <= start.Moment)
                row.Refuse(end.Column, $"must be after the {start.Words}{ReasonOf(end)}");
            return end.Moment - start.Moment;
        }

        var atBerths = perBerthCells[ShipColumns.HandlingAtBerth];
        if (usualHandling is not null && atBerths.Values.All(column => row.Text(column) == "-"))
        {
            isHandlingFromMoves = fromMoves is not null;
            isHandlingFromOption = fromMoves is null;
            return usualHandling;
        }

        var namesUnknownBerth = atBerths.Count < ShipColumns.HandlingAtBerth.Among(row.FilledColumns).Count();
        return namesUnknownBerth || times.Departure is not null ? PlaceholderHandling : null;

        string ReasonOf(CallTime end) => end == times.Etd ? ", to give a handling time" : "";
    }

    private decimal? ReadPosition()
    {
        if (row.Text("position") is null || !context.Berths.HaveQuay)
            return null;

        var position = row.Metres("position");
        if (ValueRules.Distance(position) is { } fault)
            row.Refuse("position", fault);
        return position;
    }

    private Instant? ReadDeadline()
    {
        var deadline = row.Moment("deadline", context.Zone);
        var endOfWindow = arrival + row.Duration("window");
        if (deadline is not null && endOfWindow is not null && deadline != endOfWindow)
            row.Refuse("window", "does not end at the deadline; give only one of the two");
        return deadline ?? endOfWindow;
    }

    private SourceLocation LocationOf(string field) => row.LocationOf(SourceColumnOf(field));

    /// <summary>The column that gave a field, as the instance's rules name it.</summary>
    private string SourceColumnOf(string field)
    {
        switch (field)
        {
            case "id":
                return IdColumn.Name;
            case "arrival":
                return ArrivalColumn;
            case "estimated_arrival" when row.Text(field) is null:
                return "arrival";
            case "actual_start" when times.Atb is not null:
                return "actual_berthing";
            case "actual_end" when times.Atd is not null:
                return "actual_departure";
            case "forecast_end" when row.Text(field) is null && times.Etd is not null:
                return "departure";
            case "actual_berth" when row.Text(field) is null && row.Text("berth") is not null:
                return "berth";
            case "actual_position" when row.Text(field) is null && row.Text("position") is not null:
                return "position";
            case "handling" when isHandlingFromMoves:
                return "moves";
            case "pinned_mark":
                return "pinned_berth";
            case "handling":
                var hasOnlyDeparture = FirstInHeader(["handling", .. DepartureColumns]) is not (null or "handling");
                return isHandlingFromDeparture || hasOnlyDeparture ? DepartureColumn : "handling";
        }

        if (row.Text(field) is null && StoredColumnOf(field)?.AlsoGivenBy is { } other)
            return other;

        // The row may spell a berth's name in another way.
        foreach (var (perBerth, cells) in perBerthCells)
        {
            if (cells.FirstOrDefault(cell => perBerth.NameAt(cell.Key.Name) == field).Value is { } column)
                return column;
        }

        return field;
    }
}
