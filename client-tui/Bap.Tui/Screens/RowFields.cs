using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Screens;

/// <summary>The form fields of a ship, a berth or a service. The server gives them, with their texts.</summary>
internal static class RowFields
{
    public static Task<List<FormField>> FetchAsync(ServerSession session, Instance instance, Ship ship) =>
        FetchAsync(session, instance, new DescribeRowRequest { Ship = ship }, now: null);

    public static Task<List<FormField>> FetchAsync(ServerSession session, Instance instance, Berth berth) =>
        FetchAsync(session, instance, new DescribeRowRequest { Berth = berth }, now: null);

    public static Task<List<FormField>> FetchAsync(ServerSession session, Instance instance, Service service) =>
        FetchAsync(session, instance, new DescribeRowRequest { Service = service }, now: null);

    /// <summary>The same for a form, in which typed times count from the server's clock.</summary>
    public static async Task<List<FormField>> FetchToEditAsync(
        ConsoleContext context, Instance instance, DescribeRowRequest request)
    {
        await context.Workspace.RefreshStatusAsync();
        return await FetchAsync(context.Session, instance, request, context.Workspace.Now);
    }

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
            var members = cells.Select(cell => text.FieldOf(cell, TenseOf(cell, request.Ship)));
            var isOpen = !cells.First().SectionUnused;
            fields.AddRange(cells.Key is "" ? members : FormSection.Of(cells.Key, isOpen, members));
        }

        return fields;
    }

    private static Tense TenseOf(CellDescription cell, Ship? ship) => cell.Column switch
    {
        "actual_start" or "actual_end" => Tense.Past,
        "arrival" when ship is { HasArrived: true } => Tense.Past,
        _ => Tense.Future,
    };
}
