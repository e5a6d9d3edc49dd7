namespace Bap.Formats.Exporting;

internal enum Holds
{
    Text,
    Moment,
    Date,
    Duration,
    Number,
    Money,
}

/// <param name="Width">In characters.</param>
/// <param name="Choices">What a spreadsheet offers in a list.</param>
internal sealed record OutColumn(string Header, Holds Holds = Holds.Text, int Width = 0, string[]? Choices = null);

/// <summary>A table on its way to a workbook or to CSV.</summary>
/// <param name="Rows">Each value is null, text, a number, or an instant, a date or a duration of NodaTime's.</param>
internal sealed record OutTable(string Name, IReadOnlyList<OutColumn> Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>The value that bars a berth to a ship. As text it would be guarded like a formula.</summary>
    public const char Barred = '-';

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
