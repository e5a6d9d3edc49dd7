using Bap.Formats.Exporting;
using Bap.Formats.Reports;
using Bap.Planning.Model;
using Bap.Planning.Services.Weeks;

namespace Bap.Formats;

/// <summary>Writes instances and plans as files.</summary>
public static class Exporter
{
    /// <summary>A workbook that imports to the same instance.</summary>
    public static Task<Export> WorkbookAsync(string name, Instance instance) =>
        XlsxWriter.WriteAsync(InstanceTables.Of(name, instance), instance.Settings.Zone);

    /// <summary>The plan, and behind it the sheets of its instance.</summary>
    public static Task<Export> WorkbookAsync(PlanDocument document) => XlsxWriter.WriteAsync(
        [.. PlanTables.Of(document), .. InstanceTables.Of(document.Name, document.Recorded ?? document.Instance)],
        document.Instance.Settings.Zone);

    /// <summary>An empty instance to fill in, with a guide to the columns.</summary>
    public static Task<Export> TemplateAsync(Settings settings) =>
        XlsxWriter.WriteAsync(Template.Tables(settings), settings.Zone);

    /// <summary>The ships alone.</summary>
    public static Export Csv(Instance instance) =>
        CsvWriter.Write(InstanceTables.Ships(instance), instance.Settings.Zone);

    /// <summary>The ships as text, for a client to show or to write.</summary>
    public static CellTable ShipCells(Instance instance) => InstanceTables.ShipCells(instance);

    /// <summary>The same for the services.</summary>
    public static CellTable ServiceCells(Instance instance) => InstanceTables.ServiceCells(instance);

    public static Export Csv(PlanDocument document) =>
        CsvWriter.Write(PlanTables.Visits(document), document.Instance.Settings.Zone);

    public static Export Pdf(PlanDocument document) => PlanReport.Write(document);

    public static Export Pdf(string name, StandardWeek week, DateTimeOffset written) =>
        WeekReport.Write(name, week, written);
}
