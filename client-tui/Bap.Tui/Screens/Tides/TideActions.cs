using Bap.Client.Files;
using Bap.Tui.Keys;
using Bap.Tui.Screens.Files;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Tides;

/// <summary>Loading and removing the tide table, and editing the channel. Each is an edit that can be undone.</summary>
internal sealed class TideActions(ConsoleContext context)
{
    private Editor Editor => context.Workspace.Editor!;

    public void Load() => WhenSaved(ShowLoadForm);

    public void EditChannel() => WhenSaved(ShowChannelForm);

    public void Remove() =>
        context.Start(() => Editor.ChangeAsync(_ => ("Removed the tide table", [new Change { Tides = new() }])));

    // Without the wait, a form would take the planner's own last edit for someone else's.
    private void WhenSaved(Action<Editor> showForm) => context.StartHoldingKeys(async () =>
    {
        var editor = Editor;
        await editor.PendingEdits;
        await context.Workspace.RefreshStatusAsync();
        showForm(editor);
    });

    private void ShowChannelForm(Editor editor)
    {
        var seen = editor.Instance;
        var clock = context.Workspace.Clock;
        var fields = ChannelFields.WithStops(seen.Settings, clock);
        context.Dialogs.Show(new Form(context, "Channel and stopped movements", "save", fields, SaveAsync));

        async Task<bool> SaveAsync(Form form)
        {
            var change = new Change { Settings = seen.Settings.Clone() };
            ChannelFields.ReadWithStops(form, change.Settings, clock);
            return !form.HasFaults && await editor.SaveAsync("Saved the channel and the stops", seen, change);
        }
    }

    private void ShowLoadForm(Editor editor)
    {
        var seen = editor.Instance;
        FormField[] reading = [.. TideFileFields.Headers(new()), FileFields.DateOrderField(DateOrder.Unspecified)];
        List<FormField> fields =
        [
            TideFileFields.File(ifEmpty: ""),
            .. ChannelFields.Of(seen.Settings),
            .. FormSection.Of("Mapping", isOpen: false, reading),
        ];
        var title = seen.Tides.Count > 0 ? "Replace the tide table" : "Load a tide table";
        context.Dialogs.Show(new Form(context, title, "preview", fields, form => PreviewAsync(form, editor, seen)));
    }

    /// <summary>The form stays open under the preview, until the table is stored.</summary>
    private async Task<bool> PreviewAsync(Form form, Editor editor, Instance seen)
    {
        var request = new ImportInstanceRequest
        {
            InstanceId = seen.Id,
            ValidateOnly = true,
            Tides = await form[TideFileFields.FileKey].ReadFileAsync(path => InputFiles.Read(path)),
            Settings = new(),
            Options = new() { DateOrder = FileFields.ReadDateOrder(form) },
        };
        ChannelFields.ReadChanged(form, request.Settings);
        TideFileFields.ReadHeaders(form, request.Options);
        if (form[ChannelFields.DepthKey].Text.Trim() is "")
            form[ChannelFields.DepthKey].Fault = "is required, to say what floats";
        if (form.HasFaults)
            return false;

        var response = await context.Session.CallAsync(server => server.Instances.ImportInstanceAsync(request));
        if (form.MarkFaultsOfFields(response))
            return false;

        var store = new Binding("Enter", "load", "Store the table", () => context.StartHoldingKeys(StoreAsync));
        var report = TidePreview.Of(response, replaced: seen);
        context.Dialogs.Show(new ReportDialog("Preview", report, response.Faults.Count == 0 ? [store] : []));
        return false;

        async Task StoreAsync()
        {
            var settings = seen.Settings.Clone();
            ChannelFields.Read(form, settings);
            List<Change> changes = [new() { Tides = new() { Points = { response.Instance.Tides } } }];
            if (!settings.Equals(seen.Settings))
                changes.Add(new() { Settings = settings });
            if (await editor.SaveAsync("Loaded the tide table", seen, [.. changes]))
                form.Close();
        }
    }
}
