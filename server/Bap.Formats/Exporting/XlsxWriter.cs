using System.Drawing;
using System.Text.RegularExpressions;
using Bap.Planning.Model;
using NodaTime;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace Bap.Formats.Exporting;

/// <summary>
/// Writes tables as the sheets of a workbook. Text is stored as text, so none is ever run as a formula.
/// </summary>
internal sealed partial class XlsxWriter(Spreadsheet book, DateTimeZone zone)
{
    private const int LongestText = 32_767;

    // In characters.
    private const int WidestForHeader = 40;
    private const int HeaderPadding = 3;

    // An import takes earlier dates for lengths of time in a clock's format.
    private const int FirstYear = 1906;

    private static readonly Dictionary<CellFormat, (string Format, int Width)> NumberFormats = new()
    {
        [CellFormat.Text] = ("@", 12),
        [CellFormat.Moment] = ("yyyy-mm-dd hh:mm", 18),
        [CellFormat.Date] = ("yyyy-mm-dd", 12),
        [CellFormat.Duration] = ("[h]:mm", 10),
        [CellFormat.Number] = ("General", 9),
        [CellFormat.Money] = ("#,##0.00", 13),
    };

    private static readonly Color HeaderColour = Color.FromArgb(0xDD, 0xE7, 0xF1);
    private static readonly Color MutedHeaderColour = Color.FromArgb(0xEE, 0xEE, 0xEE);

    private readonly Dictionary<string, StyleId> styles = [];
    private readonly List<string> warnings = [];

    // What XML cannot hold, and what would be mistaken for the escape that stands in for it.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape { get; }

    public static async Task<Export> WriteAsync(IEnumerable<OutputTable> tables, DateTimeZone zone)
    {
        using var content = new MemoryStream();
        await using var book = await Spreadsheet.CreateNewAsync(content);
        var writer = new XlsxWriter(book, zone);
        foreach (var table in tables)
            await writer.AddAsync(table);
        await book.FinishAsync();
        return new(content.ToArray(), [.. writer.warnings.Distinct()]);
    }

    private async Task AddAsync(OutputTable table)
    {
        warnings.AddRange(table.Warnings);
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (index, column) in table.Columns.Index())
        {
            var (format, width) = NumberFormats[column.Format];
            var headerWidth = Math.Min(WidestForHeader, column.Header.Length + HeaderPadding);
            layout.Column(index + 1).Width = Math.Max(Math.Max(width, column.Width), headerWidth);
            layout.Column(index + 1).DefaultStyle = new Style { Format = NumberFormat.Custom(format) };
        }

        await book.StartWorksheetAsync(table.Name, layout);
        var heading = book.AddStyle(new Style { Font = { Bold = true }, Fill = { Color = HeaderColour } });
        var muted = book.AddStyle(new Style { Fill = { Color = MutedHeaderColour } });
        var headers = table.Columns.Select(one => new StyledCell(Escape(one.Header), one.IsMuted ? muted : heading));
        await book.AddRowAsync(headers.ToArray());
        foreach (var row in table.Rows)
            await book.AddRowAsync(row.Select((value, index) => CellOf(value, table.Columns[index])).ToArray());

        foreach (var (index, column) in table.Columns.Index())
        {
            if (column.Choices is not { } choices)
                continue;
            var letter = SpreadsheetUtility.GetColumnName(index + 1);
            book.AddDataValidation($"{letter}2:{letter}{Limits.Ships + 1}", DataValidation.ListValues(choices));
        }
    }

    private StyledCell CellOf(object? value, OutputColumn column) => value switch
    {
        null => new("", StyleOf(column.Format)),
        Instant moment when moment.InZone(zone) is { Year: >= FirstYear } local && !CellText.IsRepeated(moment, zone) =>
            new(local.ToDateTimeUnspecified(), StyleOf(CellFormat.Moment, local.Second != 0)),
        LocalDate { Year: >= FirstYear } date => new(date.ToDateTimeUnspecified(), StyleOf(CellFormat.Date)),
        Duration time when time >= Duration.Zero =>
            new(time.TotalDays, StyleOf(CellFormat.Duration, time.Seconds != 0)),
        decimal or double or int or long => new(
            Convert.ToDouble(value),
            StyleOf(column.Format == CellFormat.Money ? CellFormat.Money : CellFormat.Number)),
        _ => new(Escape(WithinCellLimit(CellText.Of(value, zone), column)), StyleOf(CellFormat.Text)),
    };

    private StyleId StyleOf(CellFormat cellFormat, bool hasSeconds = false)
    {
        var format = NumberFormats[cellFormat].Format + (hasSeconds ? ":ss" : "");
        if (!styles.ContainsKey(format))
            styles[format] = book.AddStyle(new Style { Format = NumberFormat.Custom(format) });
        return styles[format];
    }

    /// <summary>
    /// Half a list would import as if it were whole, so what does not fit becomes a value that no import takes.
    /// </summary>
    private string WithinCellLimit(string text, OutputColumn column)
    {
        if (text.Length <= LongestText)
            return text;

        warnings.Add(
            $"a value under {column.Header} is left out, because a cell holds only {LongestText:N0} characters");
        return "#too long for a cell";
    }

    private static string Escape(string text) => NeedsEscape.Replace(text, match => $"_x{(int)match.Value[0]:X4}_");
}
