using PdfSharp.Drawing;

namespace Bap.Formats.Reports;

/// <summary>
/// A table that runs over as many pages as it needs, with its header on each. Nothing is written
/// before its first row. Measures are in points.
/// </summary>
internal sealed class PdfTable(PdfPages pages, params PdfTable.PdfColumn[] columns)
{
    private const double Padding = 4;
    private const double RowPadding = 2;

    // Enough for "28 Sep 2026 00:00" in the body's font.
    private const double MomentWidth = 92;

    // A row stays on one page, unless it has more lines than this and so would waste much of the page before.
    private const int MostLinesKeptTogether = 8;

    private static readonly PdfStyle HeaderStyle = PdfStyle.Strong with { Brush = XBrushes.White };

    private bool hasHeader;
    private (string Title, string Remark)? pendingBand;

    /// <summary>Of the header, a band, or a row of one line.</summary>
    public static double OneLineHeight => PdfStyle.Body.LineHeight + (2 * RowPadding);

    private double Width => columns.Sum(column => column.Width);

    public static PdfColumn Text(string title, double width) => new(title, width, AlignsRight: false);

    public static PdfColumn Number(string title, double width) => new(title, width, AlignsRight: true);

    /// <summary>A column that is just wide enough for a date and a time.</summary>
    public static PdfColumn Moment(string title) => Text(title, MomentWidth);

    /// <summary>Columns that fill a width by what they hold. If that is too much, only the widest wrap.</summary>
    public static PdfColumn[] FittedColumns(PdfPages pages, string[] titles, List<PdfCell[]> rows, double width)
    {
        var wanted = titles
            .Select((title, index) => rows.Select(row => row[index]).Append(new(title, HeaderStyle)).Max(WidthOf))
            .ToList();
        var sparePerColumn = Math.Max(0, width - wanted.Sum()) / titles.Length;
        var columns = new PdfColumn[titles.Length];
        var widthLeft = width;
        foreach (var (done, (index, own)) in wanted.Index().OrderBy(column => column.Item).Index())
        {
            var evenShare = sparePerColumn > 0 ? width : widthLeft / (titles.Length - done);
            columns[index] = Text(titles[index], Math.Min(own + sparePerColumn, evenShare));
            widthLeft -= columns[index].Width;
        }

        return columns;

        // Rounded up, so that a text surely fits the column that was made for it.
        double WidthOf(PdfCell cell) =>
            Math.Floor(pages.Measure(pages.Printable(cell.Text, cell.Style), cell.Style)) + 1 + (2 * Padding);
    }

    /// <summary>Starts a section that is one table, or a sentence in its place if it will have no rows.</summary>
    public static PdfTable Section(PdfPages pages, string heading, int rowCount, string ifNone, PdfColumn[] columns)
    {
        pages.Heading(heading);
        if (rowCount == 0)
            pages.Paragraph(ifNone, PdfStyle.Body);
        return new PdfTable(pages, columns);
    }

    /// <summary>
    /// A shaded line that opens a group of rows. It is written with the first of them, so it never ends a page.
    /// </summary>
    public void Band(string title, string remark) => pendingBand = (title, remark);

    public double HeightOf(PdfCell[] row) =>
        (row.Zip(columns, Wrap).Max(lines => lines.Count) * PdfStyle.Body.LineHeight) + (2 * RowPadding);

    public void Row(params PdfCell[] cells)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cells.Length, columns.Length);
        var linesByCell = cells.Zip(columns, Wrap).ToList();
        var lineCount = linesByCell.Max(lines => lines.Count);
        var linesKeptTogether = Math.Min(lineCount, MostLinesKeptTogether);
        var bandHeight = pendingBand is null ? 0 : OneLineHeight;
        EnsureRoomAndHeader(bandHeight + (linesKeptTogether * PdfStyle.Body.LineHeight) + (2 * RowPadding));
        WritePendingBand();
        pages.Y += RowPadding;
        for (var line = 0; line < lineCount; line++)
        {
            EnsureRoomAndHeader(PdfStyle.Body.LineHeight);
            WriteLine(linesByCell.Select(lines => line < lines.Count ? lines[line] : ""));
        }

        pages.Y += RowPadding;
        pages.Rule(Width);
    }

    private void WritePendingBand()
    {
        if (pendingBand is not var (title, remark))
            return;

        pages.Fill(PdfColours.Band, 0, pages.Y, Width, OneLineHeight);
        pages.Write(title, PdfStyle.Strong, Padding, pages.Y + RowPadding);
        pages.Write(remark, PdfStyle.Quiet, Width - Padding, pages.Y + RowPadding, endsAtX: true);
        pages.Y += OneLineHeight;
        pendingBand = null;
    }

    /// <summary>A cell for each line.</summary>
    private List<PdfCell> Wrap(PdfCell cell, PdfColumn column)
    {
        var lines = LinesOf(cell.Text, cell.Style);
        return string.IsNullOrEmpty(cell.Detail) ? lines : [.. lines, .. LinesOf(cell.Detail, PdfStyle.Quiet)];

        List<PdfCell> LinesOf(string text, PdfStyle style) =>
            pages.Wrap(text, style, column.Width - (2 * Padding)).ConvertAll(line => new PdfCell(line, style));
    }

    /// <summary>
    /// Starts a new page unless this one has so much room, and writes the header if the page lacks it.
    /// </summary>
    private void EnsureRoomAndHeader(double height)
    {
        var isNewPage = pages.Reserve(height + (hasHeader ? 0 : OneLineHeight));
        if (hasHeader && !isNewPage)
            return;

        hasHeader = true;
        pages.Fill(PdfColours.Navy, 0, pages.Y, Width, OneLineHeight);
        pages.Y += RowPadding;
        WriteLine(columns.Select(column => new PdfCell(column.Title, HeaderStyle)));
        pages.Y += RowPadding;
    }

    private void WriteLine(IEnumerable<PdfCell> cells)
    {
        var x = 0.0;
        foreach (var (cell, column) in cells.Zip(columns))
        {
            var indent = column.AlignsRight ? column.Width - Padding : Padding;
            if (cell.Text != "")
                pages.Write(cell.Text, cell.Style, x + indent, pages.Y, endsAtX: column.AlignsRight);
            x += column.Width;
        }

        pages.Y += PdfStyle.Body.LineHeight;
    }

    internal sealed record PdfColumn(string Title, double Width, bool AlignsRight);

    internal readonly record struct PdfCell(string Text, PdfStyle Style)
    {
        /// <summary>What stands under the text, in grey.</summary>
        public string? Detail { get; init; }

        public static implicit operator PdfCell(string? text) => new(text ?? "", PdfStyle.Body);
    }
}
