using Bap.Formats.Reports;

namespace Bap.Formats.Schedules;

/// <summary>
/// Fits the shift on one page: the timeline, and under it the lists. The lists get smaller print and more columns
/// before they lose rows, and the timeline takes the room that they leave.
/// </summary>
internal sealed class ShiftPage(PdfPages pages, ShiftSchedule shift)
{
    private const double Gap = 6;

    // The share of the page that many berths may take from the lists.
    private const double MostReservedForChart = 0.5;

    // The easiest to read first. The last has print of 6 points.
    private static readonly PanelSetting[] Settings =
    [
        new(Columns: 2, Scale: 1, MaySplit: false),
        new(Columns: 2, Scale: 0.88, MaySplit: false),
        new(Columns: 2, Scale: 0.88, MaySplit: true),
        new(Columns: 2, Scale: 0.75, MaySplit: true),
        new(Columns: 3, Scale: 0.75, MaySplit: true),
    ];

    /// <summary>Gives a warning for whatever had no room.</summary>
    public IReadOnlyList<string> Draw()
    {
        var bottom = PdfPages.Height;
        if (shift.Calls.Any(call => call.IsUnderReview))
        {
            bottom -= PdfStyle.Small.LineHeight;
            var key = $"{ShiftPanels.ReviewMark} {ScheduledCall.UnderReview}: it needs attention";
            pages.Write(key, PdfStyle.Small with { Brush = PdfColours.Red }, 0, bottom + (Gap / 2));
        }

        var chart = new ShiftChart(pages, shift);
        var room = bottom - pages.Y - Gap;
        var listRoom = room - Math.Min(chart.LeastHeight, MostReservedForChart * PdfPages.Height);
        var lists = Fit(new ShiftPanels(shift).All(), room - chart.LeastHeight);
        lists.CutTo(listRoom);
        var listHeight = lists.LeastHeight(listRoom);
        var berthsLeftOut = chart.Draw(room - listHeight);
        lists.Draw(pages.Y + Gap, listHeight);

        List<string> warnings = [];
        if (berthsLeftOut > 0)
            warnings.Add($"the page's timeline has no room for {berthsLeftOut:N0} of the berths, and says so");
        if (lists.LeftOut.Any())
        {
            var leftOut = string.Join(", ", lists.LeftOut);
            warnings.Add($"the page has no room for {leftOut}, and says so. An .xlsx or .csv file has all");
        }

        return warnings;
    }

    /// <summary>In the first setting that fits, or else in the last.</summary>
    private PanelFlow Fit(List<Panel> panels, double room)
    {
        var flows = Settings[..^1].Select(setting => new PanelFlow(pages, panels, setting));
        return flows.FirstOrDefault(flow => flow.Fits(room)) ?? new PanelFlow(pages, panels, Settings[^1]);
    }
}
