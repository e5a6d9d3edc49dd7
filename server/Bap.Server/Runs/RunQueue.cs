using System.Collections.Concurrent;
using Bap.Server.Errors;
using Bap.Server.Hosting;
using Bap.Server.Storage;

namespace Bap.Server.Runs;

/// <summary>
/// The live runs, oldest first. <see cref="CoreScheduler"/> or, with workers, the dispatcher decides when and where
/// each one starts.
/// </summary>
internal sealed class RunQueue(
    ServerOptions options, SearchFactory newSearch, RunExecutor executor, ActivityTracker activity, TimeProvider time)
    : IDisposable
{
    private readonly Lock stateLock = new();
    private readonly OrderedDictionary<string, LiveRun> live = [];

    // The same, for readers that must not wait for the lock.
    private readonly ConcurrentDictionary<string, LiveRun> byId = new();

    // Stopping a batch would otherwise have all its runs make their first plans at once.
    private readonly SemaphoreSlim firstPlanSlots = new(options.Cores);
    private readonly UnstoredResults unstored = new(executor, time);
    private bool closed;
    private bool suspended;

    /// <summary>A run has been added, has been told to stop, or has ended.</summary>
    public event Action? Changed;

    public event Action<V1.Run>? RunEnded;

    /// <summary>
    /// It takes no lock, and so may be called within a write to the database, which <see cref="Add"/> waits for.
    /// </summary>
    public LiveRun? Find(string id) => byId.GetValueOrDefault(id);

    public List<LiveRun> All()
    {
        lock (stateLock)
            return [.. live.Values];
    }

    /// <summary>The runs that have neither ended nor been told to stop.</summary>
    public List<LiveRun> Active() => All().FindAll(run => !run.StopRequested.IsCompleted && !run.Ended.IsCompleted);

    /// <param name="store">
    /// Stores the run, once it is sure to be taken. No call can find it stored but not live.
    /// </param>
    public void Add(LiveRun run, Action store)
    {
        lock (stateLock)
        {
            if (closed)
                throw new ShuttingDownException();
            if (live.Count >= options.MaxRuns)
            {
                throw new LimitException(
                    "TOO_MANY_RUNS",
                    $"{options.MaxRuns:N0} runs are queued or going, which is the limit; wait for some, or stop them");
            }

            byId[run.Id] = run;
            try
            {
                store();
            }
            catch
            {
                Forget(run.Id);
                throw;
            }

            Register(run);
        }

        Changed?.Invoke();
    }

    /// <summary>Takes runs that are stored already, in the order of their creation.</summary>
    public void Restore(List<LiveRun> runs)
    {
        lock (stateLock)
            runs.ForEach(Register);
        Changed?.Invoke();
    }

    /// <summary>False if it has started already, or the queue is closed.</summary>
    public bool TryStart(LiveRun run, ISearch search)
    {
        lock (stateLock)
        {
            var mayStart = run.Search is null && !closed;
            if (mayStart)
                Start(run, search);
            return mayStart;
        }
    }

    /// <summary>Searches the run in this process, unless it has started already.</summary>
    public void StartLocally(LiveRun run)
    {
        run.Change(message => message.AssignToServer(time.GetUtcNow()));
        TryStart(run, newSearch(run.Spec, run.Clock));
    }

    /// <summary>Completes when the runs have ended and are stored.</summary>
    public Task StopAsync(IReadOnlyList<LiveRun> runs, V1.StopReason reason)
    {
        lock (stateLock)
        {
            foreach (var run in runs)
            {
                run.Stop(reason);

                // It will only make its first plan, which is too brief to wait for cores or a worker.
                if (run.Search is null)
                {
                    run.Change(message => message.AssignToServer(time.GetUtcNow()));
                    Start(run, newSearch(run.Spec, run.Clock), firstPlanSlots);
                }
            }
        }

        Changed?.Invoke();
        return Task.WhenAll(runs.Select(run => run.Ended));
    }

    /// <summary>Ends every run, and takes no more.</summary>
    /// <exception cref="StorageException">A result cannot be stored. The queue takes runs again.</exception>
    public async Task CloseAsync()
    {
        lock (stateLock)
            closed = true;
        await StopAsync(All(), V1.StopReason.ServerShutdown);
        try
        {
            unstored.StoreAllBeforeShutdown();
        }
        catch (StorageException)
        {
            lock (stateLock)
                closed = suspended;
            throw;
        }
    }

    /// <summary>Saves every run for the next server to go on with, and takes no more.</summary>
    /// <exception cref="StorageException">An ended run's result cannot be stored. The other runs go on.</exception>
    public Task SuspendAsync()
    {
        unstored.StoreAllBeforeShutdown();
        return ForceSuspendAsync();
    }

    /// <summary>The same for a server that ends in any case. Unstored results are tried once more.</summary>
    public async Task ForceSuspendAsync()
    {
        List<LiveRun> started;
        lock (stateLock)
        {
            closed = true;
            suspended = true;
            All().ForEach(run => run.Suspend());
            started = All().FindAll(run => run.Search is not null);
        }

        // The caller limits the wait, so a locked database must not block its thread.
        await Task.WhenAll([Task.Run(unstored.TryStoreAll), .. started.Select(run => run.Ended)]);
    }

    public void Forget(string id)
    {
        lock (stateLock)
        {
            live.Remove(id);
            byId.TryRemove(id, out _);
        }
    }

    public void Dispose()
    {
        firstPlanSlots.Dispose();
        unstored.Dispose();
    }

    private void Register(LiveRun run)
    {
        activity.Begin();
        live.Add(run.Id, run);
        byId[run.Id] = run;
    }

    /// <summary>Keeps the run in the queue, and the server from being idle, until its result is stored.</summary>
    private void KeepUntilStored(Checkpoint result)
    {
        activity.Begin();
        unstored.Add(result, whenStored: () =>
        {
            Forget(result.Run.Id);
            activity.End();
        });
    }

    /// <param name="slots">Limits how many such runs search at once.</param>
    private void Start(LiveRun run, ISearch search, SemaphoreSlim? slots = null)
    {
        run.Start(search);
        _ = Task.Run(() => ExecuteAsync(run, slots));
    }

    private async Task ExecuteAsync(LiveRun run, SemaphoreSlim? slots)
    {
        if (slots is not null)
            await slots.WaitAsync();

        var (result, storeFailure) = await executor.RunAsync(run);
        var hasEnded = result.Run.EndTime is not null;
        lock (stateLock)
        {
            // If the database does not know how the run ended, calls go on finding it here.
            if (hasEnded && storeFailure is null)
                Forget(run.Id);
            else if (hasEnded && storeFailure is StorageException)
                KeepUntilStored(result);
            activity.End();
            run.End(result);
        }

        Changed?.Invoke();
        if (hasEnded)
            RunEnded?.Invoke(result.Run);
        slots?.Release();
    }
}
