using Bap.V1;
using Grpc.Core;

namespace Bap.Tui.State;

/// <summary>Saves edits of the open instance as revisions, one at a time, and remembers how to undo each.</summary>
/// <param name="askToResolve">Asks the planner what to do about a row that someone else has changed.</param>
/// <param name="notify">Shows a notice.</param>
internal sealed class Editor(
    ServerSession session, Instance instance, Func<EditConflict, Task<Resolution>> askToResolve, Action<string> notify)
{
    private readonly Stack<Edit> undoStack = [];
    private readonly Stack<Edit> redoStack = [];

    // What this console has made. An entry's author does not tell, since two consoles may have the same user.
    private readonly HashSet<int> ownRevisions = [];
    private readonly HashSet<int> ownVersions = [];

    /// <summary>The newest revision that the console knows. It may lack the calls that sailed long ago.</summary>
    public Instance Instance { get; private set; } = instance;

    /// <summary>Whether the planner has asked to see the sailed calls, so that none may be left out.</summary>
    public bool ShowsSailed { get; set; }

    /// <summary>Its moves are undone in turn with the edits.</summary>
    public HandPlan HandPlan => field ??= new HandPlan(Remember);

    /// <summary>Ends when the edits made so far have been saved, or have failed.</summary>
    public Task PendingEdits { get; private set; } = Task.CompletedTask;

    // A pending edit, undo or redo may yet fill either stack.
    public bool CanUndo => undoStack.Count > 0 || !PendingEdits.IsCompleted;

    public bool CanRedo => redoStack.Count > 0 || !PendingEdits.IsCompleted;

    /// <summary>
    /// For one-key edits. The changes are worked out only once the earlier edits are saved, so that quick presses
    /// build on each other.
    /// </summary>
    /// <param name="needsHistory">Whether the changes depend on every call, however long ago it sailed.</param>
    public Task ChangeAsync(
        Func<Instance, (string Description, Change[] Changes)> makeChanges, bool needsHistory = false) =>
        EnqueueAsync(async () =>
        {
            var seen = needsHistory ? await WithHistoryAsync() : Instance;
            var (description, changes) = makeChanges(seen);
            return await ApplyAsync(description, seen, changes);
        });

    /// <summary>For a call that makes its own revision, such as recording a fact. It is undone like an edit.</summary>
    /// <param name="record">Makes the call. It gives null if that changed nothing.</param>
    public Task RecordAsync(Func<Task<Edit?>> record) => EnqueueAsync(async () =>
    {
        var edit = await record();
        await ReloadAsync();
        if (edit is not null)
            Remember(edit);
        return true;
    });

    /// <summary>Saves what the planner typed in a form. False if a conflict sent them back to that form.</summary>
    /// <param name="description">For the notice, such as "Saved ALFA".</param>
    /// <param name="seen">The revision that the form was filled from.</param>
    public Task<bool> SaveAsync(string description, Instance seen, params Change[] changes) =>
        EnqueueAsync(() => ApplyAsync(description, seen, changes));

    public Task UndoAsync() => EnqueueAsync(() => ReverseAsync(undoStack, redoStack, "Undone"));

    public Task RedoAsync() => EnqueueAsync(() => ReverseAsync(redoStack, undoStack, "Redone"));

    public async Task ReloadAsync() => AdoptIfNewer(await FetchAsync(withHistory: ShowsSailed));

    public void AdoptIfNewer(Instance revision)
    {
        if (ShowsSailed && revision.HistoryEnd is not null)
            return;

        var addsHistory = revision.HistoryEnd is null && Instance.HistoryEnd is not null;
        if (revision.Revision > Instance.Revision || (revision.Revision == Instance.Revision && addsHistory))
            Instance = revision;
    }

    public void NoteOwnRevision(int revision) => ownRevisions.Add(revision);

    public void NoteOwnVersion(int version) => ownVersions.Add(version);

    /// <summary>Whether this console did it, as far as the server has answered.</summary>
    public bool IsOwn(LogEntry entry) => entry.Publication is { } publication
        ? ownVersions.Contains(publication.Version)
        : ownRevisions.Contains(entry.Revision);

    /// <summary>The rows of an edit that now stand neither as the planner saw them nor as the edit wants.</summary>
    private static List<EditConflict> FindConflicts(Edit edit, Instance current)
    {
        List<EditConflict> conflicts = [];
        foreach (var (seen, mine) in edit.Before.Zip(edit.After))
        {
            var theirs = current.RowOf(mine);
            if (!theirs.HasSameOwnValues(seen) && !theirs.HasSameOwnValues(mine))
                conflicts.Add(new EditConflict(current, seen, theirs, mine));
        }

        return conflicts;
    }

    /// <summary>Merges the rows that can be merged. In any other, the planner's version wins.</summary>
    private static Change[] MergeRows(Change[] rows, List<EditConflict> conflicts) =>
        [.. rows.Select(mine => conflicts.Find(conflict => ReferenceEquals(conflict.Mine, mine))?.Merge() ?? mine)];

    private void Remember(string description, Action reverse) =>
        Remember(new Edit(description, [], []) { ReverseLocally = reverse });

    private void Remember(Edit edit)
    {
        undoStack.Push(edit);
        redoStack.Clear();
    }

    private Task<Instance> FetchAsync(bool withHistory) => session.CallAsync(
        server => server.Instances.GetInstanceAsync(new() { Id = Instance.Id, WithoutHistory = !withHistory }));

    private async Task<Instance> WithHistoryAsync() =>
        Instance.HistoryEnd is null ? Instance : await FetchAsync(withHistory: true);

    /// <summary>Runs the work after all that was enqueued before it.</summary>
    private async Task<bool> EnqueueAsync(Func<Task<bool>> work)
    {
        var earlier = PendingEdits;
        var finished = new TaskCompletionSource();
        PendingEdits = finished.Task;
        try
        {
            await earlier;
            return await work();
        }
        finally
        {
            finished.SetResult();
        }
    }

    private async Task<bool> ApplyAsync(string description, Instance seen, Change[] changes)
    {
        var edit = new Edit(description, Before: [.. changes.Select(seen.RowOf)], After: changes);
        var outcome = await WriteAsync(edit);
        if (outcome.Stored is { } stored)
        {
            Remember(stored);
            notify($"{description}. u undoes it.");
        }

        return !outcome.WentBack;
    }

    /// <summary>Writes the inverse of the top edit of one stack, and pushes that inverse on the other.</summary>
    private async Task<bool> ReverseAsync(Stack<Edit> from, Stack<Edit> to, string verb)
    {
        if (!from.TryPeek(out var edit))
            return false;

        if (edit.ReverseLocally is { } reverse)
        {
            reverse();
            to.Push(from.Pop());
            notify($"{verb}: {edit.Description}.");
            return true;
        }

        try
        {
            var outcome = await WriteAsync(edit with { Before = edit.After, After = edit.Before });
            if (!outcome.WentBack)
                from.Pop();
            if (outcome.Stored is not { } stored)
                return false;

            to.Push(stored);
            notify($"{verb}: {edit.Description}.");
            return true;
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.InvalidArgument)
        {
            // Left on the stack, it would block every earlier edit.
            from.Pop();
            var reason = $"It would now break a rule ({refusal.Status.Detail}).";
            notify($"Not {verb.ToLowerInvariant()}: {edit.Description}. {reason}");
            return false;
        }
    }

    /// <summary>
    /// Stores an edit under optimistic locking: if the server has a newer revision, this fetches it, looks for
    /// conflicts again and retries.
    /// </summary>
    private async Task<Outcome> WriteAsync(Edit edit)
    {
        while (true)
        {
            // A call that is left out would look deleted.
            var needsHistory = edit.After.Any(Instance.NeedsHistoryFor);
            var current = needsHistory ? await WithHistoryAsync() : Instance;
            var conflicts = FindConflicts(edit, current);

            // The planner is asked about these rows now, and so not again in a retry.
            edit = edit with { Before = [.. edit.After.Select(current.RowOf)] };

            // One question stands for all the rows of a kind, such as the ships that name a deleted berth.
            foreach (var ofKind in conflicts.GroupBy(conflict => conflict.Mine.ChangeCase))
            {
                var resolution = await askToResolve(ofKind.First());
                if (resolution is Resolution.GoBack or Resolution.KeepTheirs)
                    return new Outcome(Stored: null, WentBack: resolution == Resolution.GoBack);
                if (resolution == Resolution.KeepBoth)
                    edit = edit with { After = MergeRows(edit.After, [.. ofKind]) };
            }

            try
            {
                return new Outcome(await SendAsync(edit, current, needsHistory), WentBack: false);
            }
            catch (RpcException stale) when (stale.StatusCode == StatusCode.Aborted)
            {
                await ReloadAsync();
            }
        }
    }

    /// <summary>Gives the edit as stored, with the server's ids and values, or null if it changed nothing.</summary>
    private async Task<Edit?> SendAsync(Edit edit, Instance current, bool needsHistory)
    {
        var request = new EditInstanceRequest
        {
            Id = current.Id,
            Etag = current.Etag,
            Changes = { edit.After.Select(change => change.ReplacingRowOf(current)) },
            WithoutHistory = !needsHistory && !ShowsSailed,
        };
        var saved = await session.CallAsync(server => server.Instances.EditInstanceAsync(request));
        AdoptIfNewer(saved);
        if (saved.Revision > current.Revision)
            NoteOwnRevision(saved.Revision);

        var after = edit.After.Select(change => saved.RowOf(saved.WithId(change))).ToArray();
        var before = after.Select(current.RowOf).ToArray();
        return before.SequenceEqual(after) ? null : new Edit(edit.Description, before, after);
    }

    /// <param name="Stored">Null if nothing was stored.</param>
    /// <param name="WentBack">Whether the planner left a conflict's question unanswered.</param>
    private sealed record Outcome(Edit? Stored, bool WentBack);
}
