using Bap.Tui.Keys;
using Bap.Tui.Screens.Timeline;
using Bap.Tui.State;

namespace Bap.Tui.Screens.Publishing;

/// <summary>The keys that lead from a draft or a what-if to the plan in force. They work on every screen.</summary>
internal sealed class PublishingKeys(ConsoleContext context)
{
    private const string NoPlan = "There is no plan yet. s makes one.";

    private Workspace Workspace => context.Workspace;

    private PlanChoice? Plans => Workspace.Plans;

    private bool ShowsDraft => Plans is { ShowsInForce: false };

    private string? WhyNoPlan => context.WhyNoInstance ?? (Plans is { Shown: null, ShownRun: null } ? NoPlan : null);

    private string? WhyNotPublishable => this switch
    {
        { Workspace.WhatIf: not null } => "Nothing can be published in a what-if. Press I to adopt it.",
        { Plans.ShowsInForce: true } => "This is in force already. For a draft, s re-plans and m moves a ship.",
        _ => WhyNoPlan,
    };

    /// <param name="areProminent">Whether the open screen is one whose key line has them.</param>
    public IEnumerable<Binding> Bindings(bool areProminent)
    {
        var isWhatIf = Workspace.WhatIf is not null;
        var isPublished = Workspace.InForce is not null;
        Binding[] bindings =
        [
            new("V", "publish", "Publish the draft as the next version, after a preview", Publish)
            {
                DisabledReason = WhyNotPublishable,
                Writes = true,
                IsImportant = true,
            },
            new("#", isPublished ? "changes" : "", "List the calls that the plan changes", ListChanges)
            {
                DisabledReason = WhyNoPlan,
                IsImportant = ShowsDraft,
            },
            new("v", ToggleLabel(), "Go between your draft and the plan in force, or the run's", () => Plans!.Toggle())
            {
                DisabledReason = Plans?.CanToggle == true ? null : "There is no draft to go to. m moves a ship.",
                IsImportant = true,
            },
            new("I", isWhatIf ? "adopt" : "what-if", "Make a what-if and open it. In a what-if, adopt it", WhatIf)
            {
                DisabledReason = context.WhyNoInstance,
                Writes = true,
                IsImportant = isWhatIf,
            },
        ];
        return areProminent ? bindings : bindings.Select(binding => binding with { Label = "" });
    }

    public void Publish()
    {
        if (WhyNotPublishable is { } reason)
            context.Notices.Show(reason);
        else
            context.StartHoldingKeys(PublishAsync);
    }

    public void ListChanges()
    {
        if (Plans!.Shown?.Unsaved is not null)
            new DraftActions(context).SaveFirst(ListChanges);
        else
            context.StartHoldingKeys(new ChangesView(context, Plans.ShownRun?.Run.Id ?? Plans.Shown!.Key).ShowAsync);
    }

    private void WhatIf()
    {
        var whatIfs = new WhatIfActions(context);
        context.StartHoldingKeys(Workspace.WhatIf is null ? whatIfs.CreateAsync : whatIfs.PreviewAdoptionAsync);
    }

    private string ToggleLabel() => Plans switch
    {
        { TogglesToHandPlan: true } or { ShowsInForce: true } => "draft",
        { IsPublished: true } => "in force",
        _ => "",
    };

    private async Task PublishAsync() => await new Publisher(context).AskAsync(await ShownDraft.StoreAsync(context));
}
