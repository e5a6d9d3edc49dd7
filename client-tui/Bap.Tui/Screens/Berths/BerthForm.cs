using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Berths;

/// <summary>Edits one berth. The server gives the fields, and reads them just as it reads a row of a file.</summary>
internal static class BerthForm
{
    /// <param name="berth">Null for a new one.</param>
    /// <param name="saved">Is told the berth's id.</param>
    public static void Show(ConsoleContext context, Berth? berth, Action<string>? saved = null) =>
        context.StartHoldingKeys(() => ShowAsync(context, berth, saved));

    public static string Policy(Berth berth) => berth.WhenClosed == WhenClosed.Pause ? "pause" : "overtime";

    private static async Task ShowAsync(ConsoleContext context, Berth? berth, Action<string>? saved)
    {
        var editor = context.Workspace.Editor!;
        var seen = editor.Instance;
        var fetching = RowFields.FetchToEditAsync(context, seen, new() { Berth = berth ?? new Berth() });
        var fields = await context.Dialogs.AwaitContentAsync(fetching);
        context.Dialogs.Show(new Form(context, berth?.Name ?? "New berth", "save", fields, SaveAsync));

        async Task<bool> SaveAsync(Form form)
        {
            var request = new ReadBerthRequest
            {
                InstanceId = seen.Id,
                Revision = seen.Revision,
                Id = berth?.Id ?? "",
                Cells = { form.Cells },
            };
            var edited = await context.Session.CallAsync(server => server.Instances.ReadBerthAsync(request));
            var change = new Change { PutBerth = edited };
            var verb = berth is null ? "Added" : "Saved";
            if (!await editor.SaveAsync($"{verb} {edited.Name}", seen, change))
                return false;

            saved?.Invoke(editor.Instance.WithId(change).PutBerth.Id);
            return true;
        }
    }
}
