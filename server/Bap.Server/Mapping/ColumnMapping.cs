using Bap.Formats;

namespace Bap.Server.Mapping;

internal static class ColumnMapping
{
    public static V1.CellTable ToMessage(this CellTable table) => new()
    {
        Columns = { table.Columns.Select(ToMessage) },
        Rows = { table.Rows.Select(cells => new V1.CellRow { Cells = { cells } }) },
    };

    public static V1.ColumnDescription ToMessage(this ColumnDescription column) => new()
    {
        Name = column.Name,
        Kind = ToMessage(column.Kind),
        Aliases = { column.Aliases },
        Hint = column.Hint,
        Example = column.Example,
        Uncommon = column.IsUncommon,
    };

    public static V1.CellDescription ToMessage(this CellDescription cell) => new()
    {
        Column = cell.Column,
        Kind = ToMessage(cell.Kind),
        Label = cell.Label,
        Hint = cell.Hint,
        IfEmpty = cell.IfEmpty,
        Choices = { cell.Choices },
        Text = cell.Text,
        Section = cell.Section,
        SectionUnused = cell.IsSectionUnused,
        Suggestions = { cell.Suggestions },
    };

    private static V1.ColumnKind ToMessage(ColumnKind kind) => kind switch
    {
        ColumnKind.Moment => V1.ColumnKind.Moment,
        ColumnKind.Duration => V1.ColumnKind.Duration,
        ColumnKind.Metres => V1.ColumnKind.Metres,
        ColumnKind.Number => V1.ColumnKind.Number,
        ColumnKind.Choice => V1.ColumnKind.Choice,
        ColumnKind.Berth => V1.ColumnKind.Berth,
        ColumnKind.Periods => V1.ColumnKind.Periods,
        _ => V1.ColumnKind.Text,
    };
}
