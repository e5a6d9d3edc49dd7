using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens;

/// <summary>The form fields of a ship or a berth. The server says which there are, and what stands in them.</summary>
internal static class RowFields
{
    /// <param name="now">What typed times count from. Fields that are only shown need none.</param>
    public static Task<List<FormField>> FetchAsync(
        ServerSession session, Instance instance, Ship ship, Timestamp? now = null) =>
        FetchAsync(session, instance, new DescribeRowRequest { Ship = ship }, now);

    public static Task<List<FormField>> FetchAsync(
        ServerSession session, Instance instance, Berth berth, Timestamp? now = null) =>
        FetchAsync(session, instance, new DescribeRowRequest { Berth = berth }, now);

    private static async Task<List<FormField>> FetchAsync(
        ServerSession session, Instance instance, DescribeRowRequest request, Timestamp? now)
    {
        request.InstanceId = instance.Id;
        request.Revision = instance.Revision;
        var row = await session.CallAsync(server => server.Instances.DescribeRowAsync(request));
        var text = new FieldText(new PortClock(instance.Settings, now));
        List<FormField> fields = [];
        foreach (var cells in row.Cells.GroupBy(cell => cell.Section))
        {
            var members = cells.Select(text.FieldOf);
            var isOpen = !cells.First().SectionUnused;
            fields.AddRange(cells.Key is "" ? members : FormSection.Of(cells.Key, isOpen, members));
        }

        return fields;
    }
}
