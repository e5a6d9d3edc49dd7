using Bap.Client.Calls;
using Bap.Client.Reports;
using Bap.Client.Text;
using Bap.Tui.Screens.Solve;
using Bap.Tui.State;
using Bap.Tui.Widgets;
using Bap.V1;
using Grpc.Core;

namespace Bap.Tui.Screens.Publishing;

/// <summary>Publishes a stored plan of the open instance, after a preview. It asks what to do if refused.</summary>
internal sealed class Publisher(ConsoleContext context)
{
    private const string ReplanKey = "s";
    private const string ForceKey = "F";

    private PublishPlanRequest? lastRequest;

    /// <summary>Shows the plan's changes against the plan in force, and asks for a note.</summary>
    public async Task AskAsync(string planId)
    {
        var changes = await context.Dialogs.AwaitContentAsync(
            context.Session.CallAsync(server => PendingChanges.FetchAsync(server, planId)));
        var seenVersion = changes.Since?.Version ?? 0;
        var title = $"Publish version {seenVersion + 1} of {changes.Instance.Name}";
        context.Dialogs.Show(new PublishDialog(context, title, [.. ChangesReport.Of(changes)], SubmitAsync));

        async Task SubmitAsync(PublishDialog dialog)
        {
            var request = new PublishPlanRequest { PlanId = planId, Note = dialog.Note, SeenVersion = seenVersion };
            try
            {
                await PublishAsync(request, dialog);
            }
            catch (RpcException error) when (error.StatusCode is StatusCode.FailedPrecondition or StatusCode.Aborted)
            {
                context.TypeAhead.Discard();
                await AnswerRefusalAsync(error, request, dialog);
            }
        }
    }

    private async Task AnswerRefusalAsync(RpcException refusal, PublishPlanRequest request, PublishDialog dialog)
    {
        var violations = refusal.Violations().Select(violation => violation.Description).ToList();
        var reasons = violations.Count > 0 ? violations : [.. refusal.Status.Detail.Split('\n')];
        var answer = await context.Dialogs.AskAsync(
            "Not published",
            string.Join('\n', reasons.Select(reason => TextFormat.ToSentence(SafeText.Of(reason)))),
            new Answer(ReplanKey, context.Workspace.InForce is null ? "solve again" : "re-plan the plan in force"),
            new Answer(ForceKey, "force it, which is logged"));
        if (answer == ForceKey)
        {
            await PublishAsync(new PublishPlanRequest(request) { Force = true }, dialog);
        }
        else if (answer == ReplanKey && context.Workspace.Editor is not null)
        {
            dialog.Close();
            context.StartHoldingKeys(() => RunStarter.SolveAsync(context));
        }
    }

    private async Task PublishAsync(PublishPlanRequest request, PublishDialog dialog)
    {
        // The same request again keeps its key, so that it counts once if only the answer was lost.
        var keyed = new PublishPlanRequest(request) { RequestId = lastRequest?.RequestId ?? "" };
        if (!keyed.Equals(lastRequest))
            keyed.RequestId = RetriedWrite.NewRequestId();
        lastRequest = keyed;

        var workspace = context.Workspace;
        var editor = workspace.Editor;
        var published = await context.Session.CallAsync(server => server.Operations.PublishPlanAsync(keyed));
        editor?.NoteOwnVersion(published.Version);
        try
        {
            await workspace.RefreshAsync();
        }
        catch (Exception error) when (CallFailures.Describe(error) is not null)
        {
            // It is published all the same, and a later poll shows that.
        }

        dialog.Close();
        if (workspace.Editor == editor)
            workspace.Plans?.LeaveDrafts();
        context.Notices.Show($"Version {published.Version} is in force. # lists its changes, and w writes it.");
    }
}
