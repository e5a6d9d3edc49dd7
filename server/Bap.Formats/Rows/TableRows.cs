using Bap.Formats.Importing;
using Bap.Formats.Tables;

namespace Bap.Formats.Rows;

/// <summary>Keys the lines of a table by the fields that its header names.</summary>
internal static class TableRows
{
    public static IReadOnlyList<Row>? Read(Table table, Columns columns, Findings findings)
    {
        if (Header.Read(table, columns, findings) is not { } header)
            return null;
        if (table.Lines.Count > columns.MostRows)
        {
            findings.Refuse(new(table.File), $"has more than {columns.MostRows:N0} {columns.Subject}; split it up");
            return null;
        }

        foreach (var line in table.Lines)
            CheckWidth(line, table, findings);

        return [.. table.Lines.Select(RowOf)];

        Row RowOf(TableLine line) => new(Cells(line, header), findings) { Place = new(table.File, line.Number), Header = header };
    }

    // A cell too many or too few may have moved those after it into the wrong columns.
    private static void CheckWidth(TableLine line, Table table, Findings findings)
    {
        var (place, cells, titles) = (new Place(table.File, line.Number), line.Cells.Count, table.Header.Cells);
        if (cells > titles.Count)
            findings.Refuse(place, $"has {cells} cells, but the header has {titles.Count}; quote values that hold a separator");
        else if (titles.Skip(cells).Any(title => title != ""))
            findings.Warn(place, $"has only {cells} of {titles.Count} cells; the last are taken as empty");
    }

    private static Dictionary<string, string> Cells(TableLine line, Header header) =>
        header.Indexes.Where(column => line.Cells.ElementAtOrDefault(column.Value) is not (null or ""))
            .ToDictionary(column => column.Key, column => line.Cells[column.Value]);
}
