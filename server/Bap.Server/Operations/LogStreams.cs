using System.Runtime.CompilerServices;
using Bap.Server.Errors;
using Bap.Server.Hosting;
using Bap.Server.Storage;

namespace Bap.Server.Operations;

/// <summary>The streams of <c>WatchInstance</c>. Each reads the log at its own pace, so nothing piles up.</summary>
internal sealed class LogStreams(InstanceStore instances, InstanceLog log, Watchers watchers, TimeProvider time)
{
    private const int BatchSize = 200;

    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    public async IAsyncEnumerable<V1.WatchInstanceResponse> WatchAsync(
        V1.WatchInstanceRequest request, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var watcher = watchers.Admit();
        var id = instances.GetSummary(request.InstanceId, "instance_id").Id;
        var sent = StartOf(request, log.LastSequence(id));
        var owesHeartbeat = true;
        while (true)
        {
            // Taken before reading, so that no entry can slip by.
            var nextChange = log.NextChange(id);
            var entries = log.After(id, sent, BatchSize);
            foreach (var entry in entries)
            {
                sent = entry.Sequence;
                yield return new() { Entry = entry, Sequence = sent };
            }

            if (entries.Count == BatchSize)
                continue;
            if (owesHeartbeat)
                yield return new() { Sequence = sent };

            var timeout = Task.Delay(HeartbeatInterval, time, cancellation);
            owesHeartbeat = await Task.WhenAny(nextChange, timeout) == timeout;
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private static long StartOf(V1.WatchInstanceRequest request, long last)
    {
        if (!request.HasAfterSequence)
            return last;
        if (request.AfterSequence >= 0 && request.AfterSequence <= last)
            return request.AfterSequence;

        // Waiting for that entry would pass over those before it in silence.
        throw new InvalidRequestException(
            "after_sequence", $"after_sequence must be from 0 to {last}; perhaps a backup was restored, so start anew");
    }
}
