using Bap.Formats.Columns;
using Bap.Formats.Diagnostics;
using Bap.Formats.Headers;
using Bap.Formats.Tables;
using Bap.Formats.Values;

namespace Bap.Formats.Importing;

/// <summary>A workbook with its sheets, or a file of text, which is one sheet unless it is a benchmark.</summary>
internal sealed class OpenedFile(string name, IReadOnlyList<Sheet> sheets, TextFile? text)
{
    public const int MostMegabytes = 32;

    public TextFile? Text => text;

    /// <summary>Null, with a fault, if the file cannot be read. Its content says what kind it is.</summary>
    public static OpenedFile? Open(InputFile file, ImportOptions options, FindingLog findings)
    {
        if (file.Content.Length > MostMegabytes << 20)
        {
            findings.Refuse(
                new(file.Name), $"is larger than {MostMegabytes} MB; split it, or remove the unused columns");
            return null;
        }

        var codePage = options.Encoding is null ? null : TextFile.FindEncoding(options.Encoding);
        if (options.Encoding is not null && codePage is null)
        {
            findings.Refuse(
                SourceLocation.Option("encoding", options.Encoding),
                "is unknown; give a code page such as 1251 or euc-kr");
            return null;
        }

        if (Workbook.Recognises(file.Content))
            return Workbook.Read(file, findings) is { } sheets ? new(file.Name, sheets, text: null) : null;
        return TextFile.Decode(file, codePage, findings) is { } text ? new(file.Name, sheets: [], text) : null;
    }

    public Sheet? SheetNamed(IEnumerable<string> foldedNames) =>
        sheets.FirstOrDefault(sheet => foldedNames.Contains(TextFolding.Fold(sheet.Name)));

    /// <summary>The sheet with such a table. Null, with a fault, if the user has to choose.</summary>
    /// <param name="chosenName">The name that the user gave.</param>
    public Sheet? FindSheet(HeaderMatcher matcher, string? chosenName, FindingLog findings)
    {
        if (text is not null)
            return CsvFile.Read(text, matcher.CountColumns);

        var visible = sheets
            .Where(sheet => !sheet.IsHidden && (sheet.Lines.Count > 0 || sheet.Remarks.Count > 0))
            .ToList();
        var tables = visible.FindAll(sheet => HasTable(sheet, matcher));
        Sheet? found;
        if (chosenName is not null)
            found = sheets.FirstOrDefault(sheet => TextFolding.Same(sheet.Name, chosenName));
        else
            found = OnlyOne(tables) ?? SheetNamed(matcher.Schema.SheetNames) ?? OnlyOne(visible);

        if (found is null)
            findings.Refuse(new(name), WhyNoSheet(matcher.Schema, chosenName, tables, isEmpty: visible.Count == 0));
        return found;
    }

    /// <summary>A sheet of berths beside the ships. It must be called so, or have more than a berth's name.</summary>
    public Sheet? FindBerthSheet(Sheet? ships, HeaderMatcher matcher)
    {
        if (SheetNamed(TableSchema.Berths.SheetNames) is { } named && named != ships)
            return named;

        var candidates = sheets
            .Where(sheet => sheet != ships && !sheet.IsHidden && HasTable(sheet, matcher))
            .Where(sheet => sheet != SheetNamed(TableSchema.Services.SheetNames))
            .Where(sheet => matcher.CountColumns(matcher.FindHeader(sheet)!.Filled.Where(matcher.IsBasic)) > 1);
        return OnlyOne([.. candidates]);
    }

    private static Sheet? OnlyOne(List<Sheet> candidates) => candidates is [var only] ? only : null;

    private static bool HasTable(Sheet sheet, HeaderMatcher matcher)
    {
        if (matcher.FindHeader(sheet) is not { } header || !matcher.IsComplete(header))
            return false;

        // A table of ships has all that one of berths needs: a name.
        return matcher.Schema != TableSchema.Berths
            || !HasTable(sheet, new HeaderMatcher(TableSchema.Ships, new ImportOptions(), new FindingLog()));
    }

    private string WhyNoSheet(TableSchema schema, string? chosenName, List<Sheet> tables, bool isEmpty)
    {
        var names = Excerpt.List((tables.Count > 1 ? tables : sheets).Select(sheet => sheet.Name));
        var remedy = schema == TableSchema.Ships
            ? "choose one with --sheet"
            : $"call the right one \"{schema.SheetNames[0]}\"";
        if (chosenName is not null)
            return $"has no sheet called {chosenName}; it has {names}";
        if (tables.Count > 1)
            return $"has {schema.Subject} on several sheets: {names}; {remedy}";
        if (isEmpty)
            return "is empty";
        return $"has no sheet with a header of {schema.Subject} that bap knows, among {names}; {remedy}";
    }
}
