using Bap.Client.Text;
using Bap.Tui.Drawing;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Ships;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Grpc.Core;
using static NodaTime.NodaConstants;

namespace Bap.Tui.Screens.Services;

/// <summary>The weekly services of the open instance, with the values and the next call of the selected one.</summary>
internal sealed class ServicesScreen(ConsoleContext context)
    : TableScreen<Service>(new(service => service.Id, sortColumn: ServiceColumns.WindowIndex))
{
    private const int DetailRows = 4;

    private Listing? listing;

    public override string Name => "Services";

    protected override IEnumerable<Binding> ScreenBindings =>
    [
        Edit("Enter e", "edit", "Edit the service: its window, and its ships' values", () => Selected!, WhyNoRow),
        Edit("n", "new", "Add a service", () => new Service(), context.WhyNoInstance),
        Edit("c", "copy", "Add a copy of it, as for a second call in the week", CopyOfSelected, WhyNoRow),
        new("d Delete", "delete", "Delete it. Its ships lose what they had from it", DeleteSelected)
        {
            DisabledReason = WhyNoRow,
            Writes = true,
        },
        new ShipActions(context).ShowInPlan("t", NextCall) with { Help = "Find its next call on the timeline" },
        .. Table.Bindings,
        new("q", "", "Go back", context.Tabs.Back),
    ];

    private string? WhyNoRow => Selected is null ? "There is no service here." : null;

    private Ship? NextCall => Selected is { } service ? listing?.NextCalls.GetValueOrDefault(service.Id) : null;

    public override void Update()
    {
        var workspace = context.Workspace;
        if (workspace.Editor?.Instance is not { } instance)
        {
            listing = null;
            Table.SetRows([], () => []);
            return;
        }

        var minute = workspace.Now.Seconds / SecondsPerMinute;
        if (!ReferenceEquals(instance, listing?.Instance) || minute != listing.Minute)
        {
            var nextCalls = ServiceCalls.Next(instance, workspace.StateOf, workspace.Now);
            listing = new Listing(instance, minute, [.. instance.Services], nextCalls);
        }

        Table.SetRows(listing.Services, () => ServiceColumns.Of(instance, listing.NextCalls), instance.Id);
    }

    public override void Paint(Canvas canvas)
    {
        if (listing is not { Instance: var instance })
        {
            EmptyState.NoInstance(canvas.Box(Name), context);
        }
        else if (instance.Services.Count == 0)
        {
            var advice = context.Session.IsReadOnly
                ? "A planner can add them."
                : "Press n to add one, with its window and its ships' usual values.\n"
                    + "A ship then needs only a name, its service and an ETA.";
            canvas.Box(Name).Placeholder("This instance has no weekly services.", advice);
        }
        else
        {
            var title = TextFormat.Join(Name, Table.CountText, instance.Settings.TimeZone);
            PaintTable(canvas, TextFormat.Join(title, $"revision {instance.Revision}"), DetailRows);
            if (Selected is { } service)
                PaintDetails(canvas, service, instance);
        }
    }

    private void PaintDetails(Canvas canvas, Service service, Instance instance)
    {
        var values = service.Values;
        var title = TextFormat.Join(service.Name, values.Line, ServiceColumns.Window(service));
        var lines = DetailSection(canvas, title, DetailRows);
        var given = new ShipDetails(instance, []).ValuesOf(values, lines.Width);
        var clock = new PortClock(instance.Settings);
        Detail[] details =
        [
            new("Its ships", given is "" ? "have only their own values" : given),
            new("Next call", NextCall is { } ship ? $"{ship.Name} · {clock.Moment(ship.Arrival)}" : "none"),
        ];
        var standingRow = Math.Min(DetailRows - 1, Details.Height(details, lines.Width));
        Details.Paint(lines.Rows(0, standingRow), details);
        if (NextCall is { } next)
            lines.Write(0, standingRow, ServiceText.Standing(next, instance, clock));
    }

    private Binding Edit(string keys, string label, string help, Func<Service> service, string? whyNot) =>
        new(keys, label, help, () => ServiceForm.Show(context, service(), saved: SelectAdded))
        {
            DisabledReason = whyNot,
            Writes = true,
        };

    private Service CopyOfSelected() => new(Selected) { Id = "" };

    private void DeleteSelected() => context.Start(() => DeleteAsync(Selected!));

    private async Task DeleteAsync(Service service)
    {
        var change = new Change { DeleteServiceId = service.Id };
        try
        {
            await context.Workspace.Editor!.ChangeAsync(_ => ($"Deleted {service.Name}", [change]));
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.InvalidArgument)
        {
            context.Notices.Show(
                $"{service.Name} stays, since its ships need its values. First delete them, or give them their own."
                + $"\n{TextFormat.ToSentence(SafeText.Of(refusal.Status.Detail))}");
        }
    }

    /// <summary>What is worked out once for each revision and minute.</summary>
    private sealed record Listing(
        Instance Instance, long Minute, List<Service> Services, Dictionary<string, Ship> NextCalls);
}
