using Bap.Server.Runs;
using Bap.Server.Workers.Nats;
using NATS.Client.KeyValueStore;

namespace Bap.Server.Workers.Dispatch;

/// <summary>The workers as NATS last listed them. It is only there to be shown: no run depends on it.</summary>
internal sealed class WorkerRegistry(RunQueue queue)
{
    private volatile V1.Worker[] workers = [];

    /// <summary>What is wrong with NATS, in words that follow "waiting for".</summary>
    public string? Outage { get; set; }

    /// <summary>Why the last worker was refused. It is cleared when one has joined.</summary>
    public string? LastRefusal { get; set; }

    /// <summary>What keeps every run waiting, if anything does.</summary>
    public string? PoolWaitReason
    {
        get
        {
            var tooOld = queue.Active().Where(run => !RunLeases.HasWorker(run)).Select(WhyWorkersAreTooOld).ToList();
            return WhyNoWorker ?? (tooOld.Contains(null) ? null : tooOld.FirstOrDefault());
        }
    }

    private string? WhyNoWorker
    {
        get
        {
            if (Outage is { } outage)
                return outage;
            if (workers.Length > 0)
                return null;
            return LastRefusal is { } refusal ? $"a worker that fits: {refusal}" : "a worker: none is connected";
        }
    }

    /// <summary>The workers with their runs. None during an outage, when the list may be stale.</summary>
    public List<V1.Worker> List()
    {
        var runsByWorker = queue.All()
            .Where(RunLeases.HasWorker)
            .Select(run => run.Read(message => message.Clone()))
            .ToLookup(run => run.Worker);
        return Outage is null ? [.. workers.Select(worker => WithRuns(worker, runsByWorker[worker.Name]))] : [];
    }

    /// <summary>In words that follow "waiting for".</summary>
    public string WaitReasonOf(LiveRun run)
    {
        if (Outage is null && WhyWorkersAreTooOld(run) is { } tooOld)
            return tooOld;
        if (Outage is null && run.Read(LastAttemptIfFailed) is { } failed)
        {
            var noWorkers = workers.Length == 0 ? ": none is connected" : "";
            return $"another worker, since {failed.Worker} {failed.Trouble}{noWorkers}";
        }

        return WhyNoWorker ?? "a worker with free cores";
    }

    public async Task RefreshAsync(PoolConnection pool, CancellationToken cancellation)
    {
        // Listing a bucket's keys the usual way makes a consumer each time, which a cluster has to agree on.
        var bucket = pool.Topology.RegistryBucket;
        var stream = await pool.JetStream.GetStreamAsync($"KV_{bucket}", new() { SubjectsFilter = ">" }, cancellation);
        var store = await new NatsKVContext(pool.JetStream).GetStoreAsync(bucket, cancellation);
        var names = (stream.Info.State.Subjects?.Keys ?? []).Select(subject => subject.Split('.')[^1]);
        var entries = await Task.WhenAll(
            names.Select(name => store.TryGetEntryAsync<byte[]>(name, cancellationToken: cancellation).AsTask()));
        workers =
        [
            .. entries.Where(entry => entry is { Success: true, Value.Value: not null })
                .Select(entry => V1.Worker.Parser.ParseFrom(entry.Value.Value))
                .OrderBy(worker => worker.Name, StringComparer.Ordinal),
        ];
        if (workers.Length > 0)
            LastRefusal = null;
    }

    /// <summary>Null unless there are workers, and none of them knows the run's rules.</summary>
    private string? WhyWorkersAreTooOld(LiveRun run)
    {
        var connected = workers;
        return connected is [var first, ..] && connected.All(worker => worker.ModelVersion < run.Spec.ModelVersion)
            ? $"a newer worker: {first.Name} (bap {first.Version}) does not know quays, cranes and tides"
            : null;
    }

    private static V1.Worker WithRuns(V1.Worker worker, IEnumerable<V1.Run> runs) => new(worker)
    {
        RunIds = { runs.Select(run => run.Id) },
        BusyCores = runs.Sum(run => RunLeases.CoresFor(run, worker.Cores, worker.Cores)),
    };

    private static V1.Turn? LastAttemptIfFailed(V1.Run run) =>
        run.Turns is [.., { Trouble: not "" } last] ? last.Clone() : null;
}
