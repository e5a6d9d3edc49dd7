using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;

namespace Bap.Server.Runs;

/// <summary>
/// Answers for runs, live or stored. A run leaves the queue only after its result is stored,
/// so asking the queue first never gives a stale answer.
/// </summary>
internal sealed class RunDesk(
    ServerOptions server, RunQueue queue, RunStore runs, PlanStore plans, InstanceStore instances, TimeProvider time)
{
    private readonly Lock creating = new();

    /// <summary>Fails the runs that a killed server left behind. They keep what it last saved.</summary>
    public void FailAbandoned() => runs.EndUnfinished(run =>
    {
        run.State = V1.RunState.Failed;
        run.Failure = "the server was killed, or its host went down, before the run ended";
        run.Progress.Phase = V1.Phase.Done;
        run.EndTime = time.GetUtcNow().ToMessage();
    });

    public V1.Run Create(V1.CreateRunRequest request)
    {
        // One at a time, so that a retry that overlaps its first try still makes one run.
        lock (creating)
        {
            if (runs.FindRequest(request.RequestId) is { } earlier)
                return Get(earlier);

            var chosen = request.Options.Complete(server.Cores);
            var options = chosen.ToDomain();
            var revision = instances.Get(request.InstanceId, request.Revision, "instance_id");
            var instance = revision.ToDomain();
            if (instance.PinViolations() is [_, ..] violations)
                throw new PreconditionException(violations);

            var created = Queued(revision, chosen);
            var run = new LiveRun(created, instance, options, time);
            queue.Add(run, store: () => runs.Add(created, request.RequestId));
            return Describe(run);
        }
    }

    public V1.Run Get(string key)
    {
        var id = runs.Find(key);
        return queue.Find(id) is { } live ? Describe(live) : runs.Get(id);
    }

    public V1.Plan GetPlan(string id)
    {
        var live = queue.Find(VerifiedPlans.RunIdOf(id))?.Snapshot();
        return new[] { live?.First, live?.Best }.FirstOrDefault(plan => plan?.Id == id) ?? plans.Get(id);
    }

    public Page<V1.Run> List(string instanceKey, PageRequest request)
    {
        var live = queue.All().ToDictionary(run => run.Id);
        var page = runs.List(instanceKey, request);
        return page with { Items = [.. page.Items.Select(Freshen)] };

        V1.Run Freshen(V1.Run stored)
        {
            var run = live.GetValueOrDefault(stored.Id)?.Snapshot().Run ?? stored;
            run.InstanceName = stored.InstanceName;
            return run;
        }
    }

    public async Task<V1.Run> StopAsync(string key, CancellationToken cancellation)
    {
        var id = runs.Find(key);
        if (queue.Find(id) is not { } live)
            return runs.Get(id);

        await queue.StopAsync([live], V1.StopReason.Stopped).WaitAsync(cancellation);
        return Describe(live);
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

    private V1.Run Queued(V1.Instance revision, V1.RunOptions options) => new()
    {
        Id = Ids.New(),
        InstanceId = revision.Id,
        InstanceName = revision.Name,
        Revision = revision.Revision,
        Options = options,
        State = V1.RunState.Queued,
        Elapsed = TimeSpan.Zero.ToMessage(),
        Progress = new V1.Progress { Phase = V1.Phase.Queued, Elapsed = TimeSpan.Zero.ToMessage() },
        CreateTime = time.GetUtcNow().ToMessage(),
    };
}
