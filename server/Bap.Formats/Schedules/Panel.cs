using Bap.Formats.Reports;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>A short list on a page that has several.</summary>
/// <param name="Things">What its rows are, in the plural.</param>
/// <param name="Share">Its part of the room against other panels', if not all rows fit.</param>
internal sealed record Panel(string Things, string[] Titles, List<PdfCell[]> Rows, int Share = 1);

/// <summary>A panel at one width, with as many of its first rows as are to be shown.</summary>
internal sealed class MeasuredPanel
{
    // No page holds more, so the others are not measured.
    private const int MostRows = 120;

    private readonly PdfPages pages;
    private readonly Panel panel;
    private readonly double width;
    private readonly PdfColumn[] columns;
    private readonly List<double> rowHeights;

    public MeasuredPanel(PdfPages pages, Panel panel, double width)
    {
        this.pages = pages;
        this.panel = panel;
        this.width = width;
        var rows = panel.Rows.Take(MostRows).ToList();
        columns = FittedColumns(pages, panel.Titles, rows, width);
        rowHeights = rows.ConvertAll(new PdfTable(pages, columns).HeightOf);
    }

    public int Shown => rowHeights.Count;

    /// <summary>The height of its rows for each of its shares.</summary>
    public double Usage => rowHeights.Sum() / panel.Share;

    /// <summary>Such as <c>3 of 20 movements</c>. Null if it shows all.</summary>
    public string? LeftOut =>
        Shown < panel.Rows.Count ? $"{panel.Rows.Count - Shown:N0} of {panel.Rows.Count:N0} {panel.Things}" : null;

    public void LeaveOutLastRow() => rowHeights.RemoveAt(Shown - 1);

    /// <summary>Of the rows from the first up to the end, which is not among them, as they would be drawn.</summary>
    public double HeightOf(int first, int end)
    {
        var table = first < end ? OneLineHeight + rowHeights[first..end].Sum() : 0;
        return HasLastLine(end) ? table + OneLineHeight : table;
    }

    public void Draw(int first, int end)
    {
        var table = new PdfTable(pages, columns);
        foreach (var row in panel.Rows[first..end])
            table.Row(row);
        if (!HasLastLine(end))
            return;

        var style = LeftOut is null ? PdfStyle.Quiet : PdfStyle.Alarm;
        var text = LeftOut is null ? $"No {panel.Things}." : $"No room for {LeftOut}.";
        pages.Write(pages.OneLine(text, style, width), style, 0, pages.Y + OneLineHeight - style.LineHeight);
        pages.Y += OneLineHeight;
    }

    private bool HasLastLine(int end) => end == Shown && (Shown == 0 || LeftOut is not null);
}
