using Spectre.Console;
using Spectre.Console.Rendering;

namespace Bap.Cli.Output;

/// <summary>A piece of text in one style. The page makes it safe.</summary>
internal readonly record struct Cell(string Text, Style Style)
{
    public static implicit operator Cell(string text) => new(text, Style.Plain);

    public static Cell Strong(string text) => new(text, new Style(decoration: Decoration.Bold));

    public static Cell Quiet(string text) => new(text, new Style(decoration: Decoration.Dim));

    public static Cell Alarm(string text) => new(text, new Style(Color.Maroon));

    public static Cell Good(string text) => new(text, new Style(Color.Green));
}

internal sealed record Column(string Header, Justify Alignment = Justify.Left, bool Shrinks = false)
{
    public static Column Name(string header) => new(header, Shrinks: true);

    public static Column Number(string header) => new(header, Justify.Right);
}

/// <summary>Lines and tables for people to read.</summary>
internal sealed class Page(TextWriter output, Look look)
{
    private const int Gutter = 2;
    private const int NarrowestName = 8;

    public Look Look => look;

    public void Blank() => output.WriteLine();

    public void Line(params IEnumerable<Cell> cells)
    {
        var line = new Paragraph();
        foreach (var cell in cells)
            line.Append(look.Safe(cell.Text), cell.Style);
        Render(line);
    }

    /// <summary>Short facts in a row, on as many lines as the width asks for.</summary>
    public void Facts(params IEnumerable<Cell> facts)
    {
        List<Cell> line = [];
        foreach (var fact in facts.Where(fact => fact.Text.Length > 0))
        {
            if (line.Count > 0 && line.Sum(WidthOf) + look.Separator.Length + WidthOf(fact) > look.Width)
            {
                Line(line);
                line = [];
            }

            line.AddRange(line.Count > 0 ? [Cell.Quiet(look.Separator), fact] : [fact]);
        }

        Line(line);
    }

    /// <summary>A table without rules. If no column has a header, it has no row for them.</summary>
    public void Table(IReadOnlyList<Column> columns, IEnumerable<Cell[]> body)
    {
        List<Cell[]> rows = [.. body];
        if (columns.Any(column => column.Header.Length > 0))
            rows.Insert(0, [.. columns.Select(column => Cell.Quiet(column.Header))]);

        var widths = Fit(columns, rows);
        var grid = new Grid();
        foreach (var (column, width) in columns.Zip(widths))
            grid.AddColumn(new GridColumn { Width = width, Alignment = column.Alignment, NoWrap = true, Padding = new(0, 0, Gutter, 0) });
        foreach (var row in rows)
            grid.AddRow([.. row.Zip(widths, (cell, width) => new Text(look.Clip(look.Safe(cell.Text), width), cell.Style))]);
        Render(grid);
    }

    public int WidthOf(Cell cell) => look.Safe(cell.Text).GetCellWidth();

    /// <summary>Gives each column what it needs, then takes from the widest names until the table fits.</summary>
    private int[] Fit(IReadOnlyList<Column> columns, List<Cell[]> rows)
    {
        var widths = columns.Select((_, i) => rows.Select(row => WidthOf(row[i])).Append(1).Max()).ToArray();
        var names = Enumerable.Range(0, columns.Count).Where(i => columns[i].Shrinks).ToList();
        while (look.Clips && widths.Sum() + (Gutter * (widths.Length - 1)) > look.Width && names.Any(i => widths[i] > NarrowestName))
            widths[names.MaxBy(i => widths[i])]--;
        return widths;
    }

    private void Render(IRenderable content)
    {
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = look.Colour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = look.Colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // The fitting is done. Left to itself, Spectre would fold numbers over several lines.
        console.Profile.Width = short.MaxValue;
        console.Write(content);
        foreach (var line in text.ToString().TrimEnd().Split('\n'))
            output.WriteLine(line.TrimEnd());
    }
}
