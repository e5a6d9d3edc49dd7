using System.Text;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Tables;
using Bap.Formats.Values;
using Bap.TypedTimes;
using NodaTime;

namespace Bap.Formats.Rows;

/// <summary>The filled cells of one row of a table or a form, by the names of their columns.</summary>
internal sealed class InputRow(IReadOnlyDictionary<string, SheetCell> cells, FindingLog findings)
{
    /// <summary>Ends the key of the cell that has a moment's time of day.</summary>
    public const string TimeSuffix = " time";

    // No value is near this long, and the regular expressions that read values would be slow on a huge cell.
    private const int LongestValue = 100;

    public SourceLocation Location { get; init; } = new("");

    /// <summary>Null for a row that is in no table.</summary>
    public TableHeader? Header { get; init; }

    public ValueConventions Conventions { get; init; } = new();

    /// <summary>What typed times count from. Null in a file, which must mean the same on any day.</summary>
    public Instant? Now { get; init; }

    /// <summary>The columns in which a typed time is one that has passed.</summary>
    public IReadOnlyList<string> PastColumns { get; init; } = [];

    public IEnumerable<string> FilledColumns => cells.Keys;

    /// <summary>Null if the cell is empty or absent.</summary>
    public string? Text(string column) => cells.TryGetValue(column, out var cell) ? cell.Text : null;

    /// <summary>The default if the cell is empty, or, with a fault, if the parser throws a FormatException.</summary>
    public T? Read<T>(string column, Func<string, T?> parse)
    {
        try
        {
            return Text(column) is { } text ? parse(text) : default;
        }
        catch (AmbiguousValueException ambiguity)
        {
            RefuseColumn(column, ambiguity.Message);
            findings.SuppressFaultsAt(LocationOf(column));
        }
        catch (FormatException error)
        {
            Refuse(column, error.Message);
        }

        return default;
    }

    /// <param name="pick">Picks the number out of a cell that holds more.</param>
    public decimal? Metres(string column, Func<string, string>? pick = null) => ReadValue(
        column, text => NumberParser.Metres(pick?.Invoke(text) ?? text, NoteOf(column), DecimalMarkOf(column)));

    /// <summary>In metres. No water rises by thousands, unless of millimetres, so 1.234 has decimals.</summary>
    public decimal? WaterLevel(string column) => ReadValue(column, text =>
    {
        var isInMillimetres = text.EndsWith("mm", StringComparison.OrdinalIgnoreCase)
            || Units.NameOf(NoteOf(column), ColumnKind.Metres) == "millimetres";
        char? ownMark = text.Contains(',') ? ',' : '.';
        return NumberParser.Metres(text, NoteOf(column), DecimalMarkOf(column) ?? (isInMillimetres ? null : ownMark));
    });

    public decimal? Amount(string column) =>
        ReadValue(column, text => NumberParser.Amount(text, DecimalMarkOf(column)));

    public int? Count(string column) => ReadValue(column, text => NumberParser.Count(text, DecimalMarkOf(column)));

    public Duration? Duration(string column) =>
        ReadValue(column, text => DurationParser.Parse(text, NoteOf(column), DecimalMarkOf(column)));

    public Instant? Moment(string column, DateTimeZone zone) => ReadValue(column, text =>
        Typed(column, text, zone) ?? MomentParser.Parse(
            text,
            ZoneNote.Parse(NoteOf(column)) ?? zone,
            Conventions,
            warning => Warn(column, warning),
            time: Text(column + TimeSuffix) ?? ""));

    /// <summary>A time such as <c>Thu 06:30</c> or <c>+2h</c>. Null for other text, and in a file.</summary>
    public Instant? Typed(string column, string text, DateTimeZone zone) => Now is { } now
        ? new TypedTime(zone, now).ParseUndated(text, PastColumns.Contains(column) ? Tense.Past : Tense.Future)
        : null;

    /// <summary>What the column's header says of its unit or its time zone.</summary>
    public string NoteOf(string column) => Header?.Columns.GetValueOrDefault(column)?.Note ?? "";

    public void Warn(string column, string message) => findings.Warn(LocationOf(column), message);

    public void Refuse(string column, string message) => findings.Refuse(LocationOf(column), message);

    public bool IsRefused(string column) => findings.IsRefused(LocationOf(column));

    /// <summary>For a fault that would be the same in every row.</summary>
    public void RefuseColumn(string column, string message) =>
        findings.Refuse(Header?.LocationOf(column) ?? LocationOf(column), message);

    /// <summary>A missing column is located in the header, so that it is reported once for all rows.</summary>
    public SourceLocation LocationOf(string column)
    {
        if (Header is not null && Header.Missing.Contains(column))
            return Header.LocationOf(column);
        return Location with
        {
            Column = Header?.LocationOf(column).Column ?? column,
            Value = $"{Text(column)} {Text(column + TimeSuffix)}".Trim(),
        };
    }

    /// <summary>Text that was copied from a web page or a mail may hold characters that cannot be seen.</summary>
    public static string Normalize(string text) => Ascii.IsValid(text)
        ? text
        : string.Concat(text.Where(letter => !NameKey.IsFormat(letter)).Select(ToHalfWidth)).Trim();

    // East Asian keyboards type digits and punctuation at full width.
    private static char ToHalfWidth(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    /// <summary>Null also for a dash, and for words such as "TBA".</summary>
    private T? ReadValue<T>(string column, Func<string, T> parse)
        where T : struct
    {
        if (Text(column) is not { } text || text is "-" or "–" or "—")
            return null;
        if (text.ToLowerInvariant() is "n/a" or "na" or "n/d" or "tba" or "tbc" or "tbd" or "?")
        {
            Warn(column, "is taken as empty");
            return null;
        }

        if (text.Length > LongestValue)
        {
            Refuse(column, "is far too long for a value");
            return null;
        }

        return Read<T?>(column, cell => parse(Normalize(cell)));
    }

    private char? DecimalMarkOf(string column) => cells[column].IsNumber ? '.' : Conventions.DecimalMark;
}
