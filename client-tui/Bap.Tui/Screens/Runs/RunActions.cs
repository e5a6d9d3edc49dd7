using Bap.Tui.Keys;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

/// <summary>The keys that work on a run, on every screen that has one selected.</summary>
internal static class RunActions
{
    public static Binding Stop(ConsoleContext context, Run? run)
    {
        return new("S", "stop and keep it", "Stop the run. It keeps its best plan", () => context.Start(StopAsync))
        {
            DisabledReason = run is not null && RunText.IsLive(run) ? null : "There is no run going here.",
            Writes = true,
            IsImportant = true,
        };

        async Task StopAsync()
        {
            await context.Session.CallAsync(server => server.Runs.StopRunAsync(new() { Id = run!.Id }));
            await context.Workspace.RefreshAsync();
        }
    }

    /// <summary>Makes the run the one that is shown, and goes to a screen of it.</summary>
    public static Binding Open(ConsoleContext context, Run? run, string key, string label, string help, Tab tab)
    {
        return new(key, label, help, () => context.StartHoldingKeys(OpenAsync))
        {
            DisabledReason = run is null ? "There is no run here." : null,
        };

        async Task OpenAsync()
        {
            await context.Workspace.ChooseRunAsync(run!);
            context.Tabs.Go(tab);
        }
    }
}
