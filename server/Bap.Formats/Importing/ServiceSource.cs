using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Revising;
using Bap.Formats.Rows;
using Bap.Formats.Tables;
using Bap.Planning.Model;

namespace Bap.Formats.Importing;

/// <summary>
/// Takes an import's services from the first of these that there is: a file, a sheet beside the ships, and the stored
/// instance.
/// </summary>
internal sealed class ServiceSource(ImportRequest request, FindingLog findings)
{
    private const string Shape = "a table of services has the header service,opens,closes "
        + "and lines such as Tango,Thu 12:00,Fri 12:00";

    private readonly HeaderMatcher matcher = new(TableSchema.Services, request.Options, findings);
    private InputTable? table;

    /// <summary>Those of the table that was opened. They may name berths.</summary>
    public IReadOnlyList<InputRow> Rows => table?.Rows ?? [];

    /// <summary>Whether the import replaces or removes the stored services.</summary>
    public bool IsGiven => Rows.Count > 0 || request.RemovesServices;

    /// <summary>Whether a fault of the table may leave ships without the values that they would have.</summary>
    public bool HasFaults { get; private set; }

    /// <summary>Finds the table. Its cells are read later, once the berths are known.</summary>
    public void Open(OpenedFile? shipFile, Sheet? shipSheet)
    {
        var faultsBefore = findings.FaultCount;
        var sheet = request.Services is { } input
            ? OpenedFile.Open(input, request.Options, findings)?.FindSheet(matcher, chosenName: null, findings)
            : SheetBeside(shipFile, shipSheet);
        table = sheet is null ? null : TableReader.Read(sheet, matcher, request.Options, findings);
        if (table is { Rows.Count: 0 } && request.Services is not null)
            findings.Refuse(sheet!.At(), $"has no services; {Shape}; --services none removes the stored ones");
        if (table is not null)
            WarnOfCallColumns(sheet!, table.Header);
        HasFaults = findings.FaultCount > faultsBefore;
    }

    /// <param name="follower">Null for a new instance.</param>
    public List<Sourced<Service>> Read(ColumnContext context, BerthFollower? follower)
    {
        var faultsBefore = findings.FaultCount;
        var services = IsGiven ? ReadRows(context) : StoredRows.Of(request.Existing?.Services ?? []);
        if (!IsGiven && follower is not null)
            services = services.ConvertAll(follower.Follow);
        HasFaults |= findings.FaultCount > faultsBefore;
        return services;
    }

    private List<Sourced<Service>> ReadRows(ColumnContext context)
    {
        var read = Rows.Zip(IdAssignment.Of(Rows), (row, id) => ServiceRow.Read(row, id, context)).ToList();
        foreach (var (service, locationOf) in read)
            PlausibilityWarnings.WarnOfValues(new(service.Values, locationOf), findings);
        return request.Existing is { } stored
            ? ServiceReplacement.KeepIds(read, stored.Services, request.NewServiceId)
            : read;
    }

    /// <summary>A terminal's workbook may list its services only for people, without their windows.</summary>
    private Sheet? SheetBeside(OpenedFile? shipFile, Sheet? shipSheet)
    {
        var sheet = shipFile?.SheetNamed(TableSchema.Services.SheetNames);
        if (sheet is not { Lines.Count: > 0 } || sheet == shipSheet || request.RemovesServices)
            return null;
        if (matcher.FindHeader(sheet) is { } header && matcher.IsComplete(header))
            return sheet;

        findings.Warn(sheet.At(), $"is not read, as it has no windows; {Shape}");
        return null;
    }

    private void WarnOfCallColumns(Sheet sheet, TableHeader header)
    {
        foreach (var unread in header.Readings.Where(reading => reading.Field == ""))
        {
            var ofShips = ColumnTitle.Read(unread.Header, TableSchema.Ships)?.Column.Name;
            if (ofShips is null || ColumnTitle.Read(unread.Header, TableSchema.Services) is not null)
                continue;

            var isPlace = ofShips is "berth" or "position";
            var remedy = isPlace ? $"; a service has preferred_{ofShips} or pinned_{ofShips}" : "";
            findings.Warn(
                sheet.At(header.Line.Number) with { Column = unread.Header },
                $"is ignored, because {ofShips} belongs to one call, and not to a service{remedy}");
        }
    }
}
