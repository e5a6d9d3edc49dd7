using System.Text.RegularExpressions;
using Bap.Formats.Columns;
using Bap.Formats.Values;

namespace Bap.Formats.Headers;

/// <summary>Which part of a moment a column holds.</summary>
internal enum MomentPart
{
    Whole,
    Date,
    Time,
}

/// <summary>What the text above a column means.</summary>
/// <param name="Berth">For a ship's value at one berth: that berth's name, as written.</param>
/// <param name="Note">What stands in brackets, or names a unit or a time zone.</param>
internal sealed partial record ColumnTitle(
    ImportColumn Column, string Note, MomentPart Part = MomentPart.Whole, string? Berth = null)
{
    private const int LongestTitle = 400;

    private static readonly HashSet<string> FillerWords =
    [
        "of", "the", "in", "per", "no", "number", "estimated", "expected", "planned", "scheduled", "actual", "max",
        "maximum", "local", "lt", "de", "do", "da", "del", "la", "el", "em", "en", "por", "prevista", "previsto",
        "estimada", "estimado", "programada", "programado", "maximo", "maxima", "total", "numero",
    ];

    private static readonly HashSet<string> DateWords = ["date", "day", "data", "dia", "fecha"];
    private static readonly HashSet<string> TimeWords = ["time", "hour", "hora", "horario", "tempo", "tiempo"];

    /// <summary>The column's name in messages and in <c>--column</c>.</summary>
    public string Key => Berth is not null ? $"{Column.Name}@{Berth}" : Column.Name;

    [GeneratedRegex(@"\s*[(\[](?<note>[^()\[\]]*)[)\]]")]
    private static partial Regex Brackets { get; }

    [GeneratedRegex(@"\b(d|m){1,2}[/.-](d|m){1,2}[/.-](y|a){1,4}\b( hh?:mm(:ss)?)?", RegexOptions.IgnoreCase)]
    private static partial Regex DatePattern { get; }

    /// <summary>Null if it is no header that the schema has. A guess could load a file wrongly.</summary>
    public static ColumnTitle? Read(string text, TableSchema schema)
    {
        if (text.Length > LongestTitle || !text.Any(char.IsLetter))
            return null;
        if (text.Split('@', 2, StringSplitOptions.TrimEntries) is [var start, [_, ..] berth])
        {
            var title = Read(start, schema);
            var isPerBerth = title is not null && schema.PerBerthNames.Contains(title.Column.Name);
            return isPerBerth ? title! with { Berth = berth } : null;
        }

        var note = NoteIn(text);
        var words = TextFolding.Words(DatePattern.Replace(WithoutNotes(text), " "));
        var found = schema.Find(string.Join(' ', words)) is { } exact
            ? new ColumnTitle(words is [_] ? TimeMeant(words, note, schema) ?? exact : exact, note)
            : ReadWithUnit(words, schema) ?? ReadWithFillers(words, note, schema);
        return found is not null && StandsOverNumbers(found, text, words) ? null : found;
    }

    public static string NoteIn(string text) => ZoneNote.Universal.Match(text) is { Success: true } zone
        ? zone.Value.Trim()
        : Brackets.Match(text).Groups["note"].Value.Trim();

    public static bool SaysOnlyDateOrTime(string text) =>
        TextFolding.Words(text) is [_, ..] words && words.All(IsDateOrTimeWord);

    /// <summary>Whether it just says "time", which makes it the time of day of the column before.</summary>
    public static bool SaysOnlyTime(string text) =>
        TextFolding.Words(WithoutNotes(text)) is [var only] && TimeWords.Contains(only);

    /// <summary>The order that a header such as "Arrival (d/m/y)" spells out.</summary>
    public static DateOrder? OrderIn(string text)
    {
        if (DatePattern.Match(text) is not { Success: true } match)
            return null;
        return match.Value[0] is 'd' or 'D' ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    private static string WithoutNotes(string text) => ZoneNote.Universal.Replace(Brackets.Replace(text, " "), " ");

    private static bool IsDateOrTimeWord(string word) => DateWords.Contains(word) || TimeWords.Contains(word);

    /// <summary>"Service (h)" is a duration, and "Line no." counts the rows.</summary>
    private static bool StandsOverNumbers(ColumnTitle title, string text, string[] words)
    {
        if (title.Column == DescriptiveColumns.Line)
            return text.Contains('#') || words.Any(word => word is "no" or "number" or "numero");
        return title.Column.IsDescriptive && Units.IsKnown(TextFolding.Fold(title.Note));
    }

    /// <summary>Reads a header that ends with its unit, such as "Stay hours".</summary>
    private static ColumnTitle? ReadWithUnit(string[] words, TableSchema schema)
    {
        if (words is not [_, .., var unit] || !Units.IsKnown(unit))
            return null;

        var column = ColumnMeant(words[..^1], schema);
        return column is not null && Units.Fits(unit, column.Kind) ? new ColumnTitle(column, unit) : null;
    }

    /// <summary>Reads a header with more words, such as "Expected date of arrival".</summary>
    private static ColumnTitle? ReadWithFillers(string[] words, string note, TableSchema schema)
    {
        if ((TimeMeant(words, note, schema) ?? ColumnMeant(words, schema)) is not { } column)
            return null;

        var saysDate = words.Any(DateWords.Contains);
        var saysTime = words.Any(TimeWords.Contains);
        var title = new ColumnTitle(column, note);
        return column.Kind switch
        {
            ColumnKind.Moment when saysDate == saysTime => title,
            ColumnKind.Moment => title with { Part = saysDate ? MomentPart.Date : MomentPart.Time },

            // "Handling time" is a duration, but "hora" is always a time of day.
            ColumnKind.Duration => saysDate || words.Contains("hora") ? null : title,
            _ => saysDate || saysTime ? null : title,
        };
    }

    private static List<string> WithoutFillers(string[] words) =>
        [.. words.Where(word => !FillerWords.Contains(word) && !IsDateOrTimeWord(word))];

    private static ImportColumn? TimeMeant(string[] words, string note, TableSchema schema) =>
        ActualTimes.ColumnMeant(WithoutFillers(words), [.. words, .. TextFolding.Words(note)], schema);

    private static ImportColumn? ColumnMeant(string[] allWords, TableSchema schema)
    {
        var words = WithoutFillers(allWords);
        if (schema.Find(string.Join(' ', words)) is { } column)
            return column;

        // In a tide table, "Date" and "Hora" need no other word.
        if (words.Count == 0 && allWords.Any(IsDateOrTimeWord))
            return schema.Find("time");

        // "Nome do navio", or a header in two languages, says the same thing twice.
        return words.Select(schema.Find).Distinct().ToList() switch
        {
            [{ } only] => only,
            [{ Name: "length" }, { Name: "draft" }] => schema.Find("length draft"),
            _ => null,
        };
    }
}
