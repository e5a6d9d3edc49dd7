using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;
using Bap.Formats.Values;
using Bap.Planning.Model;
using Bap.Planning.Timing;

namespace Bap.Formats.Exporting;

/// <summary>An instance as the tables that an import reads.</summary>
internal static class InstanceTables
{
    public static IEnumerable<OutputTable> Of(string name, Instance instance)
    {
        yield return ShipsBesideServices(instance);
        yield return Berths(instance);
        yield return Settings(SettingsSheet.UsedRows(name, instance.Settings));
        if (!instance.Tides.IsEmpty)
            yield return Tides(instance.Tides);
        if (instance.Services.Count > 0)
            yield return Services(instance.Services, ServiceColumnsOf(instance), ColumnContext.Of(instance));
    }

    /// <summary>Every sheet and every column, with no rows.</summary>
    public static IEnumerable<OutputTable> Blank(Settings settings)
    {
        var context = ColumnContext.Of(new Instance([], [], settings));
        yield return Table<Ship>("Ships", [], ShipColumnOrder.ForExport, ship => ship.Id, context);
        yield return Table<Berth>("Berths", [], BerthColumns.Stored, berth => berth.Id, context);
        yield return Settings(SettingsSheet.AllRows(name: "", settings));
        yield return Tides(TideTable.Empty);
        yield return Services([], ServiceColumns.With(ServiceColumns.OfValues), context);
    }

    /// <summary>With the values that count, whether their own or their services'.</summary>
    public static OutputTable Ships(Instance instance) =>
        Table("Ships", instance.Ships, ShipColumnsOf(instance), ship => ship.Id, ColumnContext.Of(instance));

    /// <summary>The ships as text, without their ids.</summary>
    public static CellTable ShipCells(Instance instance) =>
        Cells(instance.Ships, ShipColumnsOf(instance), ColumnContext.Of(instance, CellTextStyle.Preview));

    /// <summary>The services as text, without their ids.</summary>
    public static CellTable ServiceCells(Instance instance) =>
        Cells(instance.Services, ServiceColumnsOf(instance), ColumnContext.Of(instance, CellTextStyle.Form));

    /// <summary>An enum's value as files write it.</summary>
    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    public static OutputTable Berths(Instance instance)
    {
        var columns = WithoutUnused(BerthColumns.Stored, instance.Berths);
        return Table("Berths", instance.Berths, columns, berth => berth.Id, ColumnContext.Of(instance));
    }

    private static CellTable Cells<TRow>(
        IEnumerable<TRow> rows, List<IWrittenColumn<TRow>> columns, ColumnContext context) => new(
        columns.ConvertAll(column => column.Describe()),
        rows.Select(row => columns.Select(column => context.TextOf(column.CellOf(row, context)))));

    /// <summary>Without what they have from the services, which have a sheet of their own.</summary>
    private static OutputTable ShipsBesideServices(Instance instance)
    {
        var stated = new StatedValues(instance);
        var columns = ShipColumnsOf(instance with { Ships = stated.Ships });
        var context = ColumnContext.Of(instance) with { OmitsDefaults = instance.Services.Count > 0 };
        var table = Table("Ships", stated.Ships, columns, ship => ship.Id, context);
        return table with { Warnings = [.. table.Warnings, .. stated.Warnings] };
    }

    private static OutputTable Services(
        IReadOnlyList<Service> services, List<IWrittenColumn<Service>> columns, ColumnContext context) =>
        Table("Services", services, columns, service => service.Id, context);

    private static OutputTable Settings(IEnumerable<(string Key, object? Value)> rows) => new(
        SettingsSheet.Name,
        [.. SettingsSheet.Header.Select(header => new OutputColumn(header, Width: 24))],
        rows.Select(row => new[] { row.Key, row.Value }));

    private static OutputTable Tides(TideTable tides) => new(
        "Tides",
        [new("time", CellFormat.Moment), new("height", CellFormat.Number)],
        tides.Points.Select(point => new object?[] { point.Time, point.Height }));

    /// <summary>The stored columns, and one for each berth at which any ship has an override.</summary>
    private static List<IWrittenColumn<Ship>> ShipColumnsOf(Instance instance)
    {
        var stored = WithoutUnused(ShipColumnOrder.ForExport, instance.Ships);
        return [.. stored.Concat(Overrides(instance.Ships, instance.Berths)).OrderBy(column => column.IsOptional)];
    }

    private static List<IWrittenColumn<Service>> ServiceColumnsOf(Instance instance)
    {
        var overrides = Overrides([.. instance.Services.Select(service => service.Values)], instance.Berths);
        return WithoutUnused(ServiceColumns.With([.. ServiceColumns.OfValues, .. overrides]), instance.Services);
    }

    private static IEnumerable<IWrittenColumn<Ship>> Overrides(IReadOnlyList<Ship> ships, IEnumerable<Berth> berths) =>
        from perBerth in ShipColumns.PerBerth
        let berthIds = ships.SelectMany(perBerth.BerthIdsIn).ToHashSet()
        from berth in berths
        where berthIds.Contains(berth.Id)
        select perBerth.At(berth);

    private static List<IWrittenColumn<TRow>> WithoutUnused<TRow>(
        IEnumerable<IWrittenColumn<TRow>> columns, IReadOnlyList<TRow> rows) =>
        [.. columns.Where(column => !column.IsOptional || rows.Any(column.IsUsedBy))];

    /// <summary>Optional columns follow the id, so that the others stand in the same places in every export.</summary>
    private static OutputTable Table<TRow>(
        string name,
        IReadOnlyList<TRow> rows,
        IReadOnlyList<IWrittenColumn<TRow>> columns,
        Func<TRow, string> idOf,
        ColumnContext context)
    {
        var basic = columns.Where(column => !column.IsOptional).ToList();
        var optional = columns.Where(column => column.IsOptional).ToList();
        OutputColumn[] headers =
        [
            .. basic.Select(column => HeaderOf(column, context)),
            new(IdColumn.Name),
            .. optional.Select(column => HeaderOf(column, context)),
        ];
        var cells = rows.Select(object?[] (row) =>
        [
            .. basic.Select(column => column.CellOf(row, context)),
            idOf(row),
            .. optional.Select(column => column.CellOf(row, context)),
        ]);
        var textColumns = columns.Where(column => column.Kind == ColumnKind.Text).ToList();
        var texts = rows.SelectMany(row => textColumns.Select(column => column.CellOf(row, context))).OfType<string>();
        return new OutputTable(name, headers, cells) { Warnings = WarnOfUntidy(texts) };
    }

    private static OutputColumn HeaderOf<TRow>(IWrittenColumn<TRow> column, ColumnContext context)
    {
        var format = column.Kind switch
        {
            ColumnKind.Moment => CellFormat.Moment,
            ColumnKind.Duration => CellFormat.Duration,
            ColumnKind.Metres or ColumnKind.Number => CellFormat.Number,
            _ => CellFormat.Text,
        };
        var choices = column.Kind == ColumnKind.Choice ? column.ChoicesIn(context) : null;
        return new OutputColumn(column.Name, format, column.Width, choices) { IsMuted = column.IsAdvanced };
    }

    private static List<string> WarnOfUntidy(IEnumerable<string> texts)
    {
        var untidy = texts.Where(NameKey.IsUntidy).Distinct().ToList();
        return untidy.Count > 0
            ? [$"an import as a new instance may tidy the spaces and unseen characters of: {Excerpt.List(untidy)}"]
            : [];
    }
}
