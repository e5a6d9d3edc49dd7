using Bap.Formats.Reports;
using static Bap.Formats.Reports.PdfTable;

namespace Bap.Formats.Schedules;

/// <summary>A short list on a page that has several.</summary>
/// <param name="Things">What its rows are, in the plural.</param>
/// <param name="Columns">Their widths are shares of the panel's.</param>
internal sealed record Panel(string Things, PdfColumn[] Columns, List<PdfCell[]> Rows);

/// <summary>Panels under one another, which are measured before they are drawn and never start a new page.</summary>
internal sealed class PanelColumn(PdfPages pages, double width)
{
    private const double PanelGap = 6;

    private readonly List<MeasuredPanel> panels = [];

    public double Height => panels.Sum(panel => panel.Height + PanelGap) - PanelGap;

    /// <summary>Such as <c>3 of 20 movements</c>, for each panel that was cut.</summary>
    public IEnumerable<string> LeftOut => panels.Where(panel => panel.LeftOut > 0)
        .Select(panel => $"{panel.LeftOut:N0} of {panel.Panel.Rows.Count:N0} {panel.Panel.Things}");

    public void Add(Panel panel)
    {
        var factor = width / panel.Columns.Sum(column => column.Width);
        var columns = Array.ConvertAll(panel.Columns, column => column with { Width = column.Width * factor });
        panels.Add(new(panel, new PdfTable(pages, columns)));
    }

    /// <summary>Leaves out the last rows of the tallest panels.</summary>
    public void CutTo(double room)
    {
        while (Height > room && panels.Where(panel => panel.Shown > 0).MaxBy(panel => panel.Height) is { } tallest)
            tallest.LeaveOutLastRow();
    }

    public void Draw()
    {
        foreach (var panel in panels)
        {
            panel.Draw(pages, width);
            pages.Y += PanelGap;
        }
    }

    private sealed class MeasuredPanel
    {
        private readonly PdfTable table;
        private readonly List<double> rowHeights;
        private double shownHeight;

        public MeasuredPanel(Panel panel, PdfTable table)
        {
            this.table = table;
            Panel = panel;
            rowHeights = panel.Rows.ConvertAll(table.HeightOf);
            shownHeight = rowHeights.Sum();
        }

        public Panel Panel { get; }

        public int LeftOut { get; private set; }

        public int Shown => Panel.Rows.Count - LeftOut;

        public double Height => (Shown > 0 ? OneLineHeight + shownHeight : 0) + (HasLastLine ? OneLineHeight : 0);

        private bool HasLastLine => LeftOut > 0 || Shown == 0;

        public void LeaveOutLastRow()
        {
            shownHeight -= rowHeights[Shown - 1];
            LeftOut++;
        }

        public void Draw(PdfPages pages, double width)
        {
            foreach (var row in Panel.Rows.Take(Shown))
                table.Row(row);
            if (!HasLastLine)
                return;

            var style = LeftOut > 0 ? PdfStyle.Alarm : PdfStyle.Quiet;
            var text = LeftOut > 0
                ? $"No room for {LeftOut:N0} of {Panel.Rows.Count:N0} {Panel.Things}."
                : $"No {Panel.Things}.";
            pages.Write(pages.OneLine(text, style, width), style, 0, pages.Y);
            pages.Y += OneLineHeight;
        }
    }
}
