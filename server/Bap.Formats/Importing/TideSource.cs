using System.Text.RegularExpressions;
using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Revising;
using Bap.Formats.Rows;
using Bap.Formats.Tables;
using Bap.Formats.Values;
using Bap.Planning.Model;
using Bap.Planning.Timing;
using NodaTime;

namespace Bap.Formats.Importing;

/// <summary>
/// Takes an import's tide table from the first of these that there is: a file, a sheet beside the ships, and the
/// stored instance.
/// </summary>
internal sealed partial class TideSource(ImportRequest request, FindingLog findings)
{
    private const string Shape = "a tide table has the header time,height and lines such as 2026-03-02 04:10,2.35, "
        + "in metres and in the instance's time zone";

    private readonly HeaderMatcher matcher = new(TableSchema.Tides, request.Options, findings);

    [GeneratedRegex(@"\b(UTC?|GMT|[A-Z]{1,2}[SDE]S?T|(?i:time ?zone|fuso|huso|standard time))\b")]
    private static partial Regex Zone { get; }

    [GeneratedRegex(@"\b(ft|feet|foot|p[eé]s|pies|cm|cent[ií]met\p{L}+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OtherUnit { get; }

    public IReadOnlyList<Sourced<TidePoint>> Read(OpenedFile? shipFile, Settings settings)
    {
        if (request.Tides is { } input)
        {
            var file = OpenedFile.Open(input, request.Options, findings);
            var sheet = file?.FindSheet(matcher, chosenName: null, findings);
            var given = sheet is null ? null : ReadSheet(sheet, settings.Zone);
            if (given is [])
                findings.Refuse(sheet!.At(), $"has no tides; {Shape}");
            return given ?? [];
        }

        var stored = request.Existing?.Tides ?? TideTable.Empty;
        if (FindSheet(shipFile, settings) is not { } beside)
            return StoredRows.Of(stored);

        var points = ReadSheet(beside, settings.Zone) ?? [];
        if (points.Count > 0 || stored.IsEmpty)
            return points;
        if (settings.ChannelDepth is not null)
            return StoredRows.Of(stored);

        findings.Warn(beside.At(), "is empty and there is no channel depth, so the stored tide table is dropped");
        return [];
    }

    private static Sourced<TidePoint>? ReadPoint(InputRow row, DateTimeZone zone)
    {
        var time = row.Moment("time", zone);
        var height = row.WaterLevel("height");
        if (time is null)
            row.Refuse("time", "is required");
        if (height is null)
            row.Refuse("height", "is required");
        return time is null || height is null ? null : new(new TidePoint(time.Value, height.Value), LocationOf);

        SourceLocation LocationOf(string field) =>
            field == "tides" ? row.Location with { Line = 0 } : row.LocationOf(field);
    }

    /// <summary>A terminal's workbook may hold tides only for people, so not every such sheet counts.</summary>
    private Sheet? FindSheet(OpenedFile? shipFile, Settings settings)
    {
        if (shipFile?.SheetNamed(TableSchema.Tides.SheetNames) is not { Lines: [var first, ..] } sheet)
            return null;

        var isOwn = first.Filled.SequenceEqual(TableSchema.Tides.Names) && SettingsSheet.IsIn(shipFile);
        var isWanted = settings.ChannelDepth is not null && request.Existing?.Tides.IsEmpty != false;
        return isOwn || isWanted ? sheet : null;
    }

    /// <summary>Null, with a fault, if it cannot be read. Half a table would seem to lack days too.</summary>
    private List<Sourced<TidePoint>>? ReadSheet(Sheet sheet, DateTimeZone zone)
    {
        if (matcher.FindHeader(sheet) is not { } header || !matcher.IsComplete(header))
        {
            findings.Refuse(
                sheet.At(),
                $"has no header with a time and a height; {Shape}; "
                + "--column tide.time=HEADER and --column tide.height=HEADER name other headers");
            return null;
        }

        if (TableReader.Read(sheet, matcher, request.Options, findings) is not { } table)
            return null;

        WarnOfRemarks(sheet, table.Header, zone);
        var points = table.Rows.Select(row => ReadPoint(row, zone)).ToList();
        return points.Contains(null) ? null : [.. points.OfType<Sourced<TidePoint>>()];
    }

    /// <summary>Agencies state the zone and the unit above the table or beside it, where they are not read.</summary>
    private void WarnOfRemarks(Sheet sheet, TableHeader header, DateTimeZone zone)
    {
        var time = header.Columns["time"];
        var height = header.Columns["height"];
        int?[] read = [time.Index, time.TimeIndex, height.Index];
        var lastLine = sheet.Lines.FirstOrDefault(line => line.Number > header.Line.Number) ?? header.Line;
        foreach (var line in sheet.Lines.TakeWhile(line => line.Number <= lastLine.Number))
        {
            var unread = line.FilledColumns.Where(index => line.Number < header.Line.Number || !read.Contains(index));
            var text = string.Join(' ', unread.Select(index => line[index].Text));
            var location = sheet.At(line.Number) with { Value = text };
            if (Zone.IsMatch(text) && ZoneNote.Parse(time.Note) is null)
            {
                findings.Warn(
                    location,
                    $"is not read, so times without an offset are in {zone.Id}; "
                    + "for another zone, write a header such as \"time (UTC+1)\"");
            }

            if (OtherUnit.IsMatch(text) && !Units.Fits(height.Note, ColumnKind.Metres))
            {
                findings.Warn(
                    location,
                    "is not read, so heights without a unit are in metres; "
                    + "for another unit, write a header such as \"height (ft)\"");
            }
        }
    }
}
