using Bap.Client.Files;
using Bap.Tui.Screens.Instances;
using Bap.Tui.Screens.Tides;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Files;

/// <summary>Asks for files on this machine, and shows what the server makes of them.</summary>
internal static class ImportForm
{
    /// <param name="updated">The instance that the files are to be a revision of, if any.</param>
    public static void Show(ConsoleContext context, Instance? updated = null)
    {
        // These outlast each preview, so that going back to mend a file loses no mapping.
        var options = new ImportOptions();
        var title = updated is null ? "Import" : $"Update {updated.Name}";
        context.Dialogs.Show(new Form(context, title, "preview", Fields(updated), PreviewAsync));

        // The form stays open under the preview, which closes it once the import is stored.
        async Task<bool> PreviewAsync(Form form)
        {
            var request = await ReadRequestAsync(form, updated);
            request.Options = options;
            if (form.HasFaults)
                return false;

            var preview = new ImportPreview(context, request, form);
            if (!form.MarkFaultsOfFields(await preview.DryRunAsync()))
                context.Dialogs.Show(preview);
            return false;
        }
    }

    private static List<FormField> Fields(Instance? updated)
    {
        var isUpdate = updated is not null;
        var ships = new FormField("ships", "Ships")
        {
            Hint = "An Excel or CSV file of ships, or a benchmark file. Tab completes the name.",
            Complete = Completion.OfPath,
        };
        var berths = new FormField("berths", "Berths")
        {
            IfEmpty = isUpdate ? "as they are" : "those that the file has or names",
            Hint = "A file of berths, or how many plain ones there are.",
            Complete = Completion.OfPath,
        };
        var services = new FormField("services", "Services")
        {
            IfEmpty = isUpdate ? "as they are" : "those of the workbook, if any",
            Hint = "A file of weekly services: their windows, and the values for their ships.",
            Complete = Completion.OfPath,
        };
        var tideFile = TideFileFields.File(ifEmpty: isUpdate ? "as it is" : "that of the workbook, if any");
        var tides = FormSection.Of(
            "Tides",
            isOpen: updated is { Tides.Count: > 0 },
            [tideFile, .. ChannelFields.Of(updated?.Settings ?? new())]);
        if (isUpdate)
            return [ships, berths, services, .. tides];

        var name = new FormField("name", "Name") { IfEmpty = "that of the file" };
        return [ships, berths, name, .. SettingsFields.Of(new Settings()), services, .. tides];
    }

    private static async Task<ImportInstanceRequest> ReadRequestAsync(Form form, Instance? updated)
    {
        var request = updated is null
            ? new ImportInstanceRequest { Name = form["name"].Text.Trim(), Settings = SettingsFields.ReadChanged(form) }
            : new ImportInstanceRequest { InstanceId = updated.Id, Settings = new() };
        ChannelFields.ReadChanged(form, request.Settings);
        var services = form["services"];
        var hasServices = services.Text.Trim().Length > 0;
        if (hasServices)
            request.Services = await services.ReadFileAsync(path => InputFiles.Read(path));

        // Services alone are an update too.
        if (updated is null || !hasServices || form["ships"].Text.Trim().Length > 0)
            request.Ships = await form["ships"].ReadFileAsync(path => InputFiles.Read(path));

        var berths = form["berths"];
        if (Parsers.Int(berths.Text) is { } count)
            request.BerthCount = count;
        else if (berths.Text.Trim().Length > 0)
            request.Berths = await berths.ReadFileAsync(path => InputFiles.Read(path));

        var tides = form[TideFileFields.FileKey];
        if (tides.Text.Trim().Length > 0)
            request.Tides = await tides.ReadFileAsync(path => InputFiles.Read(path));
        return request;
    }
}
