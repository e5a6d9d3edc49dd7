using Bap.Tui.Screens.Runs;
using Bap.V1;

namespace Bap.Tui.Screens.Solve;

/// <summary>Starts runs of the open instance, and goes to their plan.</summary>
internal static class RunStarter
{
    /// <summary>
    /// With the server's defaults, and for a published instance as a re-plan. It follows a run of the same revision
    /// instead, if one is going.
    /// </summary>
    public static async Task SolveAsync(ConsoleContext context)
    {
        // The run must include any edit that is still being saved.
        var editor = context.Workspace.Editor!;
        await editor.PendingEdits;
        await context.Workspace.RefreshAsync();
        var instance = editor.Instance;
        if (!HasSomethingToPlan(context, instance))
            return;

        var plans = context.Workspace.Plans;
        if (plans is null || context.Workspace.Editor != editor)
            return;

        // Once it is published, a colleague's run is the colleague's own draft.
        var candidates = plans.Runs.Items.Where(run => !plans.IsPublished || run.Id == plans.ChosenRunId);
        var going = candidates.FirstOrDefault(run => run.Revision == instance.Revision && RunText.IsLive(run));
        if (going is null)
        {
            var request = new CreateRunRequest { InstanceId = instance.Id, Options = new() };
            if (plans.IsPublished)
                request.Replan = new();
            await StartAsync(context, request);
            context.Notices.Show(plans.IsPublished
                ? "This re-plan is a draft. # lists its changes, and v goes back."
                : "V publishes this. M shows the run's monitor, and the comma key has options.");
            return;
        }

        await FollowAsync(context, going);
        context.Notices.Show("This run is going already. S stops it, and the comma key starts another.");
    }

    /// <summary>If not, a notice says what to add.</summary>
    public static bool HasSomethingToPlan(ConsoleContext context, Instance instance)
    {
        if (instance.Berths.Count == 0)
            context.Notices.Show("There is no berth to plan for. Press 4 and n to add one.");
        else if (instance.Ships.Count == 0)
            context.Notices.Show("There is no ship to plan. Press 3 and n to add one.");
        return instance is { Berths.Count: > 0, Ships.Count: > 0 };
    }

    public static async Task StartAsync(ConsoleContext context, CreateRunRequest request)
    {
        var run = await context.Session.CallAsync(server => server.Runs.CreateRunAsync(request));
        await FollowAsync(context, run);
    }

    private static async Task FollowAsync(ConsoleContext context, Run run)
    {
        await context.Workspace.ChooseRunAsync(run);
        context.Tabs.Go(Tab.Plan);
    }
}
