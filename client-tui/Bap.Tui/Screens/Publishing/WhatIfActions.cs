using Bap.Client.Calls;
using Bap.Client.Reports;
using Bap.Tui.Keys;
using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Publishing;

/// <summary>Makes a what-if of the open instance, or adopts the open what-if. Each object does so once.</summary>
internal sealed class WhatIfActions(ConsoleContext context)
{
    private readonly string requestId = RetriedWrite.NewRequestId();

    public async Task CreateAsync()
    {
        var editor = context.Workspace.Editor!;
        await editor.PendingEdits;
        var request = new CreateWhatIfRequest { InstanceId = editor.Instance.Id, RequestId = requestId };
        var whatIf = await context.Session.CallAsync(server => server.WhatIfs.CreateWhatIfAsync(request));
        await context.Workspace.OpenAsync(whatIf.Id);
        context.Notices.Show($"This is {whatIf.Name}. Nothing here touches {editor.Instance.Name} until you adopt it.");
    }

    public async Task PreviewAdoptionAsync()
    {
        var editor = context.Workspace.Editor!;
        await editor.PendingEdits;
        if (context.Workspace.Plans is { Shown.Unsaved: not null } or { ShownRun: not null })
            await ShownDraft.StoreAsync(context);

        var request = new AdoptWhatIfRequest { InstanceId = editor.Instance.Id, ValidateOnly = true };
        var preview = await context.Dialogs.AwaitContentAsync(
            context.Session.CallAsync(server => server.WhatIfs.AdoptWhatIfAsync(request)));
        Binding[] answers = AdoptionReport.HasClashes(preview)
            ? [Adopt("Enter", "adopt, but not what clashes", force: false), Adopt("F", "adopt all", force: true)]
            : [Adopt("Enter", "adopt", force: false)];
        context.Dialogs.Show(new ReportDialog("Adopt the what-if?", [.. AdoptionReport.Of(preview)], answers));

        Binding Adopt(string key, string label, bool force) =>
            new(key, label, label, () => context.StartHoldingKeys(() => AdoptAsync(request.InstanceId, force)));
    }

    private async Task AdoptAsync(string whatIfId, bool force)
    {
        var request = new AdoptWhatIfRequest { InstanceId = whatIfId, Force = force, RequestId = requestId };
        var adopted = await context.Session.CallAsync(server => server.WhatIfs.AdoptWhatIfAsync(request));
        await context.Workspace.OpenAsync(adopted.Instance.Id);
        if (adopted.Plan is { } plan && context.Workspace.OpenInstanceId == plan.InstanceId)
        {
            await context.Workspace.Plans!.ChoosePlanAsync(plan.Id);
            context.Tabs.Go(Tab.Plan);
        }

        var next = adopted.PlanNote is "" ? "Its plan is this draft, which V publishes." : adopted.PlanNote;
        context.Notices.Show($"{TextFormat.ToSentence(AdoptionReport.Summary(adopted))} {next}");
    }
}
