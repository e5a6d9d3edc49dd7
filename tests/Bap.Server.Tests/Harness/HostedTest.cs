using System.Net.Sockets;
using System.Threading.Channels;
using Bap.Server.Runs;
using Grpc.Net.Client;
using Microsoft.Data.Sqlite;

namespace Bap.Server.Tests.Harness;

/// <summary>Gives each test a server of its own, with two cores, on a socket in a temporary folder.</summary>
public abstract class HostedTest : IAsyncLifetime
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("bap-");
    private readonly Channel<ScriptedSearch> searches = Channel.CreateUnbounded<ScriptedSearch>();

    // Only so that a broken test ends: nothing is meant to come near it.
    private readonly CancellationTokenSource timeout = new(TimeSpan.FromMinutes(2));
    private GrpcChannel? channel;

    protected HostedTest()
    {
        var home = Path.Combine(folder.FullName, "home");
        Options = new ServerOptions { DataDirectory = home, SocketPath = Path.Combine(home, "bap.sock"), Cores = 2 };
    }

    protected ServerOptions Options { get; }

    protected BapServer Host { get; private set; } = null!;

    protected CancellationToken Cancel => timeout.Token;

    protected string DatabasePath => Path.Combine(Options.DataDirectory, "bap.db");

    protected AdviceService.AdviceServiceClient Advice => new(channel);

    protected InstanceService.InstanceServiceClient Instances => new(channel);

    protected ExportService.ExportServiceClient Exports => new(channel);

    protected FitService.FitServiceClient Fit => new(channel);

    protected OperationsService.OperationsServiceClient Operations => new(channel);

    protected RunService.RunServiceClient Runs => new(channel);

    protected PlanService.PlanServiceClient Plans => new(channel);

    protected ServerService.ServerServiceClient Servers => new(channel);

    protected TokenService.TokenServiceClient Tokens => new(channel);

    protected WeekService.WeekServiceClient Weeks => new(channel);

    protected ReportService.ReportServiceClient Reports => new(channel);

    protected WhatIfService.WhatIfServiceClient WhatIfs => new(channel);

    protected WorkerService.WorkerServiceClient Workers => new(channel);

    /// <summary>Whether runs use the solver, and not a <see cref="ScriptedSearch"/>.</summary>
    protected virtual bool UsesSolver => false;

    public async ValueTask InitializeAsync() => await StartAsync(Options);

    public virtual async ValueTask DisposeAsync()
    {
        channel?.Dispose();
        await Host.DisposeAsync();
        timeout.Dispose();
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected async Task RestartAsync(ServerOptions? options = null)
    {
        channel?.Dispose();
        await Host.DisposeAsync();
        await StartAsync(options ?? Options);
    }

    protected async Task<Instance> CreateAsync(Instance? instance = null, string requestId = "") =>
        await Instances.CreateInstanceAsync(
            new() { Instance = instance ?? Harbour(), RequestId = requestId }, cancellationToken: Cancel);

    protected async Task<Instance> GetAsync(string id, int revision = 0) =>
        await Instances.GetInstanceAsync(new() { Id = id, Revision = revision }, cancellationToken: Cancel);

    /// <summary>Edits as someone who last saw that revision.</summary>
    protected async Task<Instance> EditAsync(Instance seen, params Change[] changes) =>
        await Instances.EditInstanceAsync(
            new() { Id = seen.Id, Etag = seen.Etag, Changes = { changes } }, cancellationToken: Cancel);

    protected async Task<Run> CreateRunAsync(RunOptions? options = null, Instance? instance = null) =>
        await Runs.CreateRunAsync(
            new() { InstanceId = (instance ?? await CreateAsync()).Id, Options = options }, cancellationToken: Cancel);

    protected async Task<Run> GetRunAsync(string id) =>
        await Runs.GetRunAsync(new() { Id = id }, cancellationToken: Cancel);

    protected async Task<Run> StopAsync(Run run) =>
        await Runs.StopRunAsync(new() { Id = run.Id }, cancellationToken: Cancel);

    protected async Task<Plan> GetPlanAsync(string id) =>
        await Plans.GetPlanAsync(new() { Id = id }, cancellationToken: Cancel);

    protected IAsyncEnumerable<WatchRunResponse> Watch(Run run, int after = 0) =>
        Runs.WatchRun(new() { Id = run.Id, AfterSequence = after }, cancellationToken: Cancel)
            .ResponseStream.ReadAllAsync(Cancel);

    protected async Task<Run> ResultAsync(Run run) => (await Watch(run).LastAsync(Cancel)).Result;

    protected Task<Run> UntilAsync(Run run, Func<Run, bool> holds) => UntilAsync(() => GetRunAsync(run.Id), holds);

    protected async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> holds)
    {
        while (true)
        {
            var value = await read();
            if (holds(value))
                return value;
            await Task.Delay(20, Cancel);
        }
    }

    /// <summary>Reads or changes the database directly, past the server.</summary>
    protected object? Sqlite(string statement)
    {
        using var connection = new SqliteConnection($"Data Source={DatabasePath};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        return command.ExecuteScalar();
    }

    /// <summary>A run that has started, and its search.</summary>
    private protected async Task<(Run Run, ScriptedSearch Search)> StartRunAsync(
        int threads = 2, Instance? instance = null)
    {
        var run = await CreateRunAsync(new() { Threads = threads }, instance);
        return (run, await NextSearchAsync());
    }

    private protected ValueTask<ScriptedSearch> NextSearchAsync() => searches.Reader.ReadAsync(Cancel);

    private protected ISearch Script(RunSpec spec, TimeProvider clock)
    {
        var search = new ScriptedSearch(spec.Instance);
        searches.Writer.TryWrite(search);
        return search;
    }

    private async Task StartAsync(ServerOptions options)
    {
        Host = UsesSolver
            ? await BapServer.StartAsync(options, Cancel)
            : await BapServer.StartAsync(options, Script, Cancel);
        channel = GrpcChannel.ForAddress("http://localhost", new GrpcChannelOptions
        {
            HttpHandler = new SocketsHttpHandler
            {
                UseProxy = false,
                ConnectCallback = (_, cancel) => ConnectAsync(options.SocketPath, cancel),
            },
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
        });
    }

    private static async ValueTask<Stream> ConnectAsync(string path, CancellationToken cancel)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        await socket.ConnectAsync(new UnixDomainSocketEndPoint(path), cancel);
        return new NetworkStream(socket, ownsSocket: true);
    }
}
