using Bap.Tui.Drawing;

namespace Bap.Tui.Widgets;

/// <summary>Makes columns, lays them out and paints rows in them.</summary>
internal static class Columns
{
    private const int Spacing = 2;

    /// <summary>A right-aligned column that sorts by its number. A row without one is empty, and sorts first.</summary>
    public static Column<T> Numeric<T>(string title, int width, Func<T, double?> number, Func<double, string> format) =>
        new(title, width, row => number(row) is { } value ? format(value) : "")
        {
            SortValue = row => number(row) ?? double.MinValue,
            AlignsRight = true,
        };

    public static Column<T> Important<T>(this Column<T> column) => column with { Importance = Importance.High };

    /// <summary>The column, or none if no row has anything in it.</summary>
    public static IEnumerable<Column<T>> IfUsedBy<T>(this Column<T> column, IEnumerable<T> rows) =>
        rows.Any(row => column.Cell(row).Text.Length > 0) ? [column] : [];

    /// <summary>Paints a header and the rows that fit, with the selected one in view.</summary>
    public static void Paint<T>(
        this IReadOnlyList<Column<T>> columns,
        Canvas canvas,
        IReadOnlyList<T> rows,
        Scroller scroller,
        int selected = -1)
    {
        var layout = LayOut(columns, canvas.Width);
        PaintCells(canvas.Rows(0, 1), layout, column => TextSpan.Dim(column.Title));
        scroller.Paint(
            canvas.Rows(1),
            rows.Count,
            (line, index) => PaintRow(line, layout, rows[index], isSelected: index == selected),
            keep: selected < 0 ? null : (selected, selected));
    }

    /// <summary>Paints one row, for a list that has no header.</summary>
    public static void PaintRow<T>(this IReadOnlyList<Column<T>> columns, Canvas line, T row, bool isSelected) =>
        PaintRow(line, LayOut(columns, line.Width), row, isSelected);

    private static void PaintRow<T>(Canvas line, List<PlacedColumn<T>> layout, T row, bool isSelected)
    {
        if (!isSelected)
        {
            PaintCells(line, layout, column => column.Cell(row));
            return;
        }

        line.Fill(" ", Style.Selected);
        PaintCells(line, layout, column => column.Cell(row) with { Style = Style.Selected });

        // A mark in the left margin, for terminals without colour.
        if (line.Left > 0)
            line.Frame.Canvas.Write(line.Left - 1, line.Top, new TextSpan("▶", Style.Accent));
    }

    /// <summary>Places the columns that fit, and shares the spare width in proportion to what each may grow.</summary>
    private static List<PlacedColumn<T>> LayOut<T>(IReadOnlyList<Column<T>> columns, int width)
    {
        List<Column<T>> fitting = [];
        var usedWidth = -Spacing;
        foreach (var column in columns.OrderByDescending(column => column.Importance))
        {
            if (fitting.Count > 0 && usedWidth + Spacing + column.Width > width)
                break;
            fitting.Add(column);
            usedWidth += Spacing + column.Width;
        }

        var wantedGrowth = Math.Max(1, fitting.Sum(MaxGrowth));
        var grantedGrowth = Math.Clamp(width - usedWidth, 0, wantedGrowth);
        List<PlacedColumn<T>> layout = [];
        var x = 0;
        foreach (var column in columns.Where(fitting.Contains))
        {
            var columnWidth = column.Width + (MaxGrowth(column) * grantedGrowth / wantedGrowth);
            layout.Add(new(column, x, columnWidth));
            x += columnWidth + Spacing;
        }

        return layout;
    }

    private static int MaxGrowth<T>(Column<T> column) => Math.Max(0, column.MaxWidth - column.Width);

    private static void PaintCells<T>(Canvas line, List<PlacedColumn<T>> layout, Func<Column<T>, TextSpan> cellOf)
    {
        foreach (var (column, x, width) in layout)
        {
            if (column.AlignsRight)
                line.Columns(x, width).WriteRight(0, cellOf(column));
            else
                line.Columns(x, width).Write(0, 0, cellOf(column));
        }
    }

    private readonly record struct PlacedColumn<T>(Column<T> Column, int X, int Width);
}
