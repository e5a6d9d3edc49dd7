using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver;
using Microsoft.Extensions.Logging;

namespace Bap.Server.Runs;

/// <summary>Takes a run through its search. It polls and saves from the thread pool, so the search never waits for it.</summary>
internal sealed partial class Sampler(SearchFactory newSearch, RunStore store, TimeProvider time, ILogger<Sampler> logger)
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(100);

    // A sample short of two seconds, so that no two saves are further apart than that.
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(2) - SampleInterval;

    /// <summary>Gives the run as it ended, and whether that could be stored. It never throws.</summary>
    public async Task<(Checkpoint Result, bool Stored)> RunAsync(LiveRun run)
    {
        Checkpoint result;
        try
        {
            result = run.Conclude(await SearchAsync(run), failure: null);
            if (result.Run.State == V1.RunState.Failed)
                LogFailure(null, run.Id, result.Run.Failure);
        }
        catch (Exception exception)
        {
            result = Fail(run, "the search could not go on", exception);
        }

        try
        {
            store.Save(result);
            return (result, true);
        }
        catch (Exception exception)
        {
            return (Fail(run, "the result could not be stored", exception), false);
        }
    }

    private async Task<V1.StopReason> SearchAsync(LiveRun run)
    {
        using var stop = new CancellationTokenSource();
        if (run.StopAsked.IsCompleted)
            await stop.CancelAsync();

        var search = newSearch(run.Instance, run.Options);
        var searching = search.RunAsync(stop.Token);
        try
        {
            await SampleUntilAsync(Task.WhenAny(searching, run.StopAsked), search, run);
        }
        finally
        {
            // Whatever ended the sampling, the cores are free only when the search has let go of them.
            await stop.CancelAsync();
            await Task.WhenAny(searching);
            if (search is { First: { } first, Progress: { } progress })
                run.Record(first, progress with { Phase = Phase.Done });
        }

        var reason = await searching;
        return reason == StopReason.Stopped && run.StopAsked.IsCompleted ? await run.StopAsked : reason.ToMessage();
    }

    private async Task SampleUntilAsync(Task end, ISearch search, LiveRun run)
    {
        using var ticks = new PeriodicTimer(SampleInterval, time);
        long? saved = null;
        while (await Task.WhenAny(end, ticks.WaitForNextTickAsync().AsTask()) != end)
        {
            // The one sample that says "done" is taken when the search has returned.
            if (search is not { First: { } first, Progress: { Phase: not Phase.Done } progress })
                continue;

            run.Record(first, progress);
            if (saved is null || time.GetElapsedTime(saved.Value) >= SaveInterval)
            {
                saved = time.GetTimestamp();
                store.Save(run.Snapshot());
            }
        }
    }

    private Checkpoint Fail(LiveRun run, string what, Exception exception)
    {
        LogFailure(exception, run.Id, what);
        return run.Conclude(V1.StopReason.Unspecified, $"{what}: {exception.GetBaseException().Message}");
    }

    [LoggerMessage(LogLevel.Error, "Run {Id} failed: {Failure}")]
    private partial void LogFailure(Exception? exception, string id, string failure);
}
