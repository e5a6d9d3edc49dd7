using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Services;

/// <summary>Edits one service. The server gives the fields, and reads them just as it reads a row of a file.</summary>
internal static class ServiceForm
{
    /// <param name="service">One without an id is added.</param>
    /// <param name="saved">Is told the service's id.</param>
    public static void Show(ConsoleContext context, Service service, Action<string>? saved = null) =>
        context.StartHoldingKeys(() => ShowAsync(context, service, saved));

    private static async Task ShowAsync(ConsoleContext context, Service service, Action<string>? saved)
    {
        var editor = context.Workspace.Editor!;
        var seen = editor.Instance;
        var isNew = service.Id is "";
        var fetching = RowFields.FetchToEditAsync(context, seen, new() { Service = service });
        var fields = await context.Dialogs.AwaitContentAsync(fetching);
        context.Dialogs.Show(new Form(context, isNew ? "New service" : service.Name, "save", fields, SaveAsync));

        async Task<bool> SaveAsync(Form form)
        {
            var request = new ReadServiceRequest
            {
                InstanceId = seen.Id,
                Revision = seen.Revision,
                Id = service.Id,
                Cells = { form.Cells },
            };
            var edited = await context.Session.CallAsync(server => server.Instances.ReadServiceAsync(request));
            var change = new Change { PutService = edited };
            var renamedShips = isNew ? [] : RenameInShips(seen, service, edited.Name);
            var description = $"{(isNew ? "Added" : "Saved")} {edited.Name}";
            if (renamedShips.Count > 0)
                description += $", and gave that name to {Numbers.Count(renamedShips.Count, "ship")}";
            if (!await editor.SaveAsync(description, seen, [change, .. renamedShips]))
                return false;

            saved?.Invoke(editor.Instance.WithId(change).PutService.Id);
            return true;
        }
    }

    /// <summary>
    /// Ships follow their service to a new name, unless another row keeps the old one. The calls that a published
    /// instance has seen sail keep their terms, and so their name.
    /// </summary>
    private static List<Change> RenameInShips(Instance instance, Service was, string name)
    {
        if (was.IsCalled(name) || instance.Services.Count(service => service.IsCalled(was.Name)) > 1)
            return [];

        var changes =
            from ship in instance.Ships
            where was.IsCalled(ship.Service) && (instance.InForce is null || ship.ActualEnd is null)
            select new Change { PutShip = new(ship) { Service = name } };
        return [.. changes];
    }
}
