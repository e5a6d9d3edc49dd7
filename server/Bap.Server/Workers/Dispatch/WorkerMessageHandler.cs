using Bap.Server.Pooling;
using Bap.Server.Runs;
using Bap.Server.Storage;
using Bap.Server.Workers.Nats;
using Google.Protobuf;
using Microsoft.Extensions.Logging;
using NATS.Client.JetStream;
using NATS.Client.ObjectStore;

namespace Bap.Server.Workers.Dispatch;

/// <summary>The server's side of the worker protocol: answers requests, and consumes the stream of results.</summary>
internal sealed partial class WorkerMessageHandler(
    ServerOptions options,
    PoolConnection pool,
    RunLeases leases,
    WorkerRegistry registry,
    RunQueue queue,
    RunExecutor executor,
    InstanceStore instances,
    ILogger<WorkerMessageHandler> logger)
{
    private const int ResultsPerFetch = 64;

    private Greeting Greeting => new() { Version = options.Version };

    public async Task SubscribeAsync(CancellationToken closing)
    {
        await pool.SubscribeAsync<Claim>(
            pool.Topology.Claims, async claim => await HandleClaimAsync(claim, closing), LogFailure, closing);
        await pool.SubscribeAsync<Report>(pool.Topology.Reports, HandleReportAsync, LogFailure, closing);
        await pool.SubscribeAsync<Greeting>(pool.Topology.Greetings, HandleGreetingAsync, LogFailure, closing);
    }

    public async Task ConsumeResultsAsync(INatsJSConsumer consumer, CancellationToken cancellation)
    {
        var results = consumer.ConsumeAsync<byte[]>(
            opts: new() { MaxMsgs = ResultsPerFetch }, cancellationToken: cancellation);
        await foreach (var result in results)
            _ = Task.Run(() => ConsumeResultAsync(result, cancellation), cancellation);
    }

    private Task<IMessage> HandleReportAsync(Report report) => Task.FromResult<IMessage>(leases.HandleReport(report));

    private Task<IMessage> HandleGreetingAsync(Greeting worker)
    {
        // The worker compares the releases too, and ends if they differ. The check here is for the log.
        CheckRelease(worker);
        return Task.FromResult<IMessage>(Greeting);
    }

    /// <summary>Whether the worker's release is compatible. A refusal is logged, and shown on waiting runs.</summary>
    private bool CheckRelease(Greeting worker)
    {
        var isCompatible = ReleaseCompatibility.AreCompatible(worker.Version, options.Version);
        if (!isCompatible && worker.Name is not "")
        {
            LogRefused(worker.Name, worker.Version, options.Version);
            registry.LastRefusal = $"{worker.Name} is bap {worker.Version}, and the server {options.Version}";
        }

        return isCompatible;
    }

    private async Task<Grant> HandleClaimAsync(Claim claim, CancellationToken cancellation)
    {
        var run = queue.Find(claim.RunId);
        var grant = CheckRelease(claim.Worker) ? leases.HandleClaim(claim) : new() { Ruling = Ruling.Incompatible };
        grant.Server = Greeting;
        if (grant.Ruling != Ruling.Search)
            return grant;

        LogGranted(claim.RunId, claim.Worker.Name, grant.Turn);
        try
        {
            // Saved first, so that the next server knows whose reports to accept.
            var saved = run!.Snapshot();
            executor.TrySave(saved);
            var order = new Order
            {
                Run = new(saved.Run) { Plan = saved.Best },
                Instance = instances.Get(
                    saved.Run.InstanceId, saved.Run.Revision, "instance_id", run.Spec.Basis.Earlier?.HistoryEnd),
                Earlier = run.Spec.Basis.Earlier,
                Start = run.Spec.Basis.Start,
            };
            grant.Order = await pool.Payloads.WrapAsync(order, cancellation);
            return grant;
        }
        catch (Exception exception)
        {
            LogFailure(exception);
            var failure = $"was not sent it: {exception.Message}";
            leases.HandleReport(new() { RunId = claim.RunId, Turn = grant.Turn, GivenBack = failure });
            return new() { Ruling = Ruling.Leave };
        }
    }

    private async Task ConsumeResultAsync(INatsJSMsg<byte[]> result, CancellationToken cancellation)
    {
        try
        {
            var envelope = PayloadStore.ParseEnvelope(result.Data);
            var report = await pool.Payloads.ReadAsync<Report>(envelope, cancellation);
            var isHandled = await HandleResultAsync(report, cancellation);
            if (isHandled)
            {
                await result.AckAsync(cancellationToken: cancellation);
                await pool.Payloads.DeleteAsync(envelope, cancellation);
            }
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            // A result that can never be read is dropped. Its run then goes on from its last plan.
            LogFailure(exception);
            if (exception is InvalidProtocolBufferException or NatsObjNotFoundException)
                await result.AckAsync(cancellationToken: cancellation);
        }
    }

    /// <summary>False if the result has to wait for a server that can store it.</summary>
    private async Task<bool> HandleResultAsync(Report report, CancellationToken cancellation)
    {
        if (queue.Find(report.RunId) is not { } run)
            return true;

        var receipt = leases.HandleReport(report);
        if (receipt.Ruling == Ruling.Leave)
            return true;
        if (!report.HasStopReason)
            return !run.IsSuspended;

        // A run leaves the queue only once its result is in the database.
        await run.Ended.WaitAsync(cancellation);
        return queue.Find(run.Id) is null;
    }

    [LoggerMessage(LogLevel.Information, "Run {Id} goes to {Worker}, as its turn {Turn}")]
    private partial void LogGranted(string id, string worker, int turn);

    [LoggerMessage(LogLevel.Warning, "Refused the worker {Worker}: it is bap {Version}, and this server {Own}")]
    private partial void LogRefused(string worker, string version, string own);

    [LoggerMessage(LogLevel.Warning, "A worker's message could not be dealt with")]
    private partial void LogFailure(Exception exception);
}
