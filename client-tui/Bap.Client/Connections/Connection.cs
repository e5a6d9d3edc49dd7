using System.Security.Authentication;
using Bap.Client.Calls;
using Bap.Client.Local;
using Bap.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace Bap.Client.Connections;

/// <summary>The services of one server, local or remote.</summary>
public sealed class Connection : IDisposable
{
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(15);

    private readonly GrpcChannel channel;
    private readonly LocalServer? local;
    private readonly string address;

    /// <summary>To the local server of a home.</summary>
    /// <param name="now">A typed time, in ASCII, that replaces the server's clock in every call.</param>
    public Connection(BapHome home, string? now = null)
        : this(Channels.To(home, now), home.SocketPath) => local = new LocalServer(home, Server);

    /// <summary>To a server that listens at an address.</summary>
    /// <param name="now">A typed time, in ASCII, that replaces the server's clock in every call.</param>
    public Connection(Remote remote, string? now = null)
        : this(Channels.To(remote, now), $"{remote}")
    {
    }

    private Connection(GrpcChannel channel, string address)
    {
        this.channel = channel;
        this.address = address;
    }

    /// <summary>What to call the server on a screen.</summary>
    public string Name => local is null ? new Uri(address).Authority : "local";

    /// <summary>A remote server's description of itself and of the caller, from when it was last reached.</summary>
    public Server? Greeting { get; private set; }

    public AdviceService.AdviceServiceClient Advice => new(channel);

    public ExportService.ExportServiceClient Exports => new(channel);

    public FitService.FitServiceClient Fit => new(channel);

    public InstanceService.InstanceServiceClient Instances => new(channel);

    public OperationsService.OperationsServiceClient Operations => new(channel);

    public PlanService.PlanServiceClient Plans => new(channel);

    public ReportService.ReportServiceClient Reports => new(channel);

    public RunService.RunServiceClient Runs => new(channel);

    public ServerService.ServerServiceClient Server => new(channel);

    public TokenService.TokenServiceClient Tokens => new(channel);

    public WeekService.WeekServiceClient Weeks => new(channel);

    public WhatIfService.WhatIfServiceClient WhatIfs => new(channel);

    public WorkerService.WorkerServiceClient Workers => new(channel);

    /// <summary>Returns once the server answers, and starts the local one if need be.</summary>
    /// <exception cref="NoServerException">It does not answer.</exception>
    public async Task ReachAsync(CancellationToken cancellation = default)
    {
        if (local is not null)
        {
            await local.EnsureRunningAsync(cancellation);
            return;
        }

        try
        {
            Greeting = await Server.GetServerAsync(
                new(), deadline: DateTime.UtcNow + AnswerTimeout, cancellationToken: cancellation);
        }
        catch (RpcException error) when (IsNoAnswer(error))
        {
            var reason = error.Status.DebugException?.GetBaseException().Message ?? error.StatusCode.ToString();
            var fix = error.Status.DebugException?.InnerException is AuthenticationException
                ? "If it has a certificate of its own, name that or its issuer with --ca."
                : "Check the address, and whether it starts with http or https.";
            throw new NoServerException($"no bap server answers at {address} ({reason.TrimEnd('.')}). {fix}");
        }
    }

    /// <summary>Ends the server, and starts none to do so. False if there was no local server.</summary>
    public async Task<bool> ShutDownAsync(CancellationToken cancellation = default)
    {
        if (local is not null)
            return await local.ShutDownAsync(cancellation);

        await ReachAsync(cancellation);
        await Server.ShutdownAsync(new(), cancellationToken: cancellation);
        return true;
    }

    /// <summary>Ends a local server that a client started, so that another can take over its home.</summary>
    /// <param name="evenIfBusy">A busy server then leaves its runs for the next one.</param>
    public Task EndOnDemandServerAsync(bool evenIfBusy, CancellationToken cancellation = default) =>
        local?.EndOnDemandServerAsync(evenIfBusy, cancellation) ?? Task.CompletedTask;

    public void Dispose() => channel.Dispose();

    private static bool IsNoAnswer(RpcException error) =>
        error.IsLostConnection() || error.StatusCode is StatusCode.DeadlineExceeded or StatusCode.Unimplemented;
}
