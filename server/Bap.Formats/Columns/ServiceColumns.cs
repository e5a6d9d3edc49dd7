using Bap.Formats.Rows;
using Bap.Formats.Values;
using Bap.Planning.Model;
using Bap.Planning.Services;
using NodaTime;

namespace Bap.Formats.Columns;

/// <summary>Every column of a table of services: its own, and those of ships that a ship may inherit.</summary>
internal static class ServiceColumns
{
    private static readonly CellType<WeeklyTime> TimeInWeek = new(ColumnKind.Text, ReadTimeInWeek)
    {
        Write = (time, _) => time.ToString(),
    };

    public static StoredColumn<Service> Name { get; } = new StoredColumn<Service, string>(
        "service", CellTypes.Name, service => service.Name, (service, value) => service with { Name = value })
    {
        Aliases = ["name", "service name", "service code", "svc", "servico", "servicio", "nome", "nombre"],
        Hint = "Its name, which ships give as their service.",
        Guide = new("Required. Its name, which ships give as their service. Two calls a week take two rows."),
        Example = "Tango",
    };

    public static IReadOnlyList<StoredColumn<Service>> OfWindow { get; } =
    [
        new StoredColumn<Service, WeeklyTime>(
            "opens", TimeInWeek, service => service.Opens, (service, value) => service with { Opens = value })
        {
            Aliases =
            [
                "open", "opening", "start", "from", "window opens", "window open", "window start", "window from",
                "abre", "abertura", "apertura", "inicio", "desde", "inicio janela", "inicio ventana",
            ],
            Hint = "When its weekly window opens, in local time, such as Thu 12:00.",
            Guide = new("Required. When its weekly window opens, in local time."),
            Example = "Thu 12:00",
        },
        new StoredColumn<Service, WeeklyTime>(
            "closes", TimeInWeek, service => service.Closes, (service, value) => service with { Closes = value })
        {
            Aliases =
            [
                "close", "closing", "end", "until", "to", "window closes", "window close", "window end", "window to",
                "fecha", "fechamento", "cierra", "cierre", "fim", "fin", "ate", "hasta", "fim janela", "fin ventana",
            ],
            Hint = "When it closes, such as Fri 12:00. That is the deadline of a ship that is on time.",
            Guide = new("Required. When it closes. That is the deadline of a ship that is on time."),
            Example = "Fri 12:00",
        },
        new StoredColumn<Service, Duration>(
            "grace", CellTypes.Duration.Or(Duration.Zero), service => service.Grace,
            (service, value) => service with { Grace = value })
        {
            Aliases = ["grace period", "tolerance", "tolerancia", "carencia", "gracia"],
            Hint = "How long after the window opens a ship is still on time.",
            IfEmpty = "0",
            Example = "2:00",
        },
    ];

    /// <summary>The ships' columns for which a service may give a value, the line first.</summary>
    public static IReadOnlyList<StoredColumn<Ship>> OfValues { get; } =
    [
        .. ShipColumnOrder.ForForm
            .Where(column => InheritedField.OfValues.Any(field => field.Column == column.Name))
            .OrderByDescending(column => column == DescriptiveColumns.Line),
    ];

    /// <summary>As headers are read. A window's day and time may stand in two columns, as those of a moment.</summary>
    public static IReadOnlyList<ImportColumn> All { get; } =
    [
        Name,
        .. OfWindow.Select(column => column.Kind == ColumnKind.Text
            ? new ImportColumn(column.Name, ColumnKind.Moment) { Aliases = column.Aliases }
            : column),
        .. OfValues,
        ShipColumns.All.Single(column => column.Name == LengthAndDraft.Name),
        IdColumn.Column,
    ];

    /// <summary>The columns of a form or an export, with these of the ships' values after the window.</summary>
    public static List<IWrittenColumn<Service>> With(IEnumerable<IWrittenColumn<Ship>> values) =>
    [
        Name,
        new ServiceValueColumn(DescriptiveColumns.Line),
        .. OfWindow,
        .. values.Where(column => column != DescriptiveColumns.Line).Select(column => new ServiceValueColumn(column)),
    ];

    /// <summary>A placeholder, with a fault, if the cell is empty or unclear.</summary>
    private static WeeklyTime ReadTimeInWeek(InputRow row, string name, ColumnContext context)
    {
        if (ZoneNote.Parse(row.NoteOf(name)) is { } zone && zone.Id != context.Zone.Id)
            row.RefuseColumn(name, "must be in local time; take the zone out of the header, and give local times");

        var time = row.Read<WeeklyTime?>(name, text => Parse(InputRow.Normalize(text)));
        if (time is null)
            row.Refuse(name, "is required; give a weekday and a time, such as Thu 12:00");
        return time ?? new(IsoDayOfWeek.Monday, LocalTime.Midnight);

        WeeklyTime? Parse(string text)
        {
            if (!DateParser.Starts(text))
                return WeeklyTimeParser.Parse($"{text} {row.Text(name + InputRow.TimeSuffix)}".TrimEnd());

            // A spreadsheet's cell that shows a weekday holds a date.
            var local = row.Moment(name, context.Zone)?.InZone(context.Zone);
            return local is { } known ? new(known.DayOfWeek, known.TimeOfDay) : null;
        }
    }
}
