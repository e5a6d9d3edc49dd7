using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens;

/// <summary>The form fields of a ship or a berth. The server says which there are, and what stands in them.</summary>
internal static class RowFields
{
    public static Task<List<FormField>> FetchAsync(ServerSession session, Instance instance, Ship ship) =>
        FetchAsync(session, instance, new DescribeRowRequest { Ship = ship });

    public static Task<List<FormField>> FetchAsync(ServerSession session, Instance instance, Berth berth) =>
        FetchAsync(session, instance, new DescribeRowRequest { Berth = berth });

    private static async Task<List<FormField>> FetchAsync(
        ServerSession session, Instance instance, DescribeRowRequest request)
    {
        request.InstanceId = instance.Id;
        request.Revision = instance.Revision;
        var row = await session.CallAsync(server => server.Instances.DescribeRowAsync(request));
        var text = new FieldText(new PortClock(instance.Settings));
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
