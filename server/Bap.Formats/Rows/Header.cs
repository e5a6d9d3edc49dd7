using Bap.Formats.Importing;
using Bap.Formats.Tables;

namespace Bap.Formats.Rows;

/// <summary>Which column of a table holds which field.</summary>
/// <param name="Missing">The required fields that no column holds.</param>
internal sealed record Header(
    string File, TableLine Line, IReadOnlyDictionary<string, int> Indexes, IReadOnlyList<string> Missing)
{
    /// <summary>Null if the line names no column at all, since every row would then be wrong in every way.</summary>
    public static Header? Read(Table table, Columns columns, Findings findings)
    {
        var (file, line, _) = table;
        if (line.Cells.All(title => columns.FieldOf(title) is null))
        {
            findings.Refuse(
                new(file, line.Number, "", Wording.List(line.Cells.Where(title => title != ""))),
                $"is not a header; the first line must name the columns, such as {string.Join(',', columns.Names.Take(3))}");
            return null;
        }

        var indexes = Match(table, columns, findings);
        var missing = columns.Required.Except(indexes.Keys.Select(field => field.Split('@')[0])).ToList();
        foreach (var field in missing)
        {
            var near = line.Cells.FirstOrDefault(title => columns.FieldOf(title) is null && columns.Nearest(title) == field);
            var hint = near is null ? "" : $", or rename \"{Wording.Shorten(near)}\" if that is the one";
            findings.Refuse(new(file, line.Number, field), $"is missing from the header; add this column{hint}");
        }

        return new(file, line, indexes, missing);
    }

    public Place PlaceOf(string field) =>
        new(File, Line.Number, Indexes.TryGetValue(field, out var index) ? Line.Cells[index] : field);

    private static Dictionary<string, int> Match(Table table, Columns columns, Findings findings)
    {
        var (file, line, rows) = table;
        var indexes = new Dictionary<string, int>();
        foreach (var (index, title) in line.Cells.Index())
        {
            var place = new Place(file, line.Number, title == "" ? $"column {index + 1}" : title);
            if (columns.FieldOf(title) is { } field)
            {
                if (!indexes.TryAdd(field, index))
                    findings.Refuse(place, $"heads both column {indexes[field] + 1} and column {index + 1}; remove one");
            }
            else if (title != "")
            {
                var hint = columns.Nearest(title) is { } near ? $"; did you mean {near}?" : "";
                findings.Warn(place, $"is not a column of {columns.Subject}, and is ignored{hint}");
            }
            else if (rows.Any(row => row.Cells.ElementAtOrDefault(index) is not (null or "")))
            {
                findings.Warn(place, "has no header, and is ignored");
            }
        }

        return indexes;
    }
}
