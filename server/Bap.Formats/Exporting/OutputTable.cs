namespace Bap.Formats.Exporting;

/// <summary>How a workbook shows the cells of a column.</summary>
internal enum CellFormat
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
internal sealed record OutputColumn(
    string Header, CellFormat Format = CellFormat.Text, int Width = 0, IReadOnlyList<string>? Choices = null)
{
    /// <summary>Whether its header is grey, as that of a column that most people can pass over.</summary>
    public bool IsMuted { get; init; }
}

/// <summary>A table to write to a workbook or to CSV.</summary>
/// <param name="Rows">Each value is null, text, a number, or an instant, a date or a duration of NodaTime's.</param>
internal sealed record OutputTable(string Name, IReadOnlyList<OutputColumn> Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>A cell that says "none". It is no string, because CSV would guard that as it does a formula.</summary>
    public const char Dash = '-';

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
