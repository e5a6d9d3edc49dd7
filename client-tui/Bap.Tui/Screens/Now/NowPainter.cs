using Bap.Client.Plans.Charts;
using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;

namespace Bap.Tui.Screens.Now;

/// <summary>Draws what is in force, and below it the sections, which share the rows that there are.</summary>
internal sealed class NowPainter(Workspace workspace)
{
    private static readonly string[] StateLegend =
        [$"{ChartSymbols.Alongside} alongside", $"{ChartSymbols.Presumed} presumed", $"{ChartSymbols.Waits} waits"];

    // By the section's name.
    private readonly Dictionary<string, Scroller> scrollers = [];

    public void Paint(Canvas canvas, NowSelection selection)
    {
        var inside = canvas.Box(Title());
        var summary = Summary().ToList();
        foreach (var (row, line) in summary.Index())
            inside.Write(0, row, line);

        var sections = selection.Sections;
        var calls = sections.SelectMany(section => section.Rows).OfType<CallRow>().ToList();
        var columns = new CallColumns(workspace).Create(calls);
        var lines = sections.Select(section => LinesOf(section, inside.Width)).ToList();
        var heights = ShareRows([.. lines.Select(each => each.Count)], inside.Height - summary.Count - sections.Count);
        var y = summary.Count + 1;
        foreach (var (index, section) in sections.Index())
        {
            var area = canvas.Inside(y + 1, heights[index]);
            var hiddenCount = PaintLines(area, section, lines[index], columns, selection.Selected);
            var more = hiddenCount > 0 ? $"{hiddenCount:N0} more" : null;
            canvas.Section(y, TextFormat.Join(section.Name, section.Tally, more), 0);
            y += heights[index] + 1;
        }

        var marks = ServiceText.Legend(calls.Select(row => row.Call.Ship), workspace.Editor!.Instance);
        var legend = string.Join("  ", [.. StateLegend, .. marks]);
        canvas.Inside(canvas.Height - 1, 1).WriteRight(0, TextSpan.Dim($" {legend} "));
    }

    /// <summary>Deals out rows in turn to the sections that want more. Each gets at least one.</summary>
    private static int[] ShareRows(int[] wanted, int available)
    {
        var heights = Array.ConvertAll(wanted, _ => 1);
        var spare = Math.Min(available, wanted.Sum(count => Math.Max(1, count))) - heights.Length;
        for (var turn = 0; spare > 0; turn = (turn + 1) % heights.Length)
        {
            if (heights[turn] >= wanted[turn])
                continue;
            heights[turn]++;
            spare--;
        }

        return heights;
    }

    private static List<Line> LinesOf(NowSection section, int width) =>
        [.. section.Rows.SelectMany(row => row is AttentionRow attention ? Wrap(attention, width) : [new Line(row)])];

    private static IEnumerable<Line> Wrap(AttentionRow row, int width)
    {
        var sentence = TextFormat.ToSentence(SafeText.Of(row.Attention.Description));
        return Glyphs.Wrap(sentence, Math.Max(1, width - "! ".Length)).Select((text, index) =>
            new Line(row, new($"{(index == 0 ? '!' : ' ')} {text}", row.IsOverdue ? Style.Warning : Style.Bad)));
    }

    private string Title()
    {
        var name = workspace.Editor!.Instance.Name;
        var standing = workspace.WhatIf is null ? $"version {workspace.InForce!.Version} is in force" : "a what-if";
        var calm = workspace.Status!.Attention.Count == 0 ? "nothing needs attention" : null;
        return TextFormat.Join(name, standing, calm);
    }

    private IEnumerable<TextSpan> Summary()
    {
        var inForce = workspace.InForce!;
        if (workspace.WhatIf is { } source)
            yield return $"A copy of {source.InstanceName} at version {source.Version}. Press I to adopt it.";
        else
            yield return TextFormat.ToSentence(StandingText.Credit(inForce, workspace.Clock));

        if (inForce.Overridden.Count > 0)
            yield return new($"Forced: {string.Join(' ', inForce.Overridden)}", Style.Warning);
        if (!workspace.Plans!.ShowsInForce)
            yield return TextSpan.Dim("This screen has the plan in force. The others show your draft, until v.");
    }

    /// <summary>Gives the number of rows that are out of view.</summary>
    private int PaintLines(
        Canvas area, NowSection section, List<Line> lines, List<Column<CallRow>> columns, NowRow? selected)
    {
        if (lines.Count == 0)
            area.Write(0, 0, TextSpan.Dim(section.IfEmpty!));

        var first = lines.FindIndex(IsSelected);
        var keep = first < 0 ? (0, 0) : (first, lines.FindLastIndex(IsSelected));
        HashSet<NowRow> painted = new(ReferenceEqualityComparer.Instance);
        scrollers.TryAdd(section.Name, new Scroller());
        scrollers[section.Name].Paint(area, lines.Count, PaintLine, keep);
        return section.Rows.Count - painted.Count;

        bool IsSelected(Line line) => ReferenceEquals(line.Row, selected);

        void PaintLine(Canvas row, int index)
        {
            var line = lines[index];
            painted.Add(line.Row);
            if (line.Row is CallRow call)
                columns.PaintRow(row, call, IsSelected(line));
            else if (index == first)
                new Column<Line>[] { new("", row.Width, each => each.Text) }.PaintRow(row, line, isSelected: true);
            else
                row.Write(0, 0, IsSelected(line) ? line.Text with { Style = Style.Selected } : line.Text);
        }
    }

    /// <param name="Text">For a row that is a sentence, which may take several lines.</param>
    private sealed record Line(NowRow Row, TextSpan Text = default);
}
