using Bap.Cli.Output;
using Bap.Client.Text;
using Bap.V1;

namespace Bap.Cli.Views;

/// <summary>Instances without their ships.</summary>
internal static class InstanceViews
{
    public static string Size(Instance instance) =>
        $"{Numbers.Count(instance.ShipCount, "ship")}, {Numbers.Count(instance.BerthCount, "berth")}";

    /// <summary>What its times are in: a time zone, or a benchmark's plain units.</summary>
    public static string Times(Instance instance) =>
        instance.Settings.PlainUnits ? "plain units" : new PortClock(instance.Settings).Zone.Id;

    public static void WriteTable(Page page, IReadOnlyList<Instance> instances, DateTimeOffset now)
    {
        List<(PageColumn Heading, Func<Instance, StyledText> CellOf)> columns =
        [
            (new("Id"), instance => instance.Id),
            (PageColumn.Name("Name"), instance => instance.Name),
        ];
        if (instances.Any(instance => instance.WhatIf is not null))
            columns.Add((PageColumn.Name("What-if of"), instance => OriginalOf(instance)));
        if (instances.Any(instance => instance.InForce is not null))
            columns.Add((new("In force"), instance => instance.InForce is { } one ? $"version {one.Version}" : ""));
        columns.AddRange(
            (PageColumn.Number("Ships"), instance => $"{instance.ShipCount:N0}"),
            (PageColumn.Number("Berths"), instance => $"{instance.BerthCount:N0}"),
            (PageColumn.Number("Revision").IfRoom(), instance => $"{instance.Revision}"),
            (new("Times", Optional: true), instance => Times(instance)),
            (new("Changed", Optional: true), Age),
            (new("By", Optional: true), instance => StyledText.Quiet(instance.Author)));
        page.Table(
            columns.ConvertAll(column => column.Heading),
            instances.Select(instance => columns.Select(column => column.CellOf(instance)).ToArray()));

        StyledText Age(Instance instance) =>
            StyledText.Quiet(Durations.Ago(now - instance.UpdateTime.ToDateTimeOffset()));
    }

    public static void WriteCsv(Csv csv, IReadOnlyList<Instance> instances)
    {
        var isExtended = instances.Any(instance => instance.InForce is not null || instance.WhatIf is not null);
        string[] header = ["id", "name", "ships", "berths", "revision", "time_zone", "created", "changed", "author"];
        csv.Row(isExtended ? [.. header, "version_in_force", "what_if_of"] : header);
        foreach (var instance in instances)
        {
            string[] fields =
            [
                instance.Id, Csv.Text(instance.Name), $"{instance.ShipCount}", $"{instance.BerthCount}",
                $"{instance.Revision}", instance.Settings.TimeZone, Csv.Utc(instance.CreateTime),
                Csv.Utc(instance.UpdateTime), Csv.Text(instance.Author),
            ];
            var originalId = instance.WhatIf?.InstanceId ?? "";
            csv.Row(isExtended ? [.. fields, $"{instance.InForce?.Version}", originalId] : fields);
        }
    }

    private static string OriginalOf(Instance instance) => instance.WhatIf switch
    {
        null => "",
        { InstanceName: "" } => "(deleted)",
        var source => source.InstanceName,
    };
}
