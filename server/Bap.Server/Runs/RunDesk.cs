using Bap.Server.Errors;
using Bap.Server.Storage;

namespace Bap.Server.Runs;

/// <summary>
/// Answers for runs, live or stored. A run leaves the queue only after its result is stored,
/// so asking the queue first never gives a stale answer.
/// </summary>
internal sealed class RunDesk(RunQueue queue, RunStore runs, PlanStore plans, InstanceStore instances, TimeProvider time)
{
    private readonly Lock creating = new();

    /// <param name="prepare">Works out what a new run is to do.</param>
    public V1.Run Create(string requestId, Func<(V1.Run Run, RunBasis Basis, RunOrder Order)> prepare)
    {
        // One at a time, so that a retry that overlaps its first try still makes one run.
        lock (creating)
        {
            if (runs.FindRequest(requestId) is { } earlier)
                return Get(earlier);

            var (created, basis, order) = prepare();
            var run = new LiveRun(new Checkpoint(created, null, null, []), order, time);
            queue.Add(run, store: () => runs.Add(created, basis, requestId));
            return Describe(run);
        }
    }

    public V1.Run Get(string key)
    {
        var id = runs.Find(key);
        return queue.Find(id) is { } live ? Describe(live) : runs.Get(id);
    }

    /// <param name="id">A plan's, which has a dash in it, or a run's for its best plan.</param>
    public V1.Plan GetPlan(string id)
    {
        if (!id.Contains('-') && Get(id) is var run)
        {
            return run.Plan
                ?? throw new PreconditionException("plan_id", $"run {run.Id} has no plan{(run.EndTime is null ? " yet" : "")}");
        }

        var live = queue.Find(VerifiedPlans.RunIdOf(id))?.Snapshot();
        return new[] { live?.First, live?.Best }.FirstOrDefault(plan => plan?.Id == id) ?? plans.Get(id);
    }

    public Page<V1.Run> List(string instanceKey, string? author, PageRequest request)
    {
        var freshen = Freshener();
        var page = runs.List(instanceKey, author, request);
        return page with { Items = [.. page.Items.Select(freshen)] };
    }

    public List<V1.Run> ListBatch(string key, string author)
    {
        var freshen = Freshener();
        return [.. runs.OfBatch(key, author).Select(freshen)];
    }

    public async Task<V1.Run> StopAsync(string key, CancellationToken cancellation)
    {
        var id = runs.Find(key);
        if (queue.Find(id) is not { } live)
            return runs.Get(id);

        await queue.StopAsync([live], V1.StopReason.Stopped).WaitAsync(cancellation);
        return Describe(live) is { EndTime: not null } ended ? ended : throw new ShuttingDownException();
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

    /// <summary>Turns a stored run into one for a list, as it stands now.</summary>
    private Func<V1.Run, V1.Run> Freshener()
    {
        var live = queue.All().ToDictionary(run => run.Id);
        return stored =>
        {
            var run = live.GetValueOrDefault(stored.Id)?.Snapshot().Run ?? stored;
            run.InstanceName = stored.InstanceName;
            run.Days.Clear();
            return run;
        };
    }
}
