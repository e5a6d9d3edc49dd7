using Bap.Formats.Exporting;
using Bap.Formats.Reports;
using Bap.Planning.Operations;

namespace Bap.Formats.Schedules;

/// <summary>Writes what one party needs of a published plan.</summary>
public static class ScheduleExporter
{
    private const int MostAttentionWarnings = 5;

    // Clients know a schedule in CSV by these, which end its header.
    private static readonly OutputColumn[] VersionColumns =
    [
        new("for"),
        new("instance"),
        new("version", CellFormat.Number),
        new("standing"),
        new("published", CellFormat.Moment),
        new("published_by"),
        new("printed", CellFormat.Moment),
        new("time_zone"),
    ];

    public static Export Pdf(ScheduleDocument document)
    {
        var schedule = ScheduleOf(document);
        return WithWarnings(ScheduleReport.Write(document, schedule), document, schedule);
    }

    public static Export Csv(ScheduleDocument document)
    {
        var schedule = ScheduleOf(document);
        return WithWarnings(CsvWriter.Write(TableOf(document, schedule), document.Settings.Zone), document, schedule);
    }

    /// <summary>The CSV file's table, and a sheet with the PDF's heading and notes.</summary>
    public static async Task<Export> WorkbookAsync(ScheduleDocument document)
    {
        var schedule = ScheduleOf(document);
        var about = new OutputTable(
            "About", [new("about", Width: 16), new("value", Width: 110)], AboutRows(document, schedule));
        var export = await XlsxWriter.WriteAsync([TableOf(document, schedule), about], document.Settings.Zone);
        return WithWarnings(export, document, schedule);
    }

    private static ISchedule ScheduleOf(ScheduleDocument document) => document.Party.Kind switch
    {
        PartyKind.Pilots => new PilotSchedule(document),
        PartyKind.Shift => new ShiftSchedule(document),
        _ => new CallSchedule(document),
    };

    /// <summary>Each row has the version, so that it keeps it wherever it is pasted.</summary>
    private static OutputTable TableOf(ScheduleDocument document, ISchedule schedule)
    {
        var table = schedule.Table();
        var rows = table.Rows.DefaultIfEmpty(EmptyRow(table, schedule.IfEmpty));
        var version = VersionCells(document);
        OutputColumn[] columns = [.. table.Columns, .. VersionColumns.Select(column => column with { IsMuted = true })];
        if (document.Standing.Caution is not { } caution)
            return new(table.Name, columns, rows.Select(object?[] (row) => [.. row, .. version]));

        return new(
            table.Name,
            [new("caution", Width: caution.Length), .. columns],
            rows.Select(object?[] (row) => [caution, .. row, .. version]));
    }

    private static object?[] EmptyRow(OutputTable table, string status) =>
        [.. table.Columns.Select(column => column.Header == "status" ? status : null)];

    private static object?[] VersionCells(ScheduleDocument document) =>
    [
        document.Party.Key,
        document.Name,
        document.Version.Number,
        document.Standing.Word,
        document.Version.Time,
        document.Version.Author,
        document.Now,
        document.Settings.Zone.Id,
    ];

    private static IEnumerable<object?[]> AboutRows(ScheduleDocument document, ISchedule schedule)
    {
        var times = new ReportTimes(document.Settings);
        var clock = ReportTimes.OfRealTime(document.Settings);
        yield return ["title", schedule.Title];
        if (document.Standing.Caution is { } caution)
            yield return ["caution", caution];
        yield return ["instance", document.Name];
        yield return ["plan", document.Standing.Brief];
        yield return ["published", $"{clock.Of(document.Version.Time)} by {document.Version.Author}"];
        yield return ["printed", clock.Of(document.Now)];
        yield return ["until", document.Until is { } until ? times.Of(until) : "the end of the plan"];
        yield return ["times", times.Zone];
        foreach (var note in schedule.Notes)
            yield return ["note", note];
    }

    /// <summary>They are for the caller, and may name what the file does not.</summary>
    private static Export WithWarnings(Export export, ScheduleDocument document, ISchedule schedule)
    {
        var listed = schedule.Calls.Select(call => call.Ship.Id).ToHashSet();
        var matters = document.Attention.Where(attention => attention.ShipIds.Any(listed.Contains)).ToList();
        var warnings = matters.Take(MostAttentionWarnings).Select(Describe).ToList();
        if (matters.Count > MostAttentionWarnings)
            warnings.Add($"{matters.Count - MostAttentionWarnings:N0} more need attention, which the status lists");
        if (document.Standing.Caution is { } caution)
            warnings.Insert(0, caution);
        return export with { Warnings = [.. warnings, .. export.Warnings] };

        static string Describe(Attention attention) => attention.Kind == AttentionKind.Omitted
            ? attention.Description
            : $"marked as {ScheduledCall.UnderReview}: {attention.Description}";
    }
}
