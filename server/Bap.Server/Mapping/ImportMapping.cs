using Bap.Formats;
using Bap.Planning.Model;
using Bap.Planning.Validation;
using Bap.Server.Errors;
using Bap.Solver.Arranging;

namespace Bap.Server.Mapping;

internal static class ImportMapping
{
    // So that the response fits a message, whatever the file.
    private const int MostFindings = 100_000;
    private const int MostOptions = 1_000;

    private const decimal FewestMovesPerHour = 0.01m;

    /// <exception cref="InvalidRequestException">With every fault that is not in a file.</exception>
    public static ImportRequest ToDomain(this V1.ImportInstanceRequest request)
    {
        List<Violation> violations = [];
        if (request is { Ships: null, InstanceId: "" })
            violations.Add(new("ships", "a file of ships is required"));
        if (request is { Etag: not "", InstanceId: "" })
            violations.Add(new("etag", "etag guards a stored instance; give instance_id with it"));
        if (request is { HasBerthCount: true, BerthCount: < 1 or > Limits.Berths })
        {
            var fault = $"the number of berths must be from 1 to {Limits.Berths}, not {request.BerthCount}";
            violations.Add(new("berth_count", fault));
        }

        var options = ToDomain(request.Options ?? new(), new FieldReader(violations, "options."));
        InvalidRequestException.ThrowIfAny(violations);

        // Only to check the name and the settings.
        _ = new V1.Instance { Name = request.Name, Settings = request.Settings }.ToDomain();
        return new ImportRequest
        {
            Ships = request.Ships?.ToDomain(),
            Berths = request.Berths?.ToDomain(),
            BerthCount = request.HasBerthCount ? request.BerthCount : null,
            Tides = request.Tides?.ToDomain(),
            Services = request.Services?.ToDomain(),
            RemovesServices = request.NoServices,
            Options = options,
            Arrange = (instance, assignments) => BestArrangement.Complete(instance, assignments),
            Overrule = settings => settings.ToMessage().With(request.Settings).ToDomain(new FieldReader([], "")),
        };
    }

    public static V1.ImportInstanceResponse ToMessage(this ImportResult result, string name) => new()
    {
        Instance = result.Instance?.ToMessage(name),
        Faults = { ToMessages(result.Faults) },
        Warnings = { ToMessages(result.Warnings) },
        Tables = { result.Readings.Select(ToMessage) },
        SkippedRows = { result.Skipped.DistinctBy(fault => fault.Line).Select(ToMessage) },
        Differences = { result.Changes.Select(ToMessage) },
        BerthDifferences = { result.BerthChanges.Select(ToMessage) },
        ServiceDifferences = { result.ServiceChanges.Select(ToMessage) },
        SettingsBefore = result.SettingsBefore?.ToMessage(),
        UnlistedShipIds = { result.UnlistedShipIds },
        KeptValues =
        {
            from kept in result.Kept select new V1.KeptValues { ShipId = kept.ShipId, Fields = { kept.Fields } },
        },
    };

    /// <summary>A fault in a file, at the field of the request that holds the file.</summary>
    public static Violation ToViolation(this Finding finding, V1.ImportInstanceRequest request)
    {
        if (finding.File == request.Tides?.Name)
            return finding.ToViolation("tides");
        if (finding.File == request.Services?.Name || request is { Ships: null, Services: not null, Berths: null })
            return finding.ToViolation("services");
        return finding.ToViolation(request.Ships is null || finding.File == request.Berths?.Name ? "berths" : "ships");
    }

    public static Violation ToViolation(this Finding finding, string field)
    {
        string[] parts =
        [
            finding.File,
            finding.Sheet is "" ? "" : $"sheet {finding.Sheet}",
            finding.Line > 0 ? $"{(finding.Sheet is "" ? "line" : "row")} {finding.Line}" : "",
            finding.Column is "" ? "" : $"column {finding.Column}",
            finding.Value is "" ? "" : $"value \"{finding.Value}\"",
        ];
        var place = string.Join(", ", parts.Where(part => part is not ""));
        return new Violation(field, place is "" ? finding.Message : $"{place}: {finding.Message}");
    }

    public static InputFile ToDomain(this V1.InputFile file) => new(file.Name, file.Content.ToByteArray());

    public static DateOrder? ToDomain(this V1.DateOrder order, FieldReader read) => order switch
    {
        V1.DateOrder.Unspecified => null,
        V1.DateOrder.DayFirst => DateOrder.DayFirst,
        V1.DateOrder.MonthFirst => DateOrder.MonthFirst,
        _ => read.Unknown<DateOrder>("date_order", order),
    };

    private static ImportOptions ToDomain(V1.ImportOptions options, FieldReader read)
    {
        var handling = read.Time("handling", options.Handling);
        if (ValueRules.Handling(handling) is { } fault)
            read.Refuse("handling", fault);
        var length = read.Number("length", options.HasLength, options.Length);
        if (ValueRules.Metres(length) is { } badLength)
            read.Refuse("length", badLength);
        var movesPerHour = read.Number("moves_per_hour", options.HasMovesPerHour, options.MovesPerHour);
        if (movesPerHour is < FewestMovesPerHour or > Limits.Moves)
            read.Refuse("moves_per_hour", $"must be from {FewestMovesPerHour} to {Limits.Moves:N0}");
        if (options.Columns.Count + options.Where.Count > MostOptions)
            read.Refuse("columns", $"and filters must be at most {MostOptions:N0}");

        return new()
        {
            Sheet = options.Sheet is "" ? null : options.Sheet,
            Columns = options.Columns,
            Where = [.. options.Where.Select(filter => (filter.Column, filter.Value))],
            DateOrder = options.DateOrder.ToDomain(read),
            Handling = handling,
            Length = length,
            MovesPerHour = movesPerHour,
            SkipsBadRows = options.SkipBadRows,
            Encoding = options.Encoding is "" ? null : options.Encoding,
        };
    }

    private static IEnumerable<V1.Finding> ToMessages(IReadOnlyList<Finding> findings)
    {
        var messages = findings.Take(MostFindings).Select(ToMessage);
        var rest = findings.Count - MostFindings;
        return rest > 0 ? messages.Append(new() { Message = $"and {rest:N0} more" }) : messages;
    }

    private static V1.Finding ToMessage(Finding finding) => new()
    {
        File = finding.File,
        Sheet = finding.Sheet,
        Line = finding.Line,
        Column = finding.Column,
        Value = finding.Value,
        Message = finding.Message,
    };

    private static V1.TableReading ToMessage(TableReading reading) => new()
    {
        Kind = reading.Subject switch
        {
            "ships" => V1.TableKind.Ships,
            "berths" => V1.TableKind.Berths,
            "services" => V1.TableKind.Services,
            _ => V1.TableKind.Tides,
        },
        File = reading.File,
        Sheet = reading.Sheet,
        Format = reading.Format,
        HeaderLine = reading.HeaderLine,
        Columns = { reading.Columns.Select(ToMessage) },
        DateOrder = reading.DateOrder switch
        {
            DateOrder.DayFirst => V1.DateOrder.DayFirst,
            DateOrder.MonthFirst => V1.DateOrder.MonthFirst,
            _ => V1.DateOrder.Unspecified,
        },
        RowCount = reading.Rows,
        FilteredRowCount = reading.RowsFilteredOut,
    };

    private static V1.ColumnReading ToMessage(ColumnReading column) =>
        new() { Header = column.Header, Field = column.Field, Unit = column.Unit };

    private static V1.BerthDifference ToMessage(RowChange<Berth> change) =>
        new() { Kind = KindOf(change), Before = change.Before?.ToMessage(), After = change.After?.ToMessage() };

    private static V1.ServiceDifference ToMessage(RowChange<Service> change) =>
        new() { Kind = KindOf(change), Before = change.Before?.ToMessage(), After = change.After?.ToMessage() };

    private static V1.ShipDifference ToMessage(RowChange<Ship> change)
    {
        var hasMoved = change is { Before: { } before, After: { } after } && before.Arrival != after.Arrival;
        return new()
        {
            Kind = hasMoved ? V1.DifferenceKind.Moved : KindOf(change),
            Before = change.Before?.ToMessage(),
            After = change.After?.ToMessage(),
        };
    }

    private static V1.DifferenceKind KindOf<TRow>(RowChange<TRow> change)
        where TRow : class => change switch
        {
            { Before: null } => V1.DifferenceKind.Added,
            { After: null } => V1.DifferenceKind.Removed,
            _ => V1.DifferenceKind.Changed,
        };
}
