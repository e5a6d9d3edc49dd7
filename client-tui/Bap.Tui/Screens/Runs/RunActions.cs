using Bap.Tui.Keys;
using Bap.V1;

namespace Bap.Tui.Screens.Runs;

internal static class RunActions
{
    public static Binding Stop(Desk desk, Run? run) =>
        new("S", "stop and keep it", "Stop the run. It keeps its best plan", () => desk.Do(async () =>
        {
            await desk.Link.CallAsync(server => server.Runs.StopRunAsync(new() { Id = run!.Id }));
            await desk.Workspace.RefreshAsync();
        }))
        { WhyNot = run is not null && RunText.IsLive(run) ? null : "There is no run going here.", Writes = true };
}
