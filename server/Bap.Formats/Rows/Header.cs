using Bap.Formats.Importing;
using Bap.Formats.Tables;

namespace Bap.Formats.Rows;

/// <summary>Which column of a table holds which field.</summary>
internal sealed class Header(string file, TableLine line, IReadOnlyDictionary<string, int> indexes)
{
    public IReadOnlyDictionary<string, int> Indexes => indexes;

    /// <summary>Null if the line names no column at all, since every row would then be wrong in every way.</summary>
    public static Header? Read(Table table, Columns columns, Findings findings)
    {
        var (file, line, _) = table;
        if (line.Cells.All(title => columns.FieldOf(title) is null))
        {
            findings.Refuse(
                new(file, line.Number, "", Wording.List(line.Cells.Where(title => title != ""))),
                $"is not a header; the first line must name the columns of the {columns.Subject}, such as {string.Join(',', columns.Required)}");
            return null;
        }

        var indexes = new Dictionary<string, int>();
        foreach (var (index, title) in line.Cells.Index())
        {
            var place = new Place(file, line.Number, title == "" ? $"column {index + 1}" : title);
            if (columns.FieldOf(title) is { } field)
            {
                if (!indexes.TryAdd(field, index))
                    findings.Refuse(place, $"heads both column {indexes[field] + 1} and column {index + 1}; remove or rename one");
            }
            else if (title != "")
            {
                var hint = columns.Nearest(title) is { } near ? $"; did you mean {near}?" : "";
                findings.Warn(place, $"is not a column of {columns.Subject}, and is ignored{hint}");
            }
            else if (table.Lines.Any(row => row.Cells.ElementAtOrDefault(index) is not (null or "")))
            {
                findings.Warn(place, "has no header, and is ignored");
            }
        }

        foreach (var field in columns.Required.Except(indexes.Keys.Select(field => field.Split('@')[0])))
        {
            var near = line.Cells.FirstOrDefault(title => columns.FieldOf(title) is null && columns.Nearest(title) == field);
            findings.Refuse(new(file, line.Number, field), $"is missing from the header; {(near is null ? "add this column" : $"rename \"{near}\" to {field}")}");
        }

        return new(file, line, indexes);
    }

    public Place PlaceOf(string field) => new(file, line.Number, indexes.TryGetValue(field, out var index) ? line.Cells[index] : field);
}
