using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Planning.Model;
using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>A ship as read, with the times that the terminal itself gave it, if any.</summary>
internal sealed record ShipEntry(Sourced<Ship> Ship, InputRow Row, Instant? Berthing, Instant? Departure)
{
    /// <summary>Whether its handling was made from its moves.</summary>
    public bool IsHandlingFromMoves { get; init; }
}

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

    private readonly InputRow row;
    private readonly ColumnContext context;
    private readonly Instant? berthing;
    private readonly Instant? departure;
    private readonly Instant? arrival;
    private readonly string arrivalColumn;
    private readonly Dictionary<PerBerthColumn, Dictionary<Berth, string>> perBerthCells;
    private bool isHandlingFromDeparture;
    private bool isHandlingFromMoves;

    private ShipRow(InputRow row, ColumnContext context, Instant? keptArrival)
    {
        this.row = row;
        this.context = context;
        berthing = row.Moment("berthing", context.Zone);
        departure = row.Moment("departure", context.Zone);
        var ownArrival = row.Moment("arrival", context.Zone);
        arrival = ownArrival ?? berthing ?? keptArrival;
        var lacksArrivalColumn = row.Header?.Columns.ContainsKey("arrival") == false;
        arrivalColumn = ownArrival is null && (berthing is not null || lacksArrivalColumn) ? "berthing" : "arrival";
        perBerthCells = ShipColumns.PerBerth.ToDictionary(one => one, one => one.FindCells(row, context.Berths));
    }

    /// <param name="options">They may give a handling to a ship that has neither one nor a departure.</param>
    /// <param name="keptArrival">For a row that need not give an arrival.</param>
    public static ShipEntry Read(
        InputRow row, string id, ColumnContext context, ImportOptions options, Instant? keptArrival = null)
    {
        var reader = new ShipRow(row, context, keptArrival);
        var ship = new Sourced<Ship>(reader.ReadShip(id, options), reader.LocationOf);
        return new ShipEntry(ship, row, reader.berthing, reader.departure)
        {
            IsHandlingFromMoves = reader.isHandlingFromMoves,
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

    private Ship ReadShip(string id, ImportOptions options)
    {
        if (arrival is null)
            row.Refuse(row.Header?.Missing.Contains("arrival") == true ? "arrival" : arrivalColumn, "is required");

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
        return ship;
    }

    private Duration? ReadHandling(ImportOptions options)
    {
        if (row.Duration("handling") is { } handling)
            return handling;

        var fromMoves = ShipDefaults.HandlingFrom(row.Count("moves"), options);
        var usualHandling = fromMoves ?? options.Handling;
        var start = berthing ?? arrival;
        isHandlingFromDeparture = row.Text("departure") is not null && (departure is not null || usualHandling is null);
        if (departure <= start)
        {
            var startName = berthing is null ? "arrival" : "berthing";
            row.Refuse("departure", $"must be after the {startName}, to give a handling time");
        }

        if (departure - start is { } timeAlongside)
            return timeAlongside;

        var atBerths = perBerthCells[ShipColumns.HandlingAtBerth];
        if (usualHandling is not null && atBerths.Values.All(column => row.Text(column) == "-"))
        {
            isHandlingFromMoves = fromMoves is not null;
            return usualHandling;
        }

        var namesUnknownBerth = atBerths.Count < ShipColumns.HandlingAtBerth.Among(row.FilledColumns).Count();
        return namesUnknownBerth || (departure is not null && arrival is null) ? PlaceholderHandling : null;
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
                return arrivalColumn;
            case "handling" when isHandlingFromMoves:
                return "moves";
            case "pinned_mark":
                return "pinned_berth";
            case "handling":
                var hasOnlyDeparture = row.Header?.Columns is { } columns
                    && !columns.ContainsKey("handling") && columns.ContainsKey("departure");
                return isHandlingFromDeparture || hasOnlyDeparture ? "departure" : "handling";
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
