using Bap.Server.Errors;
using Bap.Server.Mapping;
using Bap.Server.Storage;
using Bap.Solver;
using Microsoft.Extensions.Logging;

namespace Bap.Server.Runs;

/// <summary>Takes a run through its search. It polls and saves from the thread pool, so the search never waits for it.</summary>
internal sealed partial class Sampler(
    SearchFactory newSearch, RunStore store, ServerOptions options, TimeProvider time, ILogger<Sampler> logger)
{
    private static readonly TimeSpan SampleInterval = TimeSpan.FromMilliseconds(100);

    // With time for a late tick and for the save itself, no two saves are more than two seconds apart.
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(1.5);

    /// <summary>Gives the run as it ended or was suspended, and whether that could be stored. It never throws.</summary>
    public async Task<(Checkpoint Result, bool Stored)> RunAsync(LiveRun run)
    {
        Checkpoint result;
        try
        {
            LogStart(run.Id, run.InstanceId, run.Options.Method, run.Options.BusyThreads);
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
            LogEnd(run.Id, result.Run.State, result.Run.StopReason, result.Best?.Cost.Total);
            return (result, true);
        }
        catch (Exception exception)
        {
            return (Fail(run, "the result could not be stored", exception), false);
        }
    }

    /// <summary>Null if the run is suspended.</summary>
    private async Task<V1.StopReason?> SearchAsync(LiveRun run)
    {
        using var stop = new CancellationTokenSource();
        if (run.StopAsked.IsCompleted)
            await stop.CancelAsync();

        var search = newSearch(run.Instance, run.Options, run.Clock);
        var searching = search.RunAsync(stop.Token);
        try
        {
            await SampleUntilAsync(Task.WhenAny(searching, run.StopAsked), search, run);
        }
        finally
        {
            // Whatever ended the sampling, the cores are free only when the search has let go of them.
            // A suspended run keeps the phase and the temperature that it is to go on from.
            var last = search.Progress;
            await stop.CancelAsync();
            await Task.WhenAny(searching);
            var isSuspended = run.StopAsked is { IsCompleted: true, Result: null }
                && searching is { IsCompletedSuccessfully: true, Result: StopReason.Stopped };
            if (search is { First: { } first, Progress: { } progress })
                run.Record(first, progress with { Phase = isSuspended ? last?.Phase ?? Phase.Starting : Phase.Done });
        }

        var reason = await searching;
        return reason == StopReason.Stopped && run.StopAsked.IsCompleted ? await run.StopAsked : reason.ToMessage();
    }

    private async Task SampleUntilAsync(Task end, ISearch search, LiveRun run)
    {
        using var ticks = new PeriodicTimer(SampleInterval, time);
        var (saved, isSaved) = ((long?)null, true);
        while (await Task.WhenAny(end, ticks.WaitForNextTickAsync().AsTask()) != end)
        {
            // The one sample that says "done" is taken when the search has returned.
            if (!run.Clock.IsHeld && search is { First: { } first, Progress: { Phase: not Phase.Done } progress })
            {
                run.Record(first, progress);
                isSaved = false;
                if (run.Heartbeat.Elapsed.ToTimeSpan() >= options.LongestRun)
                    run.Stop(V1.StopReason.TimeLimit);
            }

            if (!isSaved && (saved is null || time.GetElapsedTime(saved.Value) >= SaveInterval))
                (saved, isSaved) = (time.GetTimestamp(), TrySave(run));
        }
    }

    /// <summary>A disk that is full for a while is no reason to throw away hours of search.</summary>
    private bool TrySave(LiveRun run)
    {
        try
        {
            store.Save(run.Snapshot());
            return true;
        }
        catch (StorageException trouble)
        {
            LogUnsaved(run.Id, trouble.Reason);
            return false;
        }
    }

    private Checkpoint Fail(LiveRun run, string what, Exception exception)
    {
        LogFailure(exception, run.Id, what);
        return run.Conclude(V1.StopReason.Unspecified, $"{what}: {exception.GetBaseException().Message}");
    }

    [LoggerMessage(LogLevel.Information, "Run {Id} of instance {Instance} searches by {Method} on {Threads} threads")]
    private partial void LogStart(string id, string instance, Method method, int threads);

    [LoggerMessage(LogLevel.Information, "Run {Id} is stored as {State} ({StopReason}), at a cost of {Cost}")]
    private partial void LogEnd(string id, V1.RunState state, V1.StopReason stopReason, double? cost);

    [LoggerMessage(LogLevel.Warning, "Run {Id} goes on, but could not be saved: {Reason}")]
    private partial void LogUnsaved(string id, string reason);

    [LoggerMessage(LogLevel.Error, "Run {Id} failed: {Failure}")]
    private partial void LogFailure(Exception? exception, string id, string failure);
}
