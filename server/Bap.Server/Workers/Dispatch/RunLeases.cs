using Bap.Server.Mapping;
using Bap.Server.Pooling;
using Bap.Server.Runs;

namespace Bap.Server.Workers.Dispatch;

/// <summary>
/// Decides which worker has which run. Only a granted claim gives a lease, so a ticket that NATS delivers twice does
/// no harm.
/// </summary>
internal sealed class RunLeases(ServerOptions options, RunQueue queue, SearchFactory newSearch, TimeProvider time)
{
    private const int HeartbeatsPerTimeout = 8;

    public IEnumerable<RemoteSearch> All => queue.All().Select(run => run.Search).OfType<RemoteSearch>();

    public static bool HasWorker(LiveRun run) => run.Search is RemoteSearch { HasWorker: true };

    /// <summary>How many of a worker's cores the run takes.</summary>
    public static int CoresFor(V1.Run run, int cores, int freeCores) =>
        Math.Min(cores, run.Options.Complete(freeCores).ToDomain().BusyThreads);

    /// <summary>After a restart, lets the workers keep the runs that they have gone on with meanwhile.</summary>
    public void RestoreAll()
    {
        foreach (var run in queue.Active().Where(run => run.Read(Attempts.OpenAttempt) is not null))
            TryStart(run)?.RestoreLease();
    }

    /// <summary>Grants or refuses a lease. The caller adds what there is to search.</summary>
    public Grant HandleClaim(Claim claim)
    {
        if (FindUnfinished(claim.RunId) is not { } run)
            return new() { Ruling = Ruling.Gone };

        // A worker that is too old for this run stays for the others. The ticket comes round to a newer one.
        if (HasWorker(run) || claim.Worker.ModelVersion < run.Spec.ModelVersion)
            return new() { Ruling = Ruling.Leave };

        var cores = run.Read(message => CoresToReserve(message, claim));
        if (cores > claim.FreeCores)
            return new() { Ruling = Ruling.TooLarge };

        var search = run.Search as RemoteSearch ?? TryStart(run);
        if (search?.TryBeginAttempt(claim) is not { } attempt)
            return new() { Ruling = Ruling.Leave };

        return new()
        {
            Ruling = Ruling.Search,
            Turn = attempt,
            Cores = cores,
            Pulse = (options.WorkerTimeout / HeartbeatsPerTimeout).ToMessage(),
        };
    }

    public Receipt HandleReport(Report report)
    {
        if (FindUnfinished(report.RunId) is not { } run)
            return new() { Ruling = Ruling.Gone };

        return run.Search is RemoteSearch search ? search.HandleReport(report) : new() { Ruling = Ruling.Leave };
    }

    // The last attempt has a worker to itself, so that a run does not fail because another one crashes its worker.
    private static int CoresToReserve(V1.Run run, Claim claim)
    {
        var isLastAttempt = run.ConsecutiveFailures().Count == RemoteSearch.MaxAttempts - 1;
        return isLastAttempt ? claim.Cores : CoresFor(run, claim.Cores, claim.FreeCores);
    }

    private LiveRun? FindUnfinished(string id) =>
        queue.Find(id) is { State: V1.RunState.Queued or V1.RunState.Running } run ? run : null;

    private RemoteSearch? TryStart(LiveRun run)
    {
        var search = new RemoteSearch(run, newSearch, leaseTime: options.WorkerTimeout / 2, time);
        return queue.TryStart(run, search) ? search : null;
    }
}
