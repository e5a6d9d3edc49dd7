using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Text;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Bap.Tui.State;

/// <summary>
/// What the server holds, kept fresh: the lists, the open instance and the run that is shown. Other people's changes
/// come in by polling, which also tells when the server is lost and when it is back.
/// </summary>
/// <param name="startTask">Starts a task without waiting for it.</param>
/// <param name="notify">Shows a notice.</param>
internal sealed class Workspace(
    ServerSession session,
    ConsoleOptions options,
    Action<Func<Task>> startTask,
    Func<Instance, Editor> createEditor,
    Action<string> notify) : IDisposable
{
    private static readonly TimeSpan OverdueAfter = TimeSpan.FromSeconds(3);

    // By instance id. They are all kept, so that opening another instance loses no undo history.
    private readonly Dictionary<string, Editor> editors = [];

    // Responses can come out of order. Requests are numbered, so that a stale response can be dropped.
    private int lastListRequest;
    private int oldestValidListRequest;
    private int lastOpenRequest;

    // Whether the planner chose a run that was not the newest. It then stays on the screen.
    private bool keepsOlderRun;

    // The stored plan that the planner chose in place of a run's.
    private DisplayedPlan? chosenPlan;

    private InstanceClock? clock;

    /// <summary>Newest first. Null until the server has answered.</summary>
    public IReadOnlyList<Instance>? Instances { get; private set; }

    /// <summary>Of all instances, newest first.</summary>
    public IReadOnlyList<Run> Runs { get; private set; } = [];

    public ListWorkersResponse Pool { get; private set; } = new();

    /// <summary>Why the lists could not be fetched the last time, if they could not.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether the server is connected but slow to answer the current poll.</summary>
    public bool IsOverdue { get; private set; }

    /// <summary>Holds the open instance. Null if none is open.</summary>
    public Editor? Editor { get; private set; }

    /// <summary>
    /// The run of the open instance whose plan the screens show: its newest, unless another was chosen.
    /// </summary>
    public RunFeed? Feed { get; private set; }

    /// <summary>
    /// A planner's or the terminal's own plan of the open instance, while it is shown in place of the run's.
    /// </summary>
    public DisplayedPlan? OwnPlan =>
        Editor?.HandPlan.Shown ?? (chosenPlan?.Instance.Id == OpenInstanceId ? chosenPlan : null);

    public DraftCalls Drafts => field ??= new DraftCalls(session, this);

    /// <summary>The editors of all instances that have an unsaved draft.</summary>
    public IEnumerable<Editor> WithUnsavedDrafts => editors.Values.Where(editor => editor.HandPlan.Unsaved is not null);

    /// <summary>The run that the planner last started or chose, as opposed to one that came up by itself.</summary>
    public string? ChosenRunId { get; private set; }

    /// <summary>The plan that the screens show.</summary>
    public DisplayedPlan? ShownPlan => OwnPlan ?? Feed?.BestPlan;

    /// <summary>The newest run of the open instance that has a plan, if it came after the one that is shown.</summary>
    public Run? NewerRun => Runs
        .Where(run => run.InstanceId == Feed?.Run.InstanceId && run.Plan is not null)
        .FirstOrDefault(run => run.CreateTime > Feed!.Run.CreateTime);

    public string? OpenInstanceId => Editor?.Instance.Id;

    /// <summary>The open instance's now, by the server's clock. Until that is known, by this machine's.</summary>
    public Timestamp Now => clock?.Now ?? TimeProvider.System.GetUtcNow().ToTimestamp();

    /// <summary>Reads and shows the open instance's times, counting from <see cref="Now"/>.</summary>
    public PortClock Clock => new(Editor?.Instance.Settings ?? new Settings(), Now);

    /// <summary>The open instance as things stand, with its plan in force. Null until the server has said.</summary>
    public TerminalStatus? Status { get; private set; }

    private IEnumerable<string> ListedIds => Instances!.Select(instance => instance.Id);

    private Run? NewestRun => Runs.FirstOrDefault(run => run.InstanceId == OpenInstanceId);

    public void StartPolling() => startTask(PollAsync);

    /// <summary>Fetches the lists, and brings the open instance, the run and the plans into line with them.</summary>
    public async Task RefreshAsync()
    {
        lastListRequest++;
        var request = lastListRequest;
        var (instances, pool, runs) = await session.CallAsync(FetchListsAsync);
        if (request < oldestValidListRequest)
            return;

        oldestValidListRequest = request;
        Failure = null;
        var isFirstResponse = Instances is null;

        // An unchanged list stays the same object, so that no table sorts it again.
        if (Instances is null || !Instances.SequenceEqual(instances))
            Instances = instances;
        if (!Runs.SequenceEqual(runs))
            Runs = runs;
        if (!Pool.Equals(pool))
            Pool = pool;

        if (isFirstResponse && instances.Count > 0)
            await OpenAsync(instances[0].Id);
        else
            await SyncWithListsAsync();
    }

    public async Task OpenAsync(string instanceId)
    {
        lastOpenRequest++;
        var request = lastOpenRequest;
        if (instanceId == OpenInstanceId)
            return;

        var instance = await session.CallAsync(server => server.Instances.GetInstanceAsync(new() { Id = instanceId }));
        if (request == lastOpenRequest)
            Open(instance);
    }

    public void Open(Instance instance)
    {
        // This wins over an OpenAsync that is still waiting for the server.
        lastOpenRequest++;
        InvalidatePendingLists();
        if (!editors.ContainsKey(instance.Id))
            editors.Add(instance.Id, createEditor(instance));
        Editor = editors[instance.Id];
        Editor.AdoptIfNewer(instance);
        ShowRun(NewestRun);
        Status = null;
        startTask(ReloadStatusAsync);
    }

    /// <summary>Shows the run that the planner asks for, and opens its instance.</summary>
    public async Task ChooseRunAsync(Run run)
    {
        await OpenAsync(run.InstanceId);
        InvalidatePendingLists();
        Choose(plan: null);
        ShowRun(run);
        ChosenRunId = run.Id;
        keepsOlderRun = NewerRun is not null;
    }

    /// <param name="planId">Null goes back to the run's plan.</param>
    public async Task ShowOwnPlanAsync(string? planId) =>
        Choose(planId is null ? null : await session.CallAsync(server => DisplayedPlan.FetchAsync(server, planId)));

    public void Dispose() => Feed?.Dispose();

    private void Choose(DisplayedPlan? plan)
    {
        chosenPlan = plan;
        Editor?.HandPlan.IsHidden = true;
    }

    // Lists that were asked for before now may lack a new instance or run, which would then seem deleted.
    private void InvalidatePendingLists() => oldestValidListRequest = lastListRequest + 1;

    private async Task<(List<Instance>, ListWorkersResponse, List<Run>)> FetchListsAsync(Connection server)
    {
        var instances = await server.Instances.ListAllAsync(session.Closing);
        var pool = await server.Workers.ListAllAsync(session.Closing);
        var runs = await server.Runs.ListAllAsync(session.Closing);
        return (instances, pool, runs);
    }

    private async Task PollAsync()
    {
        while (true)
        {
            try
            {
                var refresh = RefreshAsync();
                IsOverdue = await Task.WhenAny(refresh, Task.Delay(OverdueAfter, session.Closing)) != refresh;
                await refresh;
            }
            catch (Exception error) when (CallFailures.Describe(error) is { } reason)
            {
                Failure = reason;
            }

            IsOverdue = false;
            await Task.Delay(options.PollInterval, session.Closing);
        }
    }

    private async Task SyncWithListsAsync()
    {
        // What is no longer listed has been deleted.
        foreach (var deleted in WithUnsavedDrafts.Select(editor => editor.Instance).ExceptBy(ListedIds, one => one.Id))
        {
            editors.Remove(deleted.Id);
            notify($"{deleted.Name} has been deleted, and your unsaved draft of it is gone too.");
        }

        var listed = Instances!.FirstOrDefault(instance => instance.Id == OpenInstanceId);
        if (listed is null)
            Editor = null;
        if (Editor is null || !Runs.Any(run => run.Id == Feed?.Run.Id))
            ShowRun(NewestRun);

        if (listed?.Revision > Editor?.Instance.Revision)
            await Editor!.ReloadAsync();

        if (!keepsOlderRun && Feed is { HasEnded: true } && NewerRun is { } newer)
        {
            ShowRun(newer);
            if (OwnPlan is null)
                notify($"Now showing the newer run {newer.Id[..6]}, by {newer.Author}.");
        }

        await ReloadStalePlansAsync();
        await ReloadStatusAsync();
    }

    private async Task ReloadStatusAsync()
    {
        if (OpenInstanceId is not { } id)
            return;

        try
        {
            var read = await session.CallAsync(server => server.Operations.GetClockAsync(new() { InstanceId = id }));
            var status = await session.CallAsync(
                server => server.Operations.GetStatusAsync(new() { InstanceId = id, IncludePlan = true }));
            if (id != OpenInstanceId)
                return;

            clock = new InstanceClock(read);
            Status = status;
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.Unimplemented or StatusCode.NotFound)
        {
            // A server of release 0.1.0 has no status, and the next poll closes an instance that was deleted.
        }
    }

    /// <summary>
    /// Fetches the shown plans again, where an edit or another run may have changed the server's verdict.
    /// </summary>
    private async Task ReloadStalePlansAsync()
    {
        var revision = Editor?.Instance.Revision;
        var listedRun = Runs.FirstOrDefault(run => run.Id == Feed?.Run.Id);
        if (listedRun is not null && Feed is { HasEnded: true, BestPlan: { } displayed })
        {
            var hasNewVerdict = !Equals(listedRun.Plan?.Verdict, displayed.Plan.Verdict);
            if (hasNewVerdict || displayed.CheckedRevision < revision)
                await Feed.ReloadAsync();
        }

        if (OwnPlan is { } own && own.CheckedRevision < revision)
        {
            var reloaded = own.Unsaved is not null
                ? await Drafts.CostAgainAsync(own)
                : await session.CallAsync(
                    async server => own.With(await server.Plans.GetPlanAsync(new() { Id = own.Plan.Id })));

            // The planner may have gone on to another plan meanwhile.
            Editor?.HandPlan.Refresh(own, reloaded);
            if (ReferenceEquals(chosenPlan, own))
                chosenPlan = reloaded;
        }
    }

    private void ShowRun(Run? run)
    {
        if (run?.Id == Feed?.Run.Id)
            return;

        keepsOlderRun = false;
        Feed?.Dispose();
        Feed = run is null ? null : new RunFeed(session, run, options.ProgressInterval);
        if (Feed is not null)
            startTask(Feed.FollowAsync);
    }
}
