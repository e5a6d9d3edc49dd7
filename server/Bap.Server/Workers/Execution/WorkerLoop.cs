using Bap.Server.Pooling;
using Bap.Server.Runs;
using Bap.Server.Workers.Nats;
using Microsoft.Extensions.Logging;
using NATS.Client.JetStream;

namespace Bap.Server.Workers.Execution;

/// <summary>A worker's main loop: whenever it has a free core, it fetches a ticket and claims that run.</summary>
internal sealed partial class WorkerLoop(
    WorkerOptions options, PoolConnection pool, SearchFactory newSearch, ILogger logger)
{
    // A request for a ticket does not outlive a restart of NATS, so none waits for long.
    private static readonly NatsJSNextOpts FetchOptions = new() { Expires = TimeSpan.FromSeconds(2) };

    // When NATS delivers the ticket of a run that is leased to another worker, it is to try again after this time.
    private static readonly TimeSpan RedeliveryDelay = TimeSpan.FromSeconds(1);

    // How long the jobs have to give their runs back.
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(3);

    private readonly List<(int Cores, Task Work)> jobs = [];
    private INatsJSConsumer? tickets;
    private string? lastWaitReason;

    private Greeting Greeting =>
        new() { Name = options.Name, Version = options.Version, ModelVersion = options.ModelVersion };

    private int FreeCores => options.Cores - jobs.Where(job => !job.Work.IsCompleted).Sum(job => job.Cores);

    private IEnumerable<Task> JobTasks => jobs.Select(job => job.Work);

    private string NoServer => $"no server has the pool {pool.Topology.Name}";

    public async Task RunAsync(CancellationToken shutdown)
    {
        while (!await TryAsync(GreetServerAsync, shutdown))
            await Task.Delay(PoolConnection.RetryDelay, shutdown);

        LogJoined(options.Name, options.Cores, pool.Topology.Name);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        var registration = WorkerRegistration.MaintainAsync(pool, options, stopping.Token);
        try
        {
            while (true)
            {
                jobs.RemoveAll(job => job.Work.IsCompleted);
                var mayFetchAgain = FreeCores > 0 && await TryAsync(FetchAndClaimAsync, stopping.Token);
                if (!mayFetchAgain)
                    await Task.WhenAny([Task.Delay(PoolConnection.RetryDelay, shutdown), .. JobTasks]);
                shutdown.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            await stopping.CancelAsync();
            var allEnded = Task.WhenAll([registration, .. JobTasks]);
            await Task.WhenAny(allEnded, Task.Delay(ShutdownTimeout, CancellationToken.None));
            LogLeft(options.Name);
        }
    }

    /// <summary>False if no server answers.</summary>
    private async Task<bool> GreetServerAsync(CancellationToken shutdown)
    {
        var server = await pool.RequestAsync<Greeting>(pool.Topology.Greetings, Greeting, shutdown);
        if (server is null)
        {
            LogWaitingOnce(NoServer);
            return false;
        }

        if (!ReleaseCompatibility.AreCompatible(options.Version, server.Version))
            throw Incompatible(server);
        return true;
    }

    /// <summary>False if the next fetch should wait a while.</summary>
    private async Task<bool> FetchAndClaimAsync(CancellationToken shutdown)
    {
        // One at a time: a ticket that is fetched ahead would time out while it waits.
        tickets ??= await pool.JetStream.GetConsumerAsync(
            pool.Topology.QueueStream, NatsTopology.QueueConsumer, shutdown);
        if (await tickets.NextAsync<byte[]>(opts: FetchOptions, cancellationToken: shutdown) is not { } ticket)
            return true;

        var claim = new Claim
        {
            Worker = Greeting,
            RunId = NatsTopology.RunOf(ticket.Subject),
            Cores = options.Cores,
            FreeCores = FreeCores,
        };

        // The claim is not cancelled, so that a grant is given back rather than lost.
        var grant = await pool.RequestAsync<Grant>(pool.Topology.Claims, claim, CancellationToken.None);
        switch (grant?.Ruling)
        {
            case Ruling.Search:
                var job = new WorkerJob(pool, ticket, claim.RunId, grant, newSearch, logger);
                var work = Task.Run(() => job.RunAsync(shutdown), CancellationToken.None);
                jobs.Add((grant.Cores, work));
                return true;
            case Ruling.Gone:
                await ticket.AckAsync(cancellationToken: CancellationToken.None);
                return true;
            case Ruling.Leave:
                await ticket.NakAsync(new() { NakDelay = RedeliveryDelay }, CancellationToken.None);
                return true;
            default:
                // Without a delay it stays at the head of the queue, so small runs do not starve a large one.
                await ticket.NakAsync(cancellationToken: CancellationToken.None);
                if (grant is null)
                    LogWaitingOnce(NoServer);
                else if (grant.Ruling == Ruling.Incompatible)
                    throw Incompatible(grant.Server);
                return false;
        }
    }

    /// <summary>The step's own result, or false after a transient failure.</summary>
    private async Task<bool> TryAsync(Func<CancellationToken, Task<bool>> step, CancellationToken shutdown)
    {
        try
        {
            var succeeded = await step(shutdown);
            if (succeeded)
                lastWaitReason = null;
            return succeeded;
        }
        catch (Exception exception) when (PoolConnection.IsTransient(exception) && !shutdown.IsCancellationRequested)
        {
            tickets = null;
            LogWaitingOnce($"NATS or the server does not answer ({exception.Message})");
            return false;
        }
    }

    private void LogWaitingOnce(string reason)
    {
        if (reason == lastWaitReason)
            return;

        lastWaitReason = reason;
        LogWaiting(reason);
    }

    private PoolException Incompatible(Greeting server) => new(
        $"this worker is bap {options.Version}, and the server is {server.Version}. "
        + $"Install a release of {ReleaseCompatibility.MajorMinor(server.Version)} here");

    [LoggerMessage(LogLevel.Information, "Worker {Name} has joined the pool {Pool} (cores: {Cores})")]
    private partial void LogJoined(string name, int cores, string pool);

    [LoggerMessage(LogLevel.Warning, "Waiting: {Reason}")]
    private partial void LogWaiting(string reason);

    [LoggerMessage(LogLevel.Information, "Worker {Name} has left")]
    private partial void LogLeft(string name);
}
