using System.Text.RegularExpressions;
using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Tables;
using Bap.Formats.Values;

namespace Bap.Formats.Rows;

/// <summary>Finds the header of a sheet, and makes rows of the lines below it.</summary>
internal sealed partial class TableReader(Sheet sheet, TableSchema schema, FindingLog findings)
{
    // A line with fewer different cells is more likely a heading than a header.
    private const int FewestHeaderCells = 3;

    [GeneratedRegex(@"^(grand |sub ?)?(totals?|totais|totales|soma|suma|sum)\b")]
    private static partial Regex Total { get; }

    /// <summary>Null, with a fault, if the sheet has no header or too many rows.</summary>
    public static InputTable? Read(Sheet sheet, HeaderMatcher matcher, ImportOptions options, FindingLog findings)
    {
        foreach (var fault in sheet.Remarks.Where(remark => remark.IsFault))
            findings.Refuse(sheet.At(fault.LineNumber), fault.Message);
        foreach (var warning in sheet.Remarks.Where(remark => !remark.IsFault))
            findings.Warn(sheet.At(warning.LineNumber), warning.Message);

        var reader = new TableReader(sheet, matcher.Schema, findings);
        if (matcher.FindHeader(sheet) is { } headerLine)
            return reader.ReadRows(new TableHeader(sheet, headerLine, matcher, findings), options);

        reader.RefuseUnknownHeader();
        return null;
    }

    private static bool LooksLikeData(Line line, Line header)
    {
        var fillsMostColumns = 2 * line.Filled.Distinct().Count() > header.Filled.Count();
        return fillsMostColumns && line.Filled.Count(text => text.Any(char.IsAsciiDigit)) > 1;
    }

    /// <summary>What a line is if it is no row of data, or else null.</summary>
    private static string? DescribeNonData(Line line, bool isFirst, TableHeader header)
    {
        var arrivals = header.Columns.Values.Where(one => TableSchema.Arrivals.Contains(one.Column.Name)).ToList();
        if (IsTotal(line, header, arrivals))
            return "a line of totals";
        if (line.Filled.SequenceEqual(header.Line.Filled))
            return "the header again";

        // A berth may be called "M", so there only a line without a name can be one of units.
        var hasName = header.Columns.TryGetValue("name", out var name) && line[name.Index].Text != "";
        if (isFirst && (arrivals.Count > 0 || !hasName) && header.TryAddSecondLine(line))
            return "a line of units or subtitles";
        return null;
    }

    // A ship may be called TOTAL SPIRIT, but it has an arrival; and whatever bap wrote has an id.
    private static bool IsTotal(Line line, TableHeader header, List<MappedColumn> arrivals)
    {
        var firstCell = TextFolding.Fold(line.Filled.First());
        var total = Total.Match(firstCell);
        var hasId = header.Columns.TryGetValue(IdColumn.Name, out var id) && line[id.Index].Text != "";
        if (hasId || !total.Success)
            return false;
        return arrivals.Count == 0
            ? total.Length == firstCell.Length
            : !arrivals.Exists(arrival => MomentParser.HasDigitsOfDate(line[arrival.Index].Text));
    }

    private static Dictionary<string, SheetCell> FilledCells(Line line, TableHeader header)
    {
        var cells = new Dictionary<string, SheetCell>();
        foreach (var (key, mapped) in header.Columns.Where(pair => line[pair.Value.Index].Text != ""))
        {
            cells[key] = line[mapped.Index];
            if (mapped.TimeIndex is { } timeIndex && line[timeIndex].Text != "")
                cells[key + InputRow.TimeSuffix] = line[timeIndex];
        }

        return cells;
    }

    private void RefuseUnknownHeader()
    {
        var likeliest = sheet.Lines
            .Take(Sheet.HeaderWithin)
            .MaxBy(line => Math.Min(FewestHeaderCells, line.Filled.Distinct().Count())) ?? new Line(0, []);
        var unread = likeliest.Filled.Select(text => new ColumnReading(text, Field: "", Unit: ""));
        findings.Readings.Add(ReadingOf(likeliest, unread));

        var names = string.Join(", ", schema.Names.Take(3));
        findings.Refuse(
            Quoting(likeliest),
            $"is no header that bap knows; call the columns {names}, or name each with --column FIELD=HEADER");
    }

    private InputTable? ReadRows(TableHeader header, ImportOptions options)
    {
        var top = header.Line;
        var below = sheet.Lines.Where(line => line.Number > top.Number).ToList();
        if (below.Count > schema.MostRows)
        {
            findings.Refuse(sheet.At(), $"has more than {schema.MostRows:N0} {schema.Subject}; split it up");
            return null;
        }

        foreach (var line in sheet.Lines.Where(line => line.Number < top.Number && LooksLikeData(line, top)))
            findings.Warn(sheet.At(line.Number), $"stands above the header in line {top.Number}, and is left out");

        var lines = DataLines(below, header);
        var conventions = ConventionDetector.Detect(sheet, header, lines, options, findings);
        var wanted = schema == TableSchema.Ships ? RowFilter.Keep(lines, header, options.Where, findings) : lines;
        var bySkipped = wanted
            .Select(line => RowOf(line, header, conventions))
            .ToLookup(row => findings.SkippedLines.Contains(row.Location));
        findings.Readings.Add(ReadingOf(top, header.Readings) with
        {
            DateOrder = conventions.DateOrder,
            Rows = wanted.Count,
            RowsFilteredOut = lines.Count - wanted.Count,
        });
        return new InputTable(header, Rows: [.. bySkipped[false]], SkippedRows: [.. bySkipped[true]]);
    }

    private List<Line> DataLines(List<Line> lines, TableHeader header)
    {
        List<Line> data = [];
        foreach (var line in lines)
        {
            if (DescribeNonData(line, isFirst: line == lines[0], header) is { } what)
                findings.Warn(Quoting(line), $"is {what}, and is left out");
            else
                data.Add(line);
        }

        return data;
    }

    private InputRow RowOf(Line line, TableHeader header, ValueConventions conventions)
    {
        // In text, a cell too many or too few may have moved those after it into the wrong columns.
        var location = sheet.At(line.Number);
        var expected = header.Line.Width;
        if (line.Width > expected)
        {
            findings.Refuse(
                location, $"has {line.Width} cells, but the header has {expected}; quote values that hold a separator");
        }
        else if (header.Line.FilledColumns[^1] >= line.Width)
        {
            findings.Warn(location, $"has only {line.Width} of {expected} cells; the last are taken as empty");
        }

        return new InputRow(FilledCells(line, header), findings)
        {
            Location = location,
            Header = header,
            Conventions = conventions,
        };
    }

    private SourceLocation Quoting(Line line) => sheet.At(line.Number) with { Value = Excerpt.List(line.Filled) };

    private TableReading ReadingOf(Line header, IEnumerable<ColumnReading> columns) => new(
        sheet.File, sheet.Name, schema.Subject, sheet.Format, header.Number, [.. columns],
        DateOrder: null, Rows: 0, RowsFilteredOut: 0);
}
