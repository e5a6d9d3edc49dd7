using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Text;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;
using Bap.V1;
using Grpc.Core;

namespace Bap.Tui.Screens.Files;

/// <summary>Has the server write a plan or an instance, and saves it on this machine.</summary>
internal static class ExportForm
{
    private const int MaxFileNameLength = 60;

    private delegate AsyncUnaryCall<ExportedFile> ExportCall(Connection server, FileFormat format);

    /// <summary>The key that exports a plan.</summary>
    public static Binding ForPlan(ConsoleContext context, string? instanceName, Plan? plan) =>
        new("w", "write", "Write the plan to a PDF, Excel or CSV file", () => Show(context, instanceName!, plan!))
        {
            DisabledReason = plan is null ? "There is no plan here." : null,
            IsImportant = true,
        };

    public static void Show(ConsoleContext context, Instance instance) => Show(
        context,
        instance.Name,
        FileKind.Instance,
        FileField(instance.Name, ".xlsx", "End it in .xlsx for the whole instance, or in .csv for its ships."),
        (server, format) => server.Exports.ExportInstanceAsync(new() { InstanceId = instance.Id, Format = format }));

    private static void Show(ConsoleContext context, string instanceName, Plan plan) => Show(
        context,
        instanceName,
        FileKind.Plan,
        FileField(instanceName, ".pdf", "End it in .pdf for the report, or in .xlsx or .csv."),
        (server, format) => server.Exports.ExportPlanAsync(new() { PlanId = plan.Id, Format = format }));

    private static void Show(ConsoleContext context, string name, FileKind kind, FormField field, ExportCall export)
    {
        var form = new Form(context, $"Write {name}", "write", [field], _ => SaveAsync(context, kind, field, export))
        {
            AsksToLeave = false,
        };
        context.Dialogs.Show(form);
    }

    private static FormField FileField(string instanceName, string extension, string hint)
    {
        var letters = instanceName.Take(MaxFileNameLength).Select(each => char.IsLetterOrDigit(each) ? each : '-');
        var stem = string.Concat(letters).Trim('-');

        // With this key, the server's refusal of a format is shown at the field.
        return new FormField("format", "File", (stem is "" ? "bap" : stem) + extension)
        {
            Hint = hint,
            Complete = Completion.OfPath,
        };
    }

    private static async Task<bool> SaveAsync(ConsoleContext context, FileKind kind, FormField field, ExportCall export)
    {
        var path = Completion.ExpandHome(field.Text.Trim());
        try
        {
            var format = OutputFiles.FormatOf(path)
                ?? throw new UnusableFileException("must end in .pdf, .xlsx or .csv");
            if (File.Exists(path) && !await ConfirmReplaceAsync(context, path, kind))
                return false;

            var file = await context.Session.CallAsync(server => export(server, format));
            await Task.Run(() => OutputFiles.Save(path, file));
            context.Notices.Show($"Wrote {Path.GetFullPath(path)}");
            if (file.Warnings.Count > 0)
            {
                var warnings = file.Warnings.Select(warning => TextFormat.ToSentence(SafeText.Of(warning)));
                context.Start(() => context.Dialogs.AskAsync("Written, with warnings", string.Join("\n\n", warnings)));
            }

            return true;
        }
        catch (UnusableFileException error)
        {
            field.Fault = error.Message;
            return false;
        }
    }

    private static async Task<bool> ConfirmReplaceAsync(ConsoleContext context, string path, FileKind kind)
    {
        const string Title = "Replace the file?";
        var text = $"{SafeText.Of(path)} is there already.";
        var otherContent = await Task.Run(() => FileKinds.WhyKeep(path, kind));
        if (otherContent is null)
            return await context.Dialogs.ConfirmAsync(Title, text, "replace it");

        var warning = $"{text}\n\nIt is {otherContent}.\nWhat it holds will be lost.";
        return await context.Dialogs.ConfirmAsync(Title, warning, "replace it anyway");
    }
}
