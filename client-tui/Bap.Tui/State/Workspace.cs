using Bap.Client.Calls;
using Bap.Client.Text;
using Bap.Tui.Hosting;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.State;

/// <summary>
/// The server's instances, and the one that is open. The lists that grow with history belong to the screens that show
/// them.
/// </summary>
/// <param name="startTask">Starts a task without waiting for it.</param>
/// <param name="notify">Shows a notice.</param>
/// <param name="refreshScreen">Fetches what the open screen lists.</param>
internal sealed class Workspace(
    ServerSession session,
    ConsoleOptions options,
    Preferences preferences,
    Action<Func<Task>> startTask,
    Func<Instance, Editor> createEditor,
    Action<string> notify,
    Func<Task> refreshScreen) : IDisposable
{
    // By instance id. They are all kept, so that opening another instance loses no undo history.
    private readonly Dictionary<string, Editor> editors = [];

    // Responses can come out of order. Requests are numbered, so that a stale response can be dropped.
    private int lastListRequest;
    private int oldestValidListRequest;
    private int lastOpenRequest;

    private OpenInstance? open;

    public Poller Poller => field ??= new Poller(session, options.PollInterval, RefreshAsync);

    /// <summary>Newest first. Null until the server has answered, and the first instance has been opened.</summary>
    public IReadOnlyList<Instance>? Instances { get; private set; }

    /// <summary>Holds the open instance. Null if none is open, and so is <see cref="Plans"/>.</summary>
    public Editor? Editor => open?.Editor;

    public PlanChoice? Plans => open?.Plans;

    public string? OpenInstanceId => Editor?.Instance.Id;

    /// <summary>Whether an instance is open, but it is not yet known which plans it has.</summary>
    public bool IsLoading => open is { IsLoaded: false };

    /// <summary>The open instance as things stand, with its plan in force. Null until the server has said.</summary>
    public TerminalStatus? Status => open?.Status.Status;

    /// <summary>The open instance's version in force, if it is published.</summary>
    public Publication? InForce => open?.Status.Summary.InForce;

    /// <summary>What the open instance was copied from, if it is a what-if.</summary>
    public WhatIfSource? WhatIf => open?.Status.Summary.WhatIf;

    /// <summary>The open instance's now, by the server's clock. Until that is known, by this machine's.</summary>
    public Timestamp Now => Status?.Now ?? TimeProvider.System.GetUtcNow().ToTimestamp();

    public bool IsClockReplaced => open?.Status.Clock?.IsReplaced == true;

    /// <summary>Reads and shows the open instance's times, counting from <see cref="Now"/>.</summary>
    public PortClock Clock => new(Editor?.Instance.Settings ?? new Settings(), Now);

    /// <inheritdoc cref="PlanChoice.Feed"/>
    public RunFeed? Feed => Plans?.Feed;

    /// <summary>The plan that the screens show.</summary>
    public DisplayedPlan? ShownPlan => Plans?.Shown;

    /// <inheritdoc cref="PlanChoice.OwnPlan"/>
    public DisplayedPlan? OwnPlan => Plans?.OwnPlan;

    /// <summary>Needs an open instance.</summary>
    public DraftCalls Drafts => Plans!.Drafts;

    /// <summary>The editors of all instances that have an unsaved draft.</summary>
    public IEnumerable<Editor> WithUnsavedDrafts => editors.Values.Where(editor => editor.HandPlan.Unsaved is not null);

    /// <summary>Fetches the instances, and brings the open one and the open screen into line with the server.</summary>
    public async Task RefreshAsync()
    {
        lastListRequest++;
        var request = lastListRequest;
        var instances = await session.CallAsync(server => server.Instances.ListAllAsync(session.Closing));
        if (Instances is null && open is null && FirstToOpen(instances) is { } first)
        {
            await TrySwitchAsync(first.Id);
            Instances ??= instances;
        }
        else if (request >= oldestValidListRequest)
        {
            oldestValidListRequest = request;
            TakeIn(instances);
        }

        if (open is { } current)
        {
            if (instances.Find(one => one.Id == OpenInstanceId)?.Revision > current.Editor.Instance.Revision)
                await current.Editor.ReloadAsync();
            await current.RefreshAsync();
        }

        await refreshScreen();
    }

    /// <summary>Brings the clock and the status up to date, for a form that starts from them.</summary>
    public Task RefreshStatusAsync() => open?.Status.RefreshAsync() ?? Task.CompletedTask;

    public async Task OpenAsync(string instanceId)
    {
        if (await TrySwitchAsync(instanceId))
            await open!.RefreshAsync();
    }

    /// <summary>Opens an instance that the console has at hand, such as one that it has just stored.</summary>
    public void Open(Instance instance)
    {
        // This wins over an OpenAsync that is still waiting for the server.
        lastOpenRequest++;
        SwitchTo(instance);
        Editor!.NoteOwnRevision(instance.Revision);
        Poller.Wake();
    }

    /// <summary>Shows the run that the planner asks for, and opens its instance.</summary>
    public async Task ChooseRunAsync(Run run)
    {
        await OpenAsync(run.InstanceId);
        if (run.InstanceId == OpenInstanceId)
            Plans!.ChooseRun(run);
    }

    public void Dispose() => open?.Dispose();

    private Instance? FirstToOpen(List<Instance> instances)
    {
        var lastOpenId = preferences.LastInstanceOn(session.ServerName);
        var real = instances.FindAll(instance => instance.WhatIf is null);
        return instances.Find(instance => instance.Id == lastOpenId)
            ?? real.Where(instance => instance.InForce is not null).MaxBy(instance => instance.InForce.PublishTime)
            ?? real.FirstOrDefault()
            ?? instances.FirstOrDefault();
    }

    /// <summary>False if it is open already, or if the planner has asked for another meanwhile.</summary>
    private async Task<bool> TrySwitchAsync(string instanceId)
    {
        lastOpenRequest++;
        var request = lastOpenRequest;
        if (instanceId == OpenInstanceId)
            return false;

        var instance = await session.CallAsync(
            server => server.Instances.GetInstanceAsync(new() { Id = instanceId, WithoutHistory = true }));
        if (request != lastOpenRequest)
            return false;

        SwitchTo(instance);
        return true;
    }

    private void SwitchTo(Instance instance)
    {
        // A list that was asked for before now may lack a new instance, which would then seem deleted.
        oldestValidListRequest = lastListRequest + 1;
        if (!editors.ContainsKey(instance.Id))
            editors.Add(instance.Id, createEditor(instance));
        var editor = editors[instance.Id];
        editor.AdoptIfNewer(instance);
        if (editor == Editor)
            return;

        open?.Dispose();
        open = new OpenInstance(session, options, editor, instance, startTask, notify);
        preferences.SaveLastInstance(session.ServerName, instance.Id);
        startTask(() => open.Status.FollowAsync(Announce));
    }

    private void TakeIn(List<Instance> instances)
    {
        // An unchanged list stays the same object, so that no table sorts it again.
        if (Instances is null || !Instances.SequenceEqual(instances))
            Instances = instances;

        // What is no longer listed has been deleted.
        var listedIds = instances.Select(instance => instance.Id).ToHashSet();
        foreach (var deleted in editors.Values.Where(editor => !listedIds.Contains(editor.Instance.Id)).ToList())
        {
            editors.Remove(deleted.Instance.Id);
            if (deleted.HandPlan.Unsaved is not null)
                notify($"{deleted.Instance.Name} has been deleted, and your unsaved draft of it is gone too.");
        }

        if (open is not null && !listedIds.Contains(OpenInstanceId!))
        {
            open.Dispose();
            open = null;
        }
    }

    private void Announce(LogEntry entry)
    {
        // What the planner did here has a notice of its own.
        if (!Editor!.IsOwn(entry))
            notify($"{entry.Author}: {entry.Description}");
        Poller.Wake();
    }
}
