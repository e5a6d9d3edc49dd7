using Bap.Formats.Importing;
using Bap.Planning;
using CsvHelper;

namespace Bap.Formats.Tables;

/// <summary>Splits text at commas, semicolons or tabs, whichever its first line has most of.</summary>
internal static class CsvFile
{
    public const int MostColumns = 1_000;

    private const string OpenQuote = "has a cell that starts with a quote but does not end with one; close it, or remove it";

    private static readonly char[] Separators = [',', ';', '\t'];

    public static Table? Read(TextFile file, Findings findings)
    {
        // One line past the most that any table may have is enough to refuse it.
        var lines = Lines(file, findings).Take(1 + Limits.Ships + 1).ToList();
        if (lines.Count > 0)
            return new(file.Name, lines[0], lines[1..]);

        findings.Refuse(new(file.Name, 1), "is not a header; the first line must name the columns");
        return null;
    }

    private static IEnumerable<TableLine> Lines(TextFile file, Findings findings)
    {
        using var reader = CsvReader.FromText(file.Text, new CsvReaderOptions
        {
            Separator = SeparatorOf(file),
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = record =>
            {
                if (record.Reason != CsvMalformedReason.StrayQuote)
                    findings.Refuse(new(file.Name, (int)record.LineNumber), OpenQuote);
            },
        });

        while (reader.Read())
        {
            var place = new Place(file.Name, (int)reader.LineNumber);
            if (reader.FieldCount > MostColumns)
            {
                findings.Refuse(place, $"has more than {MostColumns:N0} cells; remove the columns that are not needed");
                yield break;
            }

            // Two stray quotes make one cell of all the rows between them.
            if (reader.RawRecord.Count((byte)'\n') is > 0 and var breaks)
                findings.Warn(place, $"has a cell that runs on to line {place.Line + breaks}; if these are rows, unquote it");

            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(at => Tidy(reader.GetString(at)))];
            if (cells.Any(cell => cell != ""))
                yield return new(place.Line, cells);
        }
    }

    private static string Tidy(string cell) => cell.Replace('\n', ' ').Replace('\u00A0', ' ').Trim();

    /// <summary>Null leaves it to the reader, which understands the line that Excel takes as a hint.</summary>
    private static char? SeparatorOf(TextFile file) =>
        file.FirstLine.StartsWith("sep=") ? null : Separators.MaxBy(separator => file.FirstLine.Count(separator));
}
