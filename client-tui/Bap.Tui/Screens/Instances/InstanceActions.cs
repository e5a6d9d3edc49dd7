using Bap.Client.Calls;
using Bap.Client.Files;
using Bap.Client.Text;
using Bap.Tui.Screens.Tides;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Instances;

/// <summary>Creating, copying, changing and deleting whole instances.</summary>
internal sealed class InstanceActions(ConsoleContext context)
{
    public async Task ChooseExampleAsync()
    {
        Answer[] answers = [.. Example.All.Select((example, index) => new Answer($"{index + 1}", example.Description))];
        const string Text = "The example is stored as an instance, which you can edit and plan.";
        if (await context.Dialogs.AskAsync("Load an example", Text, answers) is { } key)
            await LoadExampleAsync(Example.All[Array.FindIndex(answers, answer => answer.Key == key)]);
    }

    public async Task LoadExampleAsync(Example example)
    {
        context.Notices.Show("Storing the example...");
        var instance = await context.Session.CallAsync(server => example.StoreAsync(server, _ => { }));
        if (instance.InForce is null)
            Open(instance, Tab.Ships, "This is the example. Press s to plan it, or ? for the keys.");
        else
            Open(instance, Tab.Now, "This terminal is made up. Press ? for the keys.");
    }

    public void Create()
    {
        ShowForm("New instance", "create", [NameField(""), .. SettingsFields.Of(new Settings())], SubmitAsync);

        async Task<bool> SubmitAsync(Form form)
        {
            var instance = new Instance { Name = ReadName(form), Settings = SettingsFields.Read(form) };
            if (form.HasFaults)
                return false;

            Open(await StoreAsync(instance), Tab.Berths, "Add its berths first, then its ships.");
            return true;
        }
    }

    public void Copy()
    {
        var original = context.Workspace.Editor!.Instance;
        ShowForm($"Copy {original.Name}", "copy", [NameField($"{original.Name} copy")], SubmitAsync);

        async Task<bool> SubmitAsync(Form form)
        {
            var name = ReadName(form);
            if (form.HasFaults)
                return false;

            // The console's own copy may lack the history.
            var copy = await context.Session.CallAsync(
                server => server.Instances.GetInstanceAsync(new() { Id = original.Id }));
            copy.Name = name;
            Open(await StoreAsync(copy), Tab.Ships, "This is the copy. The original stays as it was.");
            return true;
        }
    }

    public void Rename()
    {
        var editor = context.Workspace.Editor!;
        var seen = editor.Instance;
        ShowForm($"Rename {seen.Name}", "rename", [NameField(seen.Name)], SubmitAsync);

        async Task<bool> SubmitAsync(Form form)
        {
            var change = new Change { Name = ReadName(form) };
            return !form.HasFaults && await SaveAsync(editor, $"Renamed to {change.Name}", seen, change);
        }
    }

    public void EditSettings()
    {
        var editor = context.Workspace.Editor!;
        var seen = editor.Instance;
        var clock = context.Workspace.Clock;
        var channel = ChannelFields.WithStops(seen.Settings, clock);
        var section = FormSection.Of("Tide and fog", channel.Exists(field => field.Text is not ""), channel);
        List<FormField> fields = [.. SettingsFields.Of(seen.Settings), .. SettingsFields.OfReplans(seen.Settings)];
        ShowForm($"Settings of {seen.Name}", "save", [.. fields, .. section], SubmitAsync);

        async Task<bool> SubmitAsync(Form form)
        {
            var change = new Change { Settings = SettingsFields.Read(form, seen.Settings) };
            SettingsFields.ReadReplans(form, change.Settings);
            ChannelFields.ReadWithStops(form, change.Settings, clock);
            return !form.HasFaults && await SaveAsync(editor, "Saved the settings", seen, change);
        }
    }

    public async Task DeleteAsync(Instance instance)
    {
        var runs = await context.Session.CallAsync(server => server.Runs.ListAllAsync(instance.Id));
        var versions = instance.InForce is { } inForce ? $"{Numbers.Count(inForce.Version, "version")}, " : "";
        var contents = $"{versions}{Numbers.Count(instance.ShipCount, "ship")}, "
            + $"{Numbers.Count(instance.BerthCount, "berth")} and {Numbers.Count(runs.Count, "run")}";
        var text = $"{SafeText.Of(instance.Name)} goes for good, with its {contents}. This cannot be undone.";
        if (!await context.Dialogs.ConfirmAsync("Delete the instance?", text, "delete it"))
            return;

        var hasPlans = runs.Count > 0 || instance.InForce is not null;
        var request = new DeleteInstanceRequest { Id = instance.Id, Force = hasPlans };
        await context.Session.CallAsync(server => server.Instances.DeleteInstanceAsync(request));
        await context.Workspace.RefreshAsync();
        context.Notices.Show($"Deleted {instance.Name}.");
    }

    /// <summary>Opens an instance that has just been stored, and goes to one of its screens.</summary>
    public void Open(Instance instance, Tab tab, string notice)
    {
        context.Workspace.Open(instance);
        context.Tabs.Go(tab);
        context.Notices.Show(notice);
    }

    private static FormField NameField(string name) => new("name", "Name", name);

    private static string ReadName(Form form)
    {
        var name = form["name"].Text.Trim();
        form["name"].Fault = name.Length == 0 ? "is required" : null;
        return name;
    }

    private void ShowForm(string title, string verb, List<FormField> fields, Func<Form, Task<bool>> submit) =>
        context.Dialogs.Show(new Form(context, title, verb, fields, submit));

    private Task<Instance> StoreAsync(Instance instance) =>
        context.Session.CallAsync(server => server.Instances.CreateInstanceAsync(new() { Instance = instance }));

    private async Task<bool> SaveAsync(Editor editor, string description, Instance seen, Change change)
    {
        var closesForm = await editor.SaveAsync(description, seen, change);
        context.Start(context.Workspace.RefreshAsync);
        return closesForm;
    }
}
