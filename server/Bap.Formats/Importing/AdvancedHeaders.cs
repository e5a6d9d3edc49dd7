using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Values;
using Bap.Planning.Model;

namespace Bap.Formats.Importing;

/// <summary>A column that is left unread although its header is known.</summary>
/// <param name="Field">As <c>--column</c> names it.</param>
/// <param name="Warning">Null if reading it would change no plan.</param>
internal sealed record UnreadColumn(string Field, SourceLocation Header, string? Warning);

/// <summary>
/// A line-up for plain berths may have a column such as "Moves" or "Layout" only for people to read. This decides
/// which headers of advanced columns are meant as such, so that the others neither change a plan nor refuse a file.
/// </summary>
internal static class AdvancedHeaders
{
    /// <summary>Whether the berths or the settings have a use for advanced columns.</summary>
    public static bool AreExpected(IEnumerable<Berth> berths, Settings settings) =>
        berths.Any(berth => berth.IsContinuous || berth.Cranes > 0)
        || settings.ChannelDepth is not null
        || settings.NoMovements.Count > 0;

    /// <param name="rows">From a reading of every known header, as is the result.</param>
    public static List<UnreadColumn> FindUnmeant(
        ImportRequest request, Settings settings, ParsedRows rows, ImportResult result)
    {
        var headers = HeadersIn(result.Readings).ToList();
        if (headers.Count == 0
            || headers.Exists(header => header.IsOwnCompoundName)
            || AreAskedFor(request, settings, rows, result))
        {
            return [];
        }

        var hasCranes = rows.Berths.Any(berth => berth.Value.Cranes > 0);
        List<UnreadColumn> unread = [];
        foreach (var header in headers.Where(header => !IsNamedIn(request.Options, header)))
        {
            var name = header.Column.Name;
            var isOwnName = header.Location.Column == name;
            var isOfUse = name is "layout" or "cranes" || (hasCranes && name is "moves" or "setup");
            var faults = result.Faults.Where(header.Holds);
            if (isOwnName && !faults.Any(fault => !isOfUse || IsFreeText(fault.Value)))
                continue;

            var warning = "is not read, as nothing else calls for a quay, cranes or tides; "
                + $"--column \"{header.Field}={Excerpt.Shorten(header.Location.Column)}\" reads it";
            var isWorthAWarning = name is not ("moves" or "position") || isOwnName || hasCranes;
            unread.Add(new UnreadColumn(header.Field, header.Location, isWorthAWarning ? warning : null));
        }

        return unread;
    }

    private static IEnumerable<Header> HeadersIn(IEnumerable<TableReading> readings) =>
        from reading in readings
        from schema in new[] { TableSchema.Ships, TableSchema.Berths }
        where schema.Subject == reading.Subject
        from read in reading.Columns
        from column in schema.Columns
        where column.IsAdvanced && column.Name == read.Field.Split('@')[0]
        let location = new SourceLocation(reading.File, reading.HeaderLine, read.Header, Sheet: reading.Sheet)
        select new Header(column, schema.OptionPrefix + read.Field, location);

    private static bool AreAskedFor(ImportRequest request, Settings settings, ParsedRows rows, ImportResult result)
    {
        var options = request.Options;
        if (request.Tides is not null || options.Length is not null || options.MovesPerHour is not null)
            return true;

        // A count of cranes is no sign by itself, unless it is stored or some ship can have no handling without it.
        var berths = rows.Berths.Select(berth => berth.Value).ToList();
        var needsCranes = rows.Ships.Any(ship => ship.Value is { Handling: null, BerthHandlings.Count: 0 });
        var telling = needsCranes ? berths : berths.Where(berth => berth.IsContinuous);
        if (AreExpected(telling.Concat(request.Existing?.Berths ?? []), settings))
            return true;

        var fields = result.Readings.SelectMany(reading => reading.Columns, (_, column) => column.Field);
        return request is { Existing: null, Options.Handling: null } && !fields.Any(GivesHandling);

        static bool GivesHandling(string field) =>
            field.Split('@')[0] is "handling" or "departure" or "departure_date" or "actual_departure"
                or "actual_departure_date";
    }

    private static bool IsNamedIn(ImportOptions options, Header header) =>
        options.Columns.Values.Any(named => TextFolding.Same(named, header.Location.Column));

    // A wrong number or a misspelt layout was meant to be read.
    private static bool IsFreeText(string value) =>
        !decimal.TryParse(value, out _) && !Misspellings.IsNear("continuous", TextFolding.Fold(value));

    private sealed record Header(ImportColumn Column, string Field, SourceLocation Location)
    {
        /// <summary>Nobody writes <c>min_cranes</c> but for bap.</summary>
        public bool IsOwnCompoundName =>
            Column.Name.Contains('_') && Location.Column.StartsWith(Column.Name, StringComparison.OrdinalIgnoreCase);

        public bool Holds(Finding finding) =>
            finding.File == Location.File && finding.Sheet == Location.Sheet && finding.Column == Location.Column;
    }
}
