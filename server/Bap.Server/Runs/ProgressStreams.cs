using System.Runtime.CompilerServices;
using Bap.Server.Errors;
using Bap.Server.Hosting;
using Bap.Server.Plans;
using Bap.Server.Storage;

namespace Bap.Server.Runs;

/// <summary>The streams of <c>WatchRun</c>. Each watcher pulls at its own pace, so nothing piles up for it.</summary>
internal sealed class ProgressStreams(
    Watchers watchers,
    RunQueue queue,
    RunStore runs,
    RunRepository repository,
    PlanAssessor assessor,
    TimeProvider time)
{
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    public async IAsyncEnumerable<V1.WatchRunResponse> WatchAsync(
        string key, int afterSequence, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using var watcher = watchers.Admit();
        var id = runs.Find(key);
        var live = queue.Find(id);
        var samples = live is null
            ? runs.History(id, afterSequence).ToAsyncEnumerable()
            : FollowAsync(live, afterSequence, cancellation);
        var scope = ScopeOf(id, live);
        await foreach (var progress in samples)
            yield return new V1.WatchRunResponse { Progress = progress.WithVerdict(scope) };

        // A run that is only suspended has no result. Its watchers find it again in the next server.
        var result = live is null ? runs.Get(id) : repository.Describe(live);
        if (result.EndTime is null)
            throw new ShuttingDownException();
        yield return new V1.WatchRunResponse { Result = assessor.Assess(result) };
    }

    private V1.BoundScope ScopeOf(string id, LiveRun? live)
    {
        if (live is not null)
            return live.Read(run => Verdicts.ScopeOf(run, hasPast: live.Spec.Instance.Now is not null));

        var stored = runs.FindListed(id) ?? new();
        return Verdicts.ScopeOf(stored, hasPast: stored.Plan?.Now is not null);
    }

    private async IAsyncEnumerable<V1.Progress> FollowAsync(
        LiveRun run, int sent, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var sample in run.History.After(sent))
        {
            sent = sample.Sequence;
            yield return sample;
        }

        if (run.Heartbeat is { Phase: V1.Phase.Queued } queued)
            yield return queued;

        while (true)
        {
            // Read before the newest sample, so that neither a later one nor the last can slip by.
            var nextSample = run.History.NextSample;
            var ended = run.Ended.IsCompleted;
            if (run.History.Newest is { } newest && newest.Sequence > sent)
            {
                sent = newest.Sequence;
                yield return newest;
            }

            if (ended)
                yield break;

            var hasChanged = await WaitForChangeAsync(nextSample, run.Ended, cancellation);
            if (hasChanged)
                continue;

            // A higher sequence means that a sample has just come in, which the next round sends.
            var heartbeat = run.Heartbeat;
            if (heartbeat.Sequence <= sent)
                yield return heartbeat;
        }
    }

    /// <summary>False if a heartbeat is due first.</summary>
    private async Task<bool> WaitForChangeAsync(Task nextSample, Task ended, CancellationToken cancellation)
    {
        // The delay is one of the tasks, so that a wait that times out leaves no continuation behind on the others.
        var timeout = Task.Delay(HeartbeatInterval, time, cancellation);
        var first = await Task.WhenAny(nextSample, ended, timeout);
        cancellation.ThrowIfCancellationRequested();
        return first != timeout;
    }
}
