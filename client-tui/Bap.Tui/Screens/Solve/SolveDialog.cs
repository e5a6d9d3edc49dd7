using Bap.Tui.Widgets;
using Bap.V1;

namespace Bap.Tui.Screens.Solve;

/// <summary>Asks for the options of a run. Enter alone takes those that were last chosen here.</summary>
internal static class SolveDialog
{
    /// <param name="isReplan">
    /// Whether the run re-plans the plan on the screen. If not, it still re-plans the plan in force, if there is one.
    /// </param>
    public static async Task ShowAsync(ConsoleContext context, bool isReplan = false)
    {
        // The run must include any edit that is still being saved.
        var editor = context.Workspace.Editor!;
        await editor.PendingEdits;
        if (!RunStarter.HasSomethingToPlan(context, editor.Instance))
            return;

        var shown = context.Workspace.ShownPlan;
        var replan = isReplan || context.Workspace.InForce is not null
            ? new ReplanFields(context.Workspace, planId: isReplan ? shown!.Key : "")
            : null;
        var shownDraft = shown is null ? null : context.Workspace.Drafts.MessageOf(shown);
        var search = new SearchFields(editor.Instance);
        var searchFields = search.Create();
        var lastChosen = isReplan ? null : context.LastRunOptions.GetValueOrDefault(editor.Instance.Id);
        foreach (var field in searchFields)
            Recall(field, lastChosen?.GetValueOrDefault(field.Key));
        List<FormField> fields = replan is not null
            ? [.. replan.Create(), .. FormSection.Of("Search", isOpen: !isReplan, searchFields)]
            : [.. searchFields, .. StartFields.Of(shown, search.IsSearch)];
        var title = $"{(replan is null ? "Solve" : "Re-plan")} {editor.Instance.Name}";
        context.Dialogs.Show(new Form(context, title, "solve", fields, StartRunAsync) { AsksToLeave = false });

        async Task<bool> StartRunAsync(Form form)
        {
            var request = new CreateRunRequest { InstanceId = editor.Instance.Id, Options = search.Read(form) };
            if (replan is not null)
                request.Replan = replan.Read(form);
            else
                await StartFields.ReadAsync(form, shownDraft, request);
            if (form.HasFaults)
                return false;

            await RunStarter.StartAsync(context, request);
            if (!isReplan)
                context.LastRunOptions[request.InstanceId] = searchFields.ToDictionary(one => one.Key, one => one.Text);
            return true;
        }
    }

    // An edit may since have ruled the method out.
    private static void Recall(FormField field, string? text)
    {
        if (text is not null && (!field.HasChoices || field.Choices.Contains(text)))
            field.Preset(text);
    }
}
