using Bap.Formats.Reports;
using PdfSharp.Drawing;

namespace Bap.Formats.Schedules;

/// <summary>How panels are set: in how many columns, and how large.</summary>
/// <param name="MaySplit">Whether a panel may go on in the next column.</param>
internal sealed record PanelSetting(int Columns, double Scale, bool MaySplit);

/// <summary>Panels that fill columns across the page one after another, and never start a new page.</summary>
internal sealed class PanelFlow
{
    private const double PanelGap = 6;
    private const double ColumnGap = 10;
    private const double HeightStep = 2;

    private readonly PdfPages pages;
    private readonly PanelSetting setting;
    private readonly double columnWidth;
    private readonly List<MeasuredPanel> panels;

    public PanelFlow(PdfPages pages, IEnumerable<Panel> panels, PanelSetting setting)
    {
        this.pages = pages;
        this.setting = setting;
        columnWidth = ((PdfPages.Width + ColumnGap) / setting.Columns) - ColumnGap;
        this.panels = [.. panels.Select(panel => new MeasuredPanel(pages, panel, columnWidth / setting.Scale))];
    }

    public IEnumerable<string> LeftOut => panels.Select(panel => panel.LeftOut).OfType<string>();

    /// <param name="height">On the page.</param>
    public bool Fits(double height) => Lay(height) is not null;

    /// <summary>Leaves out the last rows of the panels that use most of their shares.</summary>
    public void CutTo(double height)
    {
        while (!Fits(height))
            panels.MaxBy(panel => panel.Usage)!.LeaveOutLastRow();
    }

    /// <summary>About the least height that it fits.</summary>
    /// <param name="enough">One that it does fit.</param>
    public double LeastHeight(double enough)
    {
        var height = enough;
        while (Fits(height - HeightStep))
            height -= HeightStep;
        return height;
    }

    public void Draw(double top, double height)
    {
        foreach (var (index, parts) in Lay(height)!.Index())
            pages.Scaled(new XPoint(index * (columnWidth + ColumnGap), top), setting.Scale, () => Draw(parts));
    }

    private void Draw(List<Part> parts)
    {
        foreach (var (panel, first, end) in parts)
        {
            panel.Draw(first, end);
            pages.Y += PanelGap;
        }
    }

    /// <summary>The parts of each column. Null if they need more columns than there are.</summary>
    private List<List<Part>>? Lay(double height)
    {
        // A table starts a new page at the page's height, whatever its scale.
        var room = Math.Min(height / setting.Scale, PdfPages.Height - PanelGap);
        List<List<Part>> columns = [[]];
        var used = 0.0;
        foreach (var panel in panels)
        {
            var first = 0;
            while (true)
            {
                var part = LongestPart(panel, first, room - used);
                if (part is not null)
                {
                    columns[^1].Add(part);
                    used += panel.HeightOf(first, part.End) + PanelGap;
                    first = part.End;
                }

                if (part?.End == panel.Shown)
                    break;
                if (columns.Count == setting.Columns)
                    return null;
                columns.Add([]);
                used = 0;
            }
        }

        return columns;
    }

    /// <summary>Null if none fits.</summary>
    private Part? LongestPart(MeasuredPanel panel, int first, double room)
    {
        var leastEnd = setting.MaySplit ? Math.Min(first + 1, panel.Shown) : panel.Shown;
        for (var end = panel.Shown; end >= leastEnd; end--)
        {
            if (panel.HeightOf(first, end) <= room)
                return new(panel, first, end);
        }

        return null;
    }

    /// <summary>A panel's rows from the first up to the end, which is not among them.</summary>
    private sealed record Part(MeasuredPanel Panel, int First, int End);
}
