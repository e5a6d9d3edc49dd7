using Bap.Server.Errors;
using Bap.Server.Hosting;

namespace Bap.Server.Runs;

/// <summary>The live runs. They get the cores first come, first served: none overtakes one that waits for more.</summary>
internal sealed class RunQueue(ServerOptions options, Sampler sampler, Activity activity)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, LiveRun> live = [];
    private readonly List<LiveRun> waiting = [];
    private int freeCores = options.Cores;
    private bool closed;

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

            store();
            activity.Begin();
            live.Add(run.Id, run);
            waiting.Add(run);
            StartWaiting();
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
                if (waiting.Remove(run))
                    Start(run, cores: 0);
            }

            StartWaiting();
        }

        return Task.WhenAll(runs.Select(run => run.Ended));
    }

    /// <summary>Stops every run, and takes no more.</summary>
    public Task CloseAsync()
    {
        lock (gate)
        {
            closed = true;
            return StopAsync(All(), V1.StopReason.ServerShutdown);
        }
    }

    public void Forget(string id)
    {
        lock (gate)
            live.Remove(id);
    }

    private void StartWaiting()
    {
        while (waiting is [var next, ..] && Math.Min(next.Options.BusyThreads, options.Cores) is var cores && cores <= freeCores)
        {
            waiting.RemoveAt(0);
            Start(next, cores);
        }
    }

    private void Start(LiveRun run, int cores)
    {
        freeCores -= cores;
        run.Start();
        _ = Task.Run(async () =>
        {
            var (result, stored) = await sampler.RunAsync(run);
            lock (gate)
            {
                // If the database does not know how the run ended, calls go on finding it here.
                if (stored)
                    live.Remove(run.Id);
                freeCores += cores;
                activity.End();
                run.End(result);
                StartWaiting();
            }
        });
    }
}
