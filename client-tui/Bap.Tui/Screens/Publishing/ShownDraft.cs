using Bap.Client.Calls;

namespace Bap.Tui.Screens.Publishing;

internal static class ShownDraft
{
    /// <summary>
    /// Makes the plan on the screen a stored one that no longer changes, and gives its key. A run that still searches
    /// is stopped, and an unsaved draft is saved.
    /// </summary>
    public static async Task<string> StoreAsync(ConsoleContext context)
    {
        var plans = context.Workspace.Plans!;
        await context.Workspace.Editor!.PendingEdits;
        if (plans.ShownRun is { } feed)
        {
            var runId = feed.Run.Id;
            if (!feed.HasEnded)
            {
                await context.Session.CallAsync(server => server.Runs.StopRunAsync(new() { Id = runId }));
                await context.Session.CallAsync(server => new RunWatch(server).FollowAsync(runId));
            }

            return runId;
        }

        return plans.Shown!.Unsaved is { } unsaved
            ? (await plans.Drafts.StoreAsync(unsaved.Origin.Name)).Key
            : plans.Shown.Key;
    }
}
