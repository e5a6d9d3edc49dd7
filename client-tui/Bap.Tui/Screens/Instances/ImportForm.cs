using Bap.Client;
using Bap.Client.Text;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Instances;

/// <summary>Reads files on this machine, and has the server make an instance of them.</summary>
internal static class ImportForm
{
    public static void Show(Desk desk)
    {
        List<Field> fields =
        [
            new("ships", "Ships")
            { Hint = "A CSV file of ships, or a benchmark file. Tab completes the name.", Complete = Completion.OfPath },
            new("berths", "Berths")
            {
                Hint = "A CSV file of berths, or how many plain ones there are. A benchmark file has its own.",
                Complete = Completion.OfPath,
            },
            new("name", "Name") { IfEmpty = "that of the file" },
            .. SettingsFields.Of(new Settings()),
        ];
        desk.Dialogs.Show(new Form(desk, "Import", "import", fields, form => ImportAsync(desk, form)));
    }

    private static async Task<bool> ImportAsync(Desk desk, Form form)
    {
        var request = new ImportInstanceRequest
        {
            Name = form["name"].Text.Trim(),
            Settings = SettingsFields.Read(form),
            Ships = await ReadAsync(form["ships"]),
        };
        if (Parsers.Count(form["berths"].Text) is { } count)
            request.BerthCount = count;
        else if (form["berths"].Text.Trim().Length > 0)
            request.Berths = await ReadAsync(form["berths"]);
        if (form.HasFaults)
            return false;

        var response = await desk.Link.CallAsync(server => server.Instances.ImportWithAllFaultsAsync(request));
        if (response.Faults.Count > 0)
        {
            foreach (var file in response.Faults.GroupBy(fault => fault.File == request.Ships!.Name ? "ships" : "berths"))
                form[file.Key].Fault = $"has {Numbers.Count(file.Count(), "fault")}; mend the file, then press Enter again";
            await ListAsync(desk, $"Nothing was imported: {Numbers.Count(response.Faults.Count, "fault")}", response.Faults);
            return false;
        }

        var instance = response.Instance;
        new InstanceActions(desk)
            .Open(instance, Tab.Ships,
                $"Imported {Numbers.Count(instance.ShipCount, "ship")} and {Numbers.Count(instance.BerthCount, "berth")}.");
        if (response.Warnings.Count > 0)
        {
            desk.Do(() =>
                ListAsync(desk, $"Imported, with {Numbers.Count(response.Warnings.Count, "warning")}", response.Warnings));
        }

        return true;
    }

    private static Task<string?> ListAsync(Desk desk, string title, IEnumerable<Finding> findings)
    {
        const int most = 200;
        var lines = findings.Take(most).Select(finding => SafeText.Of(Words.Of(finding)));
        var rest = findings.Count() > most
            ? $"\n\nand {findings.Count() - most:N0} more, which `bap import --dry-run` lists"
            : "";
        return desk.Dialogs.AskAsync(title, string.Join("\n\n", lines) + rest);
    }

    private static async Task<InputFile?> ReadAsync(Field field)
    {
        try
        {
            var path = Completion.ExpandHome(field.Text.Trim());
            return path.Length == 0
                ? throw new UnreadableFileException("is required")
                : await Task.Run(() => InputFiles.Read(path));
        }
        catch (UnreadableFileException error)
        {
            field.Fault = error.Message;
            return null;
        }
    }
}
