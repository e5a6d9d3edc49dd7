using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>What an import understood, for people to read.</summary>
internal static class ImportReport
{
    /// <param name="revises">Whether the import makes a new revision of a stored instance.</param>
    public static void Write(Page page, ImportInstanceResponse response, bool isDryRun, bool revises)
    {
        var instance = response.Instance;
        if (isDryRun)
        {
            ShipViews.WriteTable(page, instance, KeptText.ListedShips(response));
            page.Blank();
        }

        WriteReading(page, response);
        WriteDifferences(page, response);
        WriteKept(page, response);
        foreach (var line in QuayText.Summary(instance).Concat(PunctualityText.Summary(instance)))
            page.Line(line);
        if (isDryRun && revises)
            page.Line(StyledText.Quiet(EtagHint(response)));
        if (response.TerminalPlan is { } plan)
            page.Line(ImportText.TerminalPlan(plan, instance));

        var skipped = response.SkippedRows.Count;
        page.Facts(
            StyledText.Strong(instance.Name),
            InstanceViews.Size(instance),
            StyledText.Alarm(skipped > 0 ? $"{Numbers.Count(skipped, "row")} skipped" : ""),
            revises ? DifferenceText.Tally(response) : "",
            StyledText.Alarm(KeptText.Cancelled(response)),
            InstanceViews.Times(instance),
            isDryRun ? "not stored" : WhereStored(instance, revises));
    }

    public static string EtagHint(ImportInstanceResponse response) =>
        $"To store this only if the instance is still the same, give --etag {response.BaseEtag.Trim('"')}";

    public static void WriteKept(Page page, ImportInstanceResponse response)
    {
        if (response is { KeptValues.Count: 0, UnlistedShipIds.Count: 0 })
            return;

        page.Line($"{KeptText.Title}:");
        foreach (var line in KeptText.Lines(response))
            page.Line($"  {line}");
        page.Blank();
    }

    /// <summary>For each table, which column was read as which field.</summary>
    public static void WriteReading(Page page, ImportInstanceResponse response)
    {
        foreach (var table in response.Tables)
        {
            page.Line(ImportText.Heading(table));
            var columns = ImportText.Columns(table).ToList();
            if (columns.Count > 0)
            {
                page.Table(
                    [PageColumn.Name("  Column"), PageColumn.Name("Read as")],
                    columns.Select(column => new StyledText[] { $"  {column.Header}", column.Meaning }));
            }

            if (ImportText.Unread(table) is { } unread)
                page.Line(StyledText.Quiet($"  {unread}"));
            page.Blank();
        }
    }

    private static void WriteDifferences(Page page, ImportInstanceResponse response)
    {
        var differences = DifferenceText.Rows(response);
        if (differences.Count == 0)
            return;

        var rows = differences.Select(row => new StyledText[] { StyledText.Quiet(row.Kind), row.Subject, row.Detail });
        page.Table([new(""), PageColumn.Name(""), PageColumn.Name("")], rows);
        page.Blank();
    }

    private static string WhereStored(Instance instance, bool revises) =>
        revises ? $"revision {instance.Revision} of {instance.Id}" : $"stored as {instance.Id}";
}
