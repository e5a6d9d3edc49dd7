using Bap.Server.Access;
using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.Runs;

/// <summary>
/// Finds and manages runs, live or stored. A run leaves the queue only after its result is stored,
/// so asking the queue first never gives a stale answer.
/// </summary>
internal sealed class RunRepository(
    RunQueue queue, RunStore runs, PlanStore plans, InstanceStore instances, TimeProvider time)
{
    private readonly Lock creating = new();

    /// <param name="prepare">Works out what a new run is to do.</param>
    public V1.Run Create(V1.CreateRunRequest request, Func<(V1.Run Run, RunBasis Basis, RunSpec Spec)> prepare)
    {
        // One at a time, so that a retry that overlaps its first try still makes one run.
        lock (creating)
        {
            if (runs.FindRequest(request.RequestId, request.InstanceId, Caller.Current.Name) is { } earlier)
                return CheckRetry(request, Get(earlier));

            var (created, basis, spec) = prepare();
            var run = new LiveRun(new Checkpoint(created, null, null, []), spec, time);
            queue.Add(run, store: () => runs.Add(created, basis, request.RequestId));
            return Describe(run);
        }
    }

    public V1.Run Get(string key)
    {
        var id = runs.Find(key);
        return queue.Find(id) is { } live ? Describe(live) : runs.Get(id);
    }

    /// <summary>As lists give it, or null if there is none.</summary>
    public V1.Run? GetListed(string id) => queue.Find(id)?.Snapshot().Run ?? runs.FindListed(id);

    /// <param name="key">A plan's id or its start; or a run's id or its start, for that run's best plan.</param>
    public V1.Plan GetPlan(string key)
    {
        // Only a plan's id has a dash.
        if (!key.Contains('-') && TryGet(key) is { } run)
        {
            return run.Plan ?? throw new PreconditionException(
                "plan_id", $"run {run.Id} has no plan{(run.EndTime is null ? " yet" : "")}");
        }

        var snapshot = queue.Find(VerifiedPlans.RunIdOf(key))?.Snapshot();
        var live = new[] { snapshot?.First, snapshot?.Best }.OfType<V1.Plan>().ToDictionary(plan => plan.Id);
        if ((live.GetValueOrDefault(key) ?? plans.Find(key)) is { } exact)
            return exact;

        var liveIds = live.Keys.Where(id => id.StartsWith(key, StringComparison.Ordinal));
        var ids = liveIds.Union(plans.IdsStarting(key)).ToList();
        return ids switch
        {
            [] => throw new NotFoundException($"there is no {(key.Contains('-') ? "plan" : "run or plan")} \"{key}\""),
            [var id] => live.GetValueOrDefault(id) ?? plans.Get(id),
            _ => throw new InvalidRequestException(
                "id", $"\"{key}\" fits {ids.Count} plans; give an id, such as {string.Join(" or ", ids.Take(3))}"),
        };
    }

    public ResultPage<V1.Run> List(string instanceKey, string? author, PageRequest request)
    {
        var live = LiveRunsById();
        var page = runs.List(instanceKey, author, request);
        return page with { Items = [.. page.Items.Select(stored => ListEntry(stored, live))] };
    }

    public List<V1.Run> ListBatch(string key, string author)
    {
        var live = LiveRunsById();
        return [.. runs.OfBatch(key, author).Select(stored => ListEntry(stored, live))];
    }

    public async Task<V1.Run> StopAsync(string key, CancellationToken cancellation)
    {
        var id = runs.Find(key);
        if (queue.Find(id) is not { } live)
            return runs.Get(id);

        await queue.StopAsync([live], V1.StopReason.Stopped).WaitAsync(cancellation);
        var stopped = Describe(live);

        // It has no end if the server had suspended it first.
        return stopped.EndTime is not null ? stopped : throw new ShuttingDownException();
    }

    public void Delete(string key)
    {
        var id = runs.Find(key);
        if (queue.Find(id) is { Ended.IsCompleted: false })
            throw new PreconditionException("id", $"run {id} has not ended; stop it first");

        runs.Delete(id);
        queue.Forget(id);
    }

    /// <summary>Stops the runs of an instance that was deleted.</summary>
    public Task StopAllAsync(string instanceId) =>
        queue.StopAsync(queue.All().FindAll(run => run.InstanceId == instanceId), V1.StopReason.Stopped);

    /// <summary>The run with its best plan so far.</summary>
    public V1.Run Describe(LiveRun live)
    {
        var (run, _, best, _) = live.Snapshot();
        run.Plan = best;
        run.InstanceName = instances.NameOf(run.InstanceId) ?? run.InstanceName;
        return run;
    }

    /// <summary>The earlier run, if the request asks for the same again.</summary>
    private static V1.Run CheckRetry(V1.CreateRunRequest request, V1.Run earlier)
    {
        // The server chose the options that the request left open, so those are not compared.
        var options = request.Options.Complete(cores: null);
        var made = earlier.Options.Clone();
        if (request.Options?.HasSeed != true)
            made.Seed = options.Seed;
        if (request.Options?.HasThreads != true)
        {
            options.ClearThreads();
            made.ClearThreads();
        }

        var isSame = options.Equals(made)
            && request.BatchId == earlier.BatchId
            && (request.Revision == 0 || request.Revision == earlier.Revision)
            && ReplanRequests.Matches(request.Replan, earlier.Replan);
        if (isSame)
            return earlier;

        throw new InvalidRequestException(
            "request_id",
            $"request_id was used for run {earlier.Id}, which is not what this request asks for; give a new one");
    }

    private V1.Run? TryGet(string key)
    {
        try
        {
            return Get(key);
        }
        catch (NotFoundException)
        {
            return null;
        }
    }

    // Call this before reading the store. A run that ends in between would otherwise be listed as still going.
    private Dictionary<string, LiveRun> LiveRunsById() => queue.All().ToDictionary(run => run.Id);

    /// <summary>A stored run as lists give it, with its present state if it is live.</summary>
    private static V1.Run ListEntry(V1.Run stored, Dictionary<string, LiveRun> live)
    {
        var run = live.GetValueOrDefault(stored.Id)?.Snapshot().Run ?? stored;
        run.InstanceName = stored.InstanceName;
        run.Days.Clear();
        return run;
    }
}
