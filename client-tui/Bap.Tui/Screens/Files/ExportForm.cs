using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;
using Bap.TypedTimes;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Bap.Tui.Screens.Files;

/// <summary>Has the server write a plan, a party's schedule or an instance, and saves it on this machine.</summary>
internal static class ExportForm
{
    private const int MaxFileNameLength = 60;
    private const string WholePlan = "whole plan";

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
        FileField(Stem(instance.Name), ".xlsx", "End it in .xlsx for the whole instance, or in .csv for its ships."),
        (server, format) => server.Exports.ExportInstanceAsync(new() { InstanceId = instance.Id, Format = format }));

    public static void Show(ConsoleContext context, StandardWeek week) => Show(
        context,
        $"the standard week of {week.Instance.Name}",
        FileKind.StandardWeek,
        FileField($"{Stem(week.Instance.Name)}-week", ".pdf", "End it in .pdf."),
        (server, format) =>
            server.Weeks.ExportStandardWeekAsync(new() { InstanceId = week.Instance.Id, Format = format }));

    /// <param name="request">What gave the report.</param>
    public static void Show(ConsoleContext context, Report report, GetReportRequest request)
    {
        var party = report.Audience is { } audience ? $"-{Stem(audience.Line + audience.Service)}" : "";
        var name = $"{Stem(report.Instance.Name)}{party}-figures-{report.Until}";
        var shown = new GetReportRequest(request) { From = report.From, Until = report.Until };
        Show(
            context,
            $"the figures of {new FiguresReport(report).Party ?? report.Instance.Name}",
            FigureKinds.For(report.Audience),
            FileField(name, ".pdf", "End it in .pdf, .xlsx or .csv."),
            (server, format) => server.Reports.ExportReportAsync(new() { Report = shown, Format = format }));
    }

    private static void Show(ConsoleContext context, string instanceName, Plan plan)
    {
        if (plan.Standing != Standing.Unspecified)
        {
            context.StartHoldingKeys(() => ShowWithPartiesAsync(context, instanceName, plan));
            return;
        }

        var file = FileField(Stem(instanceName), ".pdf", "End it in .pdf for the report, or in .xlsx or .csv.");
        Show(context, instanceName, FileKind.Plan, file, ExportOf(plan));
    }

    /// <summary>Each choice has its own field for the file, so that no party's file gets another's name.</summary>
    private static async Task ShowWithPartiesAsync(ConsoleContext context, string instanceName, Plan plan)
    {
        var instance = await context.Session.CallAsync(
            server => server.Instances.GetInstanceAsync(new() { Id = plan.InstanceId, WithoutHistory = true }));
        var recipients = Recipient.AllOf(instance);
        var party = new FormField("audience", "For", WholePlan)
        {
            Choices = [WholePlan, .. recipients.Select(each => each.Label)],
            Hint = plan.Standing == Standing.Draft
                ? "The whole plan has every ship and its cost. Publish this draft before you write it for a party."
                : "The whole plan has every ship and its cost. A line or an agent gets their own calls alone.",
        };
        var version = plan.Publication is { } publication ? $"v{publication.Version}" : "draft";
        var files = recipients.ToDictionary(
            each => each.Label, each => FileFor(each.Label, $"{Stem(each.Name)}-{version}"));
        files[WholePlan] = FileFor(WholePlan, version);
        var next = new FormField("next", "Next")
        {
            IfEmpty = "24h for the shift, else all",
            Hint = "How far past now to go, such as 48h.",
            IsShown = () => party.Text != WholePlan,
        };

        var title = $"Write {instanceName}, {StandingText.Brief(plan)}";
        context.Dialogs.Show(new Form(context, title, "write", [party, .. files.Values, next], SubmitAsync)
        {
            AsksToLeave = false,
        });

        FormField FileFor(string label, string suffix) => FileField(
            $"{Stem(instanceName)}-{suffix}", ".pdf", "End it in .pdf, .xlsx or .csv.", () => party.Text == label);

        async Task<bool> SubmitAsync(Form form)
        {
            var file = files[party.Text];
            if (recipients.Find(each => each.Label == party.Text) is not { Audience: var audience })
                return await SaveAsync(context, FileKind.Plan, file, ExportOf(plan));

            var time = form.Read(next.Key, TypedDuration.Parse, "a time such as 24h");
            return !form.HasFaults
                && await SaveAsync(context, ScheduleKinds.For(audience), file, ExportOf(plan, audience, time));
        }
    }

    private static ExportCall ExportOf(Plan plan) =>
        (server, format) => server.Exports.ExportPlanAsync(new() { PlanId = KeyOf(plan), Format = format });

    private static ExportCall ExportOf(Plan plan, Audience audience, TimeSpan? next) => (server, format) =>
        server.Exports.ExportScheduleAsync(
            new() { PlanId = KeyOf(plan), Format = format, Audience = audience, Next = next?.ToDuration() });

    /// <summary>A plan may have been published more than once, so its id does not say which version is shown.</summary>
    private static string KeyOf(Plan plan) =>
        plan.Publication is { } publication ? $"{plan.InstanceId}@{publication.Version}" : plan.Id;

    private static void Show(ConsoleContext context, string name, FileKind kind, FormField field, ExportCall export)
    {
        var form = new Form(context, $"Write {name}", "write", [field], _ => SaveAsync(context, kind, field, export))
        {
            AsksToLeave = false,
        };
        context.Dialogs.Show(form);
    }

    /// <summary>With this key, the server's refusal of a format is shown at the field.</summary>
    private static FormField FileField(string name, string extension, string hint, Func<bool>? isShown = null) =>
        new("format", "File", name + extension)
        {
            Hint = hint,
            Complete = Completion.OfPath,
            IsShown = isShown ?? (() => true),
        };

    /// <summary>A name as a file may have it.</summary>
    private static string Stem(string name)
    {
        var letters = name.Take(MaxFileNameLength).Select(each => char.IsLetterOrDigit(each) ? each : '-');
        var words = string.Concat(letters).Split('-', StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 0 ? string.Join('-', words) : "bap";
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
