using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.V1;
using Grpc.Core;

namespace Bap.Tui.State;

/// <summary>One instance as things stand, followed live: its clock, its status and its plan in force.</summary>
/// <param name="opened">The instance as it was when it was opened.</param>
internal sealed class StatusFeed(ServerSession session, Editor editor, Instance opened, TimeSpan retryDelay)
    : IDisposable
{
    // Under a week, so that a weekday is enough to name each day.
    public static readonly TimeSpan Horizon = TimeSpan.FromDays(6);

    private readonly CancellationTokenSource disposal =
        CancellationTokenSource.CreateLinkedTokenSource(session.Closing);

    private readonly SemaphoreSlim oneRefresh = new(1);
    private readonly TaskCompletionSource firstStatus = new();

    /// <summary>Null until the server has answered, and so is <see cref="Status"/>.</summary>
    public Clock? Clock { get; private set; }

    public TerminalStatus? Status { get; private set; }

    /// <summary>The plan in force as things stand, if there is one.</summary>
    public DisplayedPlan? Plan { get; private set; }

    /// <summary>The instance at its newest revision, perhaps without its rows.</summary>
    public Instance Summary => Status?.Instance ?? opened;

    /// <summary>Fetches the status again if the minute, the revision or the version has changed.</summary>
    public async Task RefreshAsync()
    {
        await oneRefresh.WaitAsync(session.Closing);
        try
        {
            var request = new GetClockRequest { InstanceId = opened.Id };
            var clock = await session.CallAsync(server => server.Operations.GetClockAsync(request));
            if (!clock.Now.Equals(Clock?.Now) || !clock.Instance.Equals(Clock.Instance))
                await LoadAsync();
            Clock = clock;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unimplemented)
        {
            // A server of release 0.1.0 has no status.
        }
        finally
        {
            oneRefresh.Release();
        }
    }

    /// <summary>Reports each entry of the log after the first status, until the instance is closed.</summary>
    public async Task FollowAsync(Action<LogEntry> logged)
    {
        var uiThread = SynchronizationContext.Current!;
        await firstStatus.Task.WaitAsync(disposal.Token);
        while (true)
        {
            var after = Status!.LogSequence;
            try
            {
                await session.CallAsync(server => WatchAsync(server, after));
            }
            catch (Exception error) when (CallFailures.Describe(error) is not null)
            {
                // Meanwhile the polls keep the screens fresh, and they say what is wrong.
            }

            await Task.Delay(retryDelay, disposal.Token);
        }

        async Task<bool> WatchAsync(Connection server, long after)
        {
            var watch = new InstanceWatch(server) { Logged = entry => uiThread.Post(_ => Report(entry), null) };
            await watch.FollowAsync(opened.Id, after, disposal.Token);
            return true;
        }

        void Report(LogEntry entry)
        {
            if (!disposal.IsCancellationRequested)
                logged(entry);
        }
    }

    public void Dispose() => disposal.Cancel();

    private async Task LoadAsync()
    {
        var request = new GetStatusRequest
        {
            InstanceId = opened.Id,
            Next = Google.Protobuf.WellKnownTypes.Duration.FromTimeSpan(Horizon),
            IncludePlan = true,
        };
        var status = await session.CallAsync(server => server.Operations.GetStatusAsync(request));
        if (status.Instance.Revision > editor.Instance.Revision)
            await editor.ReloadAsync();

        var known = editor.Instance;
        Plan = status.Plan is null
            ? null
            : await session.CallAsync(server => DisplayedPlan.AsThingsStandAsync(server, status, known));
        Status = status;
        firstStatus.TrySetResult();
    }
}
