using Bap.Client;
using Bap.Client.Text;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Instances;

/// <summary>Creating, copying, changing and deleting whole instances.</summary>
internal sealed class InstanceActions(Desk desk)
{
    private Editor Editor => desk.Workspace.Editor!;

    public async Task LoadExampleAsync()
    {
        var imported = await desk.Link.CallAsync(server => server.Instances.ImportInstanceAsync(Example.Import()));
        Open(imported.Instance, Tab.Ships, "This is the example. Press s to plan it, or ? for the keys.");
    }

    public void Create() => desk.Dialogs.Show(
        new Form(desk, "New instance", "create", [NameField(""), .. SettingsFields.Of(new Settings())], async form =>
        {
            var (name, settings) = (ReadName(form), SettingsFields.Read(form));
            return !form.HasFaults && await CreateAsync(
                new() { Name = name, Settings = settings }, Tab.Berths, "Add its berths first, then its ships.");
        }));

    public void Copy()
    {
        var copy = Editor.Instance.Clone();
        desk.Dialogs.Show(new Form(desk, $"Copy {copy.Name}", "copy", [NameField($"{copy.Name} what-if")], async form =>
        {
            copy.Name = ReadName(form);
            return !form.HasFaults && await CreateAsync(copy, Tab.Ships, "This is the copy. The original stays as it was.");
        }));
    }

    public void Rename()
    {
        var (editor, seen) = (Editor, Editor.Instance);
        desk.Dialogs.Show(new Form(desk, $"Rename {seen.Name}", "rename", [NameField(seen.Name)], async form =>
            ReadName(form) is var name && !form.HasFaults
                && await SaveAsync(editor, $"Renamed to {name}", seen, new() { Name = name })));
    }

    public void EditSettings()
    {
        var (editor, seen) = (Editor, Editor.Instance);
        desk.Dialogs.Show(new Form(desk, $"Settings of {seen.Name}", "save", SettingsFields.Of(seen.Settings), async form =>
            SettingsFields.Read(form) is var settings && !form.HasFaults
                && await SaveAsync(editor, "Saved the settings", seen, new() { Settings = settings })));
    }

    public async Task DeleteAsync(Instance instance)
    {
        var runs = desk.Workspace.Runs.Count(run => run.InstanceId == instance.Id);
        var contents = $"{Numbers.Count(instance.ShipCount, "ship")}, {Numbers.Count(instance.BerthCount, "berth")} "
            + $"and {Numbers.Count(runs, "run")}";
        if (!await desk.Dialogs.ConfirmAsync("Delete the instance?",
            $"{SafeText.Of(instance.Name)} goes for good, with its {contents}. This cannot be undone.", "delete it"))
        {
            return;
        }

        await desk.Link.CallAsync(server => server.Instances.DeleteInstanceAsync(new() { Id = instance.Id, Force = runs > 0 }));
        await desk.Workspace.RefreshAsync();
        desk.Notices.Tell($"Deleted {instance.Name}.");
    }

    public void Open(Instance instance, Tab tab, string notice)
    {
        desk.Workspace.Open(instance);
        desk.Tabs.Go(tab);
        desk.Notices.Tell(notice);
        desk.Do(desk.Workspace.RefreshAsync);
    }

    private static Field NameField(string name) => new("name", "Name", name);

    private static string ReadName(Form form)
    {
        var name = form["name"].Text.Trim();
        form["name"].Fault = name.Length == 0 ? "is required" : null;
        return name;
    }

    private async Task<bool> CreateAsync(Instance instance, Tab tab, string notice)
    {
        Open(await desk.Link.CallAsync(server => server.Instances.CreateInstanceAsync(new() { Instance = instance })),
            tab, notice);
        return true;
    }

    private async Task<bool> SaveAsync(Editor editor, string done, Instance seen, Change change)
    {
        var isDone = await editor.SaveAsync(done, seen, change);
        desk.Do(desk.Workspace.RefreshAsync);
        return isDone;
    }
}
