using Bap.Server.Mapping;
using Bap.Server.Workers.Nats;
using Google.Protobuf;
using NATS.Client.KeyValueStore;

namespace Bap.Server.Workers.Execution;

/// <summary>Keeps a worker's entry in the pool's registry. NATS lets it expire if the worker dies.</summary>
internal static class WorkerRegistration
{
    private static readonly TimeSpan RenewalInterval = NatsTopology.RegistrationLifetime / 4;

    public static async Task MaintainAsync(PoolConnection pool, WorkerOptions options, CancellationToken shutdown)
    {
        var entry = new V1.Worker
        {
            Name = options.Name,
            Host = Environment.MachineName,
            Version = options.Version,
            ModelVersion = options.ModelVersion,
            Cores = options.Cores,
            StartTime = DateTimeOffset.UtcNow.ToMessage(),
        }.ToByteArray();
        while (!shutdown.IsCancellationRequested)
        {
            await TryAsync(async store => await store.PutAsync(options.Name, entry, cancellationToken: shutdown));
            await Task.Delay(RenewalInterval, shutdown).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await TryAsync(
            async store => await store.DeleteAsync(options.Name, cancellationToken: CancellationToken.None));

        async Task TryAsync(Func<INatsKVStore, Task> write)
        {
            try
            {
                var buckets = new NatsKVContext(pool.JetStream);
                var store = await buckets.GetStoreAsync(pool.Topology.RegistryBucket, CancellationToken.None);
                await write(store);
            }
            catch (Exception exception) when (PoolConnection.IsTransient(exception))
            {
                // The worker loop logs outages.
            }
        }
    }
}
