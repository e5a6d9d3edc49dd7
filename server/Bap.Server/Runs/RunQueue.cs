using Bap.Server.Errors;
using Bap.Server.Hosting;

namespace Bap.Server.Runs;

/// <summary>
/// The live runs, and who has the cores. Short runs go first and long ones wait for them, also in mid-search.
/// Within each kind it is first come, first served: none overtakes one that waits for more cores.
/// </summary>
internal sealed class RunQueue : IDisposable
{
    // Each keeps its memory while it waits.
    private const int MostHeld = 8;

    private static readonly TimeSpan LongestShort = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, LiveRun> live = [];
    private readonly ServerOptions options;
    private readonly Sampler sampler;
    private readonly Activity activity;
    private readonly ITimer review;
    private bool closed;

    public RunQueue(ServerOptions options, Sampler sampler, Activity activity, TimeProvider time)
    {
        (this.options, this.sampler, this.activity) = (options, sampler, activity);
        review = time.CreateTimer(_ => ShareCores(), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));
    }

    public event Action<V1.Run>? RunEnded;

    public LiveRun? Find(string id)
    {
        lock (gate)
            return live.GetValueOrDefault(id);
    }

    public List<LiveRun> All()
    {
        lock (gate)
            return [.. live.Values];
    }

    /// <param name="store">Stores the run, once it is sure to be taken. No call can find it stored but not live.</param>
    public void Add(LiveRun run, Action store)
    {
        lock (gate)
        {
            if (closed)
                throw new ShuttingDownException();
            if (live.Count >= options.MostRuns)
            {
                throw new LimitException("TOO_MANY_RUNS",
                    $"{options.MostRuns:N0} runs are queued or going, which is the limit; wait for some, or stop them");
            }

            store();
            Restore([run]);
        }
    }

    /// <summary>Takes runs that are stored already, in the order of their creation.</summary>
    public void Restore(IEnumerable<LiveRun> runs)
    {
        lock (gate)
        {
            foreach (var run in runs)
            {
                activity.Begin();
                live.Add(run.Id, run);
            }

            ShareCores();
        }
    }

    /// <summary>Completes when the runs have ended and are stored.</summary>
    public Task StopAsync(IReadOnlyList<LiveRun> runs, V1.StopReason reason)
    {
        lock (gate)
        {
            foreach (var run in runs)
            {
                run.Stop(reason);

                // It will only make its first plan, which is too brief to wait for cores.
                if (!run.HasStarted)
                    Start(run);
            }

            ShareCores();
        }

        return Task.WhenAll(runs.Select(run => run.Ended));
    }

    /// <summary>Ends every run, and takes no more.</summary>
    public Task CloseAsync()
    {
        lock (gate)
        {
            closed = true;
            return StopAsync(All(), V1.StopReason.ServerShutdown);
        }
    }

    /// <summary>Saves every run for the next server to go on with, and takes no more.</summary>
    public Task SuspendAsync()
    {
        lock (gate)
        {
            closed = true;
            All().ForEach(run => run.Suspend());
            return Task.WhenAll(All().Where(run => run.HasStarted).Select(run => run.Ended));
        }
    }

    public void Forget(string id)
    {
        lock (gate)
            live.Remove(id);
    }

    public void Dispose() => review.Dispose();

    private void ShareCores()
    {
        lock (gate)
        {
            var wanting = live.Values.Where(run => !closed && !run.StopAsked.IsCompleted && !run.Ended.IsCompleted).ToList();
            var (free, mayTryMore) = (options.Cores, wanting.Count(run => run.Clock.IsHeld) < MostHeld);
            foreach (var kind in wanting.GroupBy(run => IsShort(run, mayTryMore)).OrderByDescending(kind => kind.Key))
            {
                var waits = false;
                foreach (var run in kind)
                {
                    var cores = Math.Min(run.Options.BusyThreads, options.Cores);
                    free -= (waits |= cores > free) ? 0 : cores;
                    if (run.HasStarted)
                        run.Hold(waits);
                    else if (!waits)
                        Start(run);
                }
            }
        }
    }

    /// <summary>A run that only moves or progress will end counts as short until it has had a try.</summary>
    private bool IsShort(LiveRun run, bool mayTryMore) => run.Options.KnownLength is { } length
        ? length <= LongestShort
        : (run.HasStarted || mayTryMore) && run.Searched < options.TryTime;

    private void Start(LiveRun run)
    {
        run.Start();
        _ = Task.Run(async () =>
        {
            var (result, stored) = await sampler.RunAsync(run);
            lock (gate)
            {
                // If the database does not know how the run ended, calls go on finding it here.
                if (stored && result.Run.EndTime is not null)
                    live.Remove(run.Id);
                activity.End();
                run.End(result);
                ShareCores();
            }

            if (result.Run.EndTime is not null)
                RunEnded?.Invoke(result.Run);
        });
    }
}
