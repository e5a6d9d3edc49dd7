using Bap.Formats.Reports;
using PdfSharp.Drawing;

namespace Bap.Formats.Schedules;

/// <summary>
/// Fits the shift on one page: the timeline, and under it two columns of lists. The lists get smaller print before
/// they lose rows, and the timeline takes the room that they leave.
/// </summary>
internal sealed class ShiftPage(PdfPages pages, ShiftSchedule shift)
{
    private const double Gap = 6;
    private const double ColumnGap = 10;
    private const double ColumnWidth = (PdfPages.Width - ColumnGap) / 2;

    // The share of the page that many berths may take from the lists.
    private const double MostReservedForChart = 0.55;

    // The last makes print of 6 points.
    private static readonly double[] Scales = [1, 0.9, 0.82, 0.75];

    /// <summary>Gives a warning if anything had no room.</summary>
    public IReadOnlyList<string> Draw()
    {
        var chart = new ShiftChart(pages, shift);
        var room = PdfPages.Height - pages.Y - Gap;
        var listRoom = room - Math.Min(chart.LeastHeight, MostReservedForChart * PdfPages.Height);
        var (scale, columns) = Fit(new ShiftPanels(shift).All(), listRoom);

        var berthsLeftOut = chart.Draw(room - (scale * columns.Max(column => column.Height)));
        var top = pages.Y + Gap;
        foreach (var (index, column) in columns.Index())
            pages.Scaled(new XPoint(index * (ColumnWidth + ColumnGap), top), scale, column.Draw);

        var leftOut = columns.SelectMany(column => column.LeftOut).ToList();
        List<string> warnings = [];
        if (berthsLeftOut > 0)
            warnings.Add($"the page's timeline has no room for {berthsLeftOut:N0} of the berths, and says so");
        if (leftOut.Count > 0)
        {
            warnings.Add(
                $"the page has no room for {string.Join(", ", leftOut)}, and says so. An .xlsx or .csv file has all");
        }

        return warnings;
    }

    private (double Scale, PanelColumn[] Columns) Fit(List<Panel> panels, double room)
    {
        foreach (var scale in Scales[..^1])
        {
            var fitting = Arrange(panels, scale);
            if (fitting.All(column => column.Height * scale <= room))
                return (scale, fitting);
        }

        var smallest = Scales[^1];
        var columns = Arrange(panels, smallest);

        // A table starts a new page at the page's height, whatever its scale.
        foreach (var column in columns)
            column.CutTo(Math.Min(room / smallest, PdfPages.Height - Gap));
        return (smallest, columns);
    }

    /// <summary>Each panel goes under the shorter column.</summary>
    private PanelColumn[] Arrange(List<Panel> panels, double scale)
    {
        PanelColumn[] columns = [new(pages, ColumnWidth / scale), new(pages, ColumnWidth / scale)];
        foreach (var panel in panels)
            columns.MinBy(column => column.Height)!.Add(panel);
        return columns;
    }
}
