using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Exporting;
using Bap.Formats.Headers;
using Bap.Formats.Importing;
using Bap.Formats.Revising;
using Bap.Formats.Rows;
using Bap.Formats.Tables;
using Bap.Planning.Model;
using Bap.Planning.Services;
using NodaTime;
using Cells = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace Bap.Formats;

/// <summary>Turns a ship, a berth or a service into the fields of a form, and what was typed back.</summary>
public static class RowForms
{
    private const string NewId = "new";

    // What follows the hint of a berth's column that may name a stretch of a quay.
    private static readonly Dictionary<string, string> StretchHints = new()
    {
        ["depth"] = "\nAlong a quay it may vary: 11.5 @0-130; 15.5 @130-900",
        ["closures"] = ", and @300-420 for part of a quay.",
    };

    /// <param name="ship">Null for a new one.</param>
    /// <param name="isPublished">If so, a call that has sailed keeps the terms that it had.</param>
    public static IReadOnlyList<CellDescription> DescribeShip(Ship? ship, Instance instance, bool isPublished = false)
    {
        var values = new ServiceValues(instance.Services, instance.Settings.Zone, isPublished);
        var inherited = ship is null ? null : new InheritedCells(ship, values, ContextOf(instance));
        List<IWrittenColumn<Ship>> columns = [.. ShipColumnOrder.ForForm, .. PerBerthColumns(ship, instance)];
        var ifEmpty = columns.DistinctBy(column => column.Name)
            .ToDictionary(column => column.Name, column => inherited?.IfEmpty(column));
        var services = instance.Services.Select(service => service.Name).Distinct().ToList();
        return Describe(inherited?.Own, columns, FormSection.OfShips, instance).ConvertAll(cell => cell with
        {
            IfEmpty = ifEmpty[cell.Column] ?? cell.IfEmpty,
            Suggestions = cell.Column == "service" ? services : [],
        });
    }

    /// <param name="service">Null for a new one.</param>
    public static IReadOnlyList<CellDescription> DescribeService(Service? service, Instance instance)
    {
        var columns = ServiceColumns.With([.. ServiceColumns.OfValues, .. PerBerthColumns(service?.Values, instance)]);
        return Describe(service, columns, FormSection.OfShips, instance);
    }

    /// <param name="berth">Null for a new one.</param>
    public static IReadOnlyList<CellDescription> DescribeBerth(Berth? berth, Instance instance) =>
        Describe(berth, BerthColumns.Stored, FormSection.OfBerths, instance);

    /// <summary>The ship means nothing if there are faults.</summary>
    /// <param name="stored">The ship that is edited. It gives the values of the columns that have no cell.</param>
    /// <param name="now">What times such as <c>+2h</c> count from. Without it, they are refused.</param>
    /// <param name="isPublished">If so, a call that has sailed keeps the terms that it had.</param>
    public static (Ship Ship, IReadOnlyList<Finding> Faults) ReadShip(
        Cells cells, Instance instance, Ship? stored = null, Instant? now = null, bool isPublished = false)
    {
        var findings = new FindingLog();
        var context = ColumnContext.Of(instance);
        var named = cells.Keys.ToHashSet();
        var row = RowOf(cells, TableSchema.Ships, findings, now, PastColumns(cells, stored));
        foreach (var column in FactColumns.Reported.Where(column => named.Contains(column.Name)))
            row.Refuse(column.Name, "is only for files; a ship has has_arrived, actual_start and actual_end");

        var keptArrival = ShipColumns.Arrival.IsGivenBy(named) ? null : stored?.Arrival;
        var (ship, locationOf) = ShipRow.Read(row, NewId, context, new ImportOptions(), keptArrival).Ship;
        if (stored is not null)
            ship = KeepUnnamed(ship, ServiceValues.OwnValues(stored), named, context);

        var calls = new ServiceCalls(StoredRows.Of(instance.Services), context.Zone, isPublished);
        ship = calls.Apply(new(ship, locationOf), TermsAfterTyping(stored?.Terms, ship, named), row, named).Value;
        var rows = new ParsedRows([new(ship, locationOf)], [.. instance.Berths.Select(WithoutSource)]);
        var alone = rows.Check(instance.Settings, findings);
        if (!findings.HasFaults && MarkPositions.ActualMarkIn(row, context.Berths) is { } mark)
            ship = MarkPositions.PlaceBerthed(rows.Ships, alone, new() { [NewId] = mark }, findings)?[0].Value ?? ship;
        return (ship, findings.Faults);
    }

    /// <summary>The berth means nothing if there are faults.</summary>
    /// <param name="storedId">The berth that is edited. It gives the values of the columns that have no cell.</param>
    /// <param name="now">What times such as <c>+2h</c> count from. Without it, they are refused.</param>
    public static (Berth Berth, IReadOnlyList<Finding> Faults) ReadBerth(
        Cells cells, Instance instance, string storedId, Instant? now = null)
    {
        var findings = new FindingLog();
        var row = RowOf(cells, TableSchema.Berths, findings, now, pastColumns: []);
        var (berth, locationOf) = BerthRow.Read(row, NewId, instance.Settings.Zone);
        if (instance.Berths.FirstOrDefault(one => one.Id == storedId) is { } stored)
            berth = KeepUnnamed(berth, stored, BerthColumns.Stored, cells.Keys.ToHashSet());

        // The others are there so that their names count as taken. They are renumbered, in case one has the new id.
        var others = instance.Berths
            .Where(other => other.Id != storedId)
            .Select((other, index) => WithoutSource(other with { Id = $"{index}" }));
        new ParsedRows([], [.. others, new(berth, locationOf)]).Check(instance.Settings, findings);
        return (berth, findings.Faults);
    }

    /// <summary>The service means nothing if there are faults.</summary>
    /// <param name="storedId">The service that is edited. It gives the values of the columns that have no cell.</param>
    public static (Service Service, IReadOnlyList<Finding> Faults) ReadService(
        Cells cells, Instance instance, string storedId)
    {
        var findings = new FindingLog();
        var stored = instance.Services.FirstOrDefault(one => one.Id == storedId);
        var all = cells.ToDictionary();
        foreach (var cell in stored is null ? [] : DescribeService(stored, instance))
            all.TryAdd(cell.Column, cell.Text);
        var row = RowOf(all, TableSchema.Services, findings, now: null, pastColumns: []);
        var read = ServiceRow.Read(row, NewId, ColumnContext.Of(instance));

        // The others are there so that their windows count as taken. They are renumbered, in case one has the new id.
        var others = instance.Services.Except([stored!]).Select((other, index) => other with { Id = $"{index}" });
        var rows = new ParsedRows([], StoredRows.Of(instance.Berths)) { Services = [.. StoredRows.Of(others), read] };
        rows.Check(instance.Settings, findings);
        return (read.Value, findings.Faults);
    }

    private static ColumnContext ContextOf(Instance instance) =>
        ColumnContext.Of(instance, CellTextStyle.Form) with { OmitsDefaults = instance.Services.Count > 0 };

    private static IEnumerable<IWrittenColumn<Ship>> PerBerthColumns(Ship? ship, Instance instance) =>
        from column in ShipColumns.PerBerth
        from berth in instance.Berths
        where column.AppliesTo(berth) || (ship is not null && column.BerthIdsIn(ship).Contains(berth.Id))
        select column.At(berth);

    /// <summary>A typed value is the ship's own, even if its service gives the same.</summary>
    private static ServiceTerms? TermsAfterTyping(ServiceTerms? terms, Ship typed, HashSet<string> named)
    {
        // The form of release 0.1.0 has no cell for the service, and repeats the inherited values in the others.
        if (terms is null || (named.Contains("name") && !named.Contains("service")))
            return terms;

        var stillInherited = InheritedField.All.Where(field => field.IsSetIn(typed))
            .Aggregate(terms.Inherited, (values, field) => field.Copy(values, Ship.Blank));
        return terms with { Inherited = stillInherited };
    }

    private static List<CellDescription> Describe<TRow>(
        TRow? row, IEnumerable<IWrittenColumn<TRow>> columns, IReadOnlyList<FormSection> sections, Instance instance)
        where TRow : class
    {
        var context = ContextOf(instance);
        var bySection = columns.ToLookup(column => FormSection.Of(column, sections));
        List<CellDescription> cells = [];
        foreach (var section in sections)
        {
            var isUsed = section.IsNeededBy(instance)
                || (row is not null && bySection[section].Any(column => column.IsUsedBy(row)));
            cells.AddRange(bySection[section].Select(
                column => CellOf(column, row, context) with { Section = section.Title, IsSectionUnused = !isUsed }));
        }

        return cells;
    }

    private static CellDescription CellOf<TRow>(IWrittenColumn<TRow> column, TRow? row, ColumnContext context)
        where TRow : class
    {
        var choices = column.ChoicesIn(context);
        var text = row is null ? choices.ElementAtOrDefault(0) ?? "" : context.TextOf(column.CellOf(row, context));
        var hint = column.Hint + StretchHints.GetValueOrDefault(column.Name);
        return new(column.Name, column.Kind, column.Label, hint, column.IfEmpty, choices, text);
    }

    private static TRow KeepUnnamed<TRow>(
        TRow row, TRow stored, IEnumerable<StoredColumn<TRow>> columns, HashSet<string> named)
    {
        foreach (var column in columns.Where(column => !column.IsGivenBy(named)))
            row = column.CopyInto(row, stored);
        return row;
    }

    private static Ship KeepUnnamed(Ship ship, Ship stored, HashSet<string> named, ColumnContext context)
    {
        ship = KeepUnnamed(ship, stored, ShipColumns.Stored, named);
        foreach (var column in ShipColumns.PerBerth)
            ship = column.CopyInto(ship, stored, column.BerthIdsNotGivenBy(named, stored, context.Berths));
        return ship;
    }

    private static Sourced<Berth> WithoutSource(Berth berth) => new(berth, field => SourceLocation.Option(field));

    private static string[] PastColumns(Cells cells, Ship? stored)
    {
        var hasArrived = cells.TryGetValue(FactColumns.HasArrived.Name, out var text)
            ? FactColumns.IsYes(text)
            : stored is { HasArrived: true };
        string[] facts = ["actual_start", "actual_end", "estimated_arrival"];
        return hasArrived || cells.GetValueOrDefault("actual_start", "") != "" ? [.. facts, "arrival"] : facts;
    }

    private static InputRow RowOf(
        Cells cells, TableSchema schema, FindingLog findings, Instant? now, string[] pastColumns)
    {
        var filled = new Dictionary<string, SheetCell>();
        foreach (var (column, text) in cells)
        {
            if (ColumnTitle.Read(column, schema)?.Key != column.TrimEnd())
            {
                var names = string.Join(", ", schema.Names);
                findings.Refuse(SourceLocation.Option(column), $"is not a column of {schema.Subject}: {names}");
            }

            var cell = SheetCell.Of(text);
            if (cell.Text != "")
                filled[column] = cell;
        }

        return new InputRow(filled, findings) { Now = now, PastColumns = pastColumns };
    }
}
