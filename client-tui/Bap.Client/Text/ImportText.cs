using Bap.V1;

namespace Bap.Client.Text;

/// <summary>Says what an import understood.</summary>
public static class ImportText
{
    /// <summary>Where a table is, and how it was read.</summary>
    public static string Heading(TableReading table)
    {
        var line = table.Sheet is "" ? "line" : "row";
        string[] facts =
        [
            $"{table.Kind}: {Path.GetFileName(table.File)}{(table.Sheet is "" ? "" : $", sheet {table.Sheet}")}",
            table.Format,
            $"{Numbers.Count(table.RowCount, "row")} under the header in {line} {table.HeaderLine}",
            table.FilteredRowCount > 0 ? $"{table.FilteredRowCount:N0} more filtered out" : "",
            table.DateOrder switch
            {
                DateOrder.DayFirst => "day first",
                DateOrder.MonthFirst => "month first",
                _ => "",
            },
        ];
        return string.Join("; ", facts.Where(fact => fact is not ""));
    }

    /// <summary>The columns that were read, each with what it was read as.</summary>
    public static IEnumerable<(string Header, string Meaning)> Columns(TableReading table) =>
        from column in table.Columns
        where column.Field is not ""
        select (column.Header, column.Unit is "" ? column.Field : $"{column.Field}, in {column.Unit}");

    /// <summary>Null if every column was read.</summary>
    public static string? Unread(TableReading table)
    {
        var headers = table.Columns.Where(column => column.Field is "").Select(column => column.Header).ToList();
        return headers.Count > 0 ? $"Not read: {string.Join(", ", headers)}" : null;
    }

    /// <summary>Whether the table says everything in bap's own words, so that there was nothing to interpret.</summary>
    public static bool IsLiteral(TableReading table) =>
        table is { Sheet: "", HeaderLine: 1, FilteredRowCount: 0, DateOrder: DateOrder.Unspecified }
        && table.Columns.All(column => column.Header == column.Field);

    /// <summary>The last thing that the ship is known to have done. Null if it is still expected.</summary>
    public static string? Progress(Ship ship) => ship switch
    {
        { ActualEnd: not null } => "sailed",
        { ActualStart: not null } => "berthed",
        { HasArrived: true } => "arrived",
        _ => null,
    };

    public static string TerminalPlan(Plan plan, Instance instance)
    {
        var inHistory = instance.Ships.Count(ship => ship.ActualEnd?.Seconds <= plan.HistoryEnd?.Seconds);
        var ships = $"{plan.Visits.Count:N0} of the {Numbers.Count(instance.ShipCount - inHistory, "ship")}";
        var broken = plan.BrokenRules.Count;
        var rules = broken == 0 ? "breaks no rule" : $"has {Numbers.Count(broken, "broken rule")}";
        var kept = plan.Id is "" ? "" : $" It is kept as plan {plan.Id}.";
        return $"The terminal's own plan has {ships}, costs {Numbers.Cost(plan.Cost.Total)} and {rules}.{kept}";
    }
}
