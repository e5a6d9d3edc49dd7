using Bap.Formats.Diagnostics;
using Bap.Formats.Importing;

namespace Bap.Formats;

/// <summary>Reads files into an instance.</summary>
public static class Importer
{
    /// <summary>Gives a valid instance, or all the faults at once. No content makes it throw.</summary>
    public static ImportResult Import(ImportRequest request)
    {
        var firstPass = new ImportPass(request, new FindingLog());
        var result = firstPass.Run();
        var unread = firstPass.UnmeantColumns;
        if (unread.Count > 0)
        {
            request = request with { Options = Ignoring(unread, request.Options) };
            firstPass = new ImportPass(request, WarningOf(unread, new FindingLog()));
            result = firstPass.Run();
        }

        if (!request.Options.SkipsBadRows)
            return result;

        // Only ships are ever left out: a missing berth would change the plan of all the others.
        var shipFaults = result.Faults.Where(one => firstPass.ShipLines.Contains(SourceLocation.LineOf(one))).ToList();
        var badLines = shipFaults.Select(SourceLocation.LineOf).ToHashSet();
        if (badLines.Count == 0 || badLines.Count == firstPass.ShipLines.Count)
            return result;

        var secondPass = new ImportPass(request, WarningOf(unread, new FindingLog { SkippedLines = badLines }));
        return secondPass.Run() with { Skipped = shipFaults };
    }

    private static ImportOptions Ignoring(IEnumerable<UnreadColumn> unread, ImportOptions options)
    {
        var columns = options.Columns.ToDictionary();
        foreach (var column in unread)
            columns[column.Field] = "";
        return options with { Columns = columns };
    }

    private static FindingLog WarningOf(IEnumerable<UnreadColumn> unread, FindingLog findings)
    {
        foreach (var column in unread.Where(column => column.Warning is not null))
            findings.Warn(column.Header, column.Warning!);
        return findings;
    }
}
