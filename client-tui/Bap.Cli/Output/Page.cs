using Spectre.Console;
using Spectre.Console.Rendering;
using Reports = Bap.Client.Reports;

namespace Bap.Cli.Output;

/// <summary>Lines and tables for people to read.</summary>
internal sealed class Page(TextWriter output, Display display)
{
    public Display Display => display;

    public void Blank() => output.WriteLine();

    public void Line(params IEnumerable<StyledText> cells)
    {
        var line = new Paragraph();
        foreach (var cell in cells)
            line.Append(display.Safe(cell.Text), cell.Style);
        Render(line);
    }

    /// <summary>A sentence that is broken between words on a terminal. In a pipe it stays on one line.</summary>
    /// <param name="lead">Stands before its first line, and indents the others.</param>
    public void Sentence(StyledText text, string lead = "")
    {
        var width = display.Clips ? display.Width - WidthOf(lead) : int.MaxValue;
        var line = "";
        foreach (var word in text.Text.Split(' '))
        {
            if (line is not "" && WidthOf($"{line} {word}") > width)
            {
                Line(lead, text with { Text = line });
                lead = new string(' ', WidthOf(lead));
                line = "";
            }

            line = line is "" ? word : $"{line} {word}";
        }

        Line(lead, text with { Text = line });
    }

    /// <summary>Short facts in a row, on as many lines as the width asks for.</summary>
    public void Facts(params IEnumerable<StyledText> facts)
    {
        List<StyledText> line = [];
        foreach (var fact in facts.Where(fact => fact.Text.Length > 0))
        {
            var widthWithFact = line.Sum(WidthOf) + display.Separator.Length + WidthOf(fact);
            if (line.Count > 0 && widthWithFact > display.Width)
            {
                Line(line);
                line = [];
            }

            if (line.Count > 0)
                line.Add(StyledText.Quiet(display.Separator));
            line.Add(fact);
        }

        Line(line);
    }

    /// <summary>A table without rules. If no column has a header, it has no row for them.</summary>
    public void Table(IReadOnlyList<PageColumn> columns, IEnumerable<StyledText[]> body)
    {
        List<StyledText[]> rows = [.. body];
        if (columns.Any(column => column.Header.Length > 0))
            rows.Insert(0, [.. columns.Select(column => StyledText.Quiet(column.Header))]);

        var widths = new int[columns.Count];
        for (var column = 0; column < columns.Count; column++)
            widths[column] = rows.Select(row => WidthOf(row[column])).Append(1).Max();

        var layout = new TableLayout(columns, widths);
        if (display.Clips)
            layout.FitInto(display.Width);

        var grid = new Grid();
        foreach (var column in layout.Shown)
        {
            grid.AddColumn(new GridColumn
            {
                Width = layout.WidthOf(column),
                Alignment = columns[column].Alignment,
                Padding = new(0, 0, TableLayout.Gutter, 0),
            });
        }

        foreach (var row in rows)
            grid.AddRow([.. layout.Shown.Select(column => Cell(row[column], layout.WidthOf(column)))]);
        Render(grid);
    }

    /// <summary>The blocks of a report, with a blank line between each two.</summary>
    public void Blocks(IEnumerable<Reports.ReportBlock> blocks)
    {
        foreach (var (index, block) in blocks.Index())
        {
            if (index > 0)
                Blank();
            if (block is Reports.TableBlock table)
                Table(table);
            else if (block is Reports.TextBlock(var text, var tone))
                Line(Styled(text, tone));
        }
    }

    private static StyledText Styled(string text, Reports.Tone tone) => tone switch
    {
        Reports.Tone.Strong => StyledText.Strong(text),
        Reports.Tone.Quiet => StyledText.Quiet(text),
        Reports.Tone.Alarm => StyledText.Alarm(text),
        _ => text,
    };

    // The last column may be a sentence, which had better run on to the next line than be cut.
    private static PageColumn ColumnOf(Reports.ColumnHeading heading, bool isLast) =>
        heading.IsNumber ? PageColumn.Number(heading.Text) : new(heading.Text, Shrinks: !isLast, Overflows: isLast);

    private void Table(Reports.TableBlock table)
    {
        var last = table.Headings.Count - 1;
        var columns = table.Headings.Select((heading, index) => ColumnOf(heading, isLast: index == last));
        var rows = table.Rows.Select(row => Array.ConvertAll(row, text => (StyledText)text));
        Table([.. columns], rows);
    }

    private int WidthOf(StyledText cell) => display.Safe(cell.Text).GetCellWidth();

    private Text Cell(StyledText cell, int width) => new(display.Clip(display.Safe(cell.Text), width), cell.Style);

    private void Render(IRenderable content)
    {
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = display.Colour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = display.Colour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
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
