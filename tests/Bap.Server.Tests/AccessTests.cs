using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1;

namespace Bap.Server.Tests;

public sealed class AccessTests : HostedTest
{
    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);

    // Spelled out, so that a call which opens to viewers by a slip in a proto fails here.
    private static readonly string[] ForViewers =
    [
        "GetStandardWeek", "ExportStandardWeek", "FindWeeklySlots",
        "AdviseWindows", "AssessRisk", "Check", "ComparePlans", "ExplainPlan", "ExportInstance", "ExportPlan",
        "ExportTemplate", "GetBatch", "GetClosedHours", "GetInstance", "GetPlan", "GetRun", "GetServer", "List",
        "ListInstances", "ListPlans", "ListRuns", "ListWorkers", "ReadBerth", "ReadShip", "ServerReflectionInfo",
        "Watch", "WatchRun", "DescribeRow", "ListColumns", "GetMovementWindows", "FindPlaces", "ReadService",
        "GetServiceTable",
        "GetClock", "GetStatus", "ListChanges", "ListLog", "WatchInstance", "ExportSchedule", "FindSlots",
        "GetReport", "ExportReport",
    ];

    private static readonly string[] ForTheSocket = ["Backup", "CreateToken", "ListTokens", "RevokeToken", "Shutdown"];

    [Fact]
    public async Task Every_call_wants_a_token_and_gives_each_role_only_its_own()
    {
        var viewer = await ListenAsync("vera", Role.Viewer);
        var planner = await SecretAsync("paulo", Role.Planner);
        var methods = await ReflectAsync(viewer);

        Assert.Superset(new HashSet<string>([.. ForViewers.Except(["List"]), .. ForTheSocket, "CreateRun"]),
            methods.Select(method => method.Name).ToHashSet());
        foreach (var method in methods)
        {
            var plannerRefusal = ForTheSocket.Contains(method.Name) ? "LOCAL_ONLY" : null;
            var viewerRefusal = ForViewers.Contains(method.Name) ? null : plannerRefusal ?? "READ_ONLY";

            // The method is part of each comparison so that a failure names it.
            Assert.Equal((method, "BAD_TOKEN"), (method, await RefusalAsync(method, null)));
            Assert.Equal((method, "BAD_TOKEN"), (method, await RefusalAsync(method, planner[..^1])));
            Assert.Equal((method, viewerRefusal), (method, await RefusalAsync(method, viewer)));
            Assert.Equal((method, plannerRefusal), (method, await RefusalAsync(method, planner)));
        }
    }

    [Theory]
    [InlineData("bap.v1.tokenservice", "createtoken")]
    [InlineData("bap.v1.TokenService", "CreateToken/")]
    public async Task Another_spelling_of_a_call_is_the_same_call(string service, string name) =>
        Assert.Equal("LOCAL_ONLY", await RefusalAsync((service, name), await ListenAsync("paulo", Role.Planner)));

    [Fact]
    public async Task Revisions_and_runs_record_who_made_them()
    {
        using var channel = Remote(await ListenAsync("paulo", Role.Planner));
        var instance = await CreateAsync();
        var runs = new RunService.RunServiceClient(channel);
        await CreateRunAsync(instance: instance);

        await new InstanceService.InstanceServiceClient(channel).EditInstanceAsync(
            new() { Id = instance.Id, Changes = { new Change { Name = "Porto" } } }, cancellationToken: Cancel);
        var run = await runs.CreateRunAsync(new() { InstanceId = instance.Id }, cancellationToken: Cancel);

        Assert.Equal((Environment.UserName, "paulo", "paulo"),
            ((await GetAsync(instance.Id, 1)).Author, (await GetAsync(instance.Id)).Author, run.Author));
        var own = await runs.ListRunsAsync(new() { OnlyOwn = true }, cancellationToken: Cancel);
        Assert.Equal(run.Id, Assert.Single(own.Runs).Id);
    }

    [Fact]
    public async Task Revoking_ends_open_streams_and_holds_after_a_restart()
    {
        var secret = await ListenAsync("vera", Role.Viewer);
        var other = await SecretAsync("vitor", Role.Viewer);
        using var channel = Remote(secret);
        using var watch = new RunService.RunServiceClient(channel)
            .WatchRun(new() { Id = (await StartRunAsync()).Run.Id }, cancellationToken: Cancel);
        using var health = new Health.HealthClient(channel).Watch(new(), cancellationToken: Cancel);
        await Task.WhenAll(watch.ResponseStream.MoveNext(Cancel), health.ResponseStream.MoveNext(Cancel));

        await Tokens.RevokeTokenAsync(new() { Name = "vera" }, cancellationToken: Cancel);

        await Refusal.Of(
            StatusCode.Unauthenticated, watch.ResponseStream.ReadAllAsync(Cancel).ToListAsync(Cancel).AsTask());
        await Assert.ThrowsAsync<RpcException>(
            () => health.ResponseStream.ReadAllAsync(Cancel).ToListAsync(Cancel).AsTask());
        Assert.False(Cancel.IsCancellationRequested);
        await RestartAsync(Options with { Listen = new("http://127.0.0.1:0") });
        Assert.Equal("BAD_TOKEN", await RefusalAsync(("bap.v1.RunService", "ListRuns"), secret));
        Assert.Null(await RefusalAsync(("bap.v1.RunService", "ListRuns"), other));
    }

    [Fact]
    public async Task A_secret_is_nowhere_on_the_disk_and_a_name_is_used_once()
    {
        var secret = await SecretAsync("vera", Role.Viewer);
        await Refusal.Of(StatusCode.AlreadyExists, SecretAsync("vera", Role.Planner));
        await Refusal.Of(StatusCode.InvalidArgument, SecretAsync("root", Role.Operator));
        await Host.DisposeAsync();

        var stored = string.Concat(Directory.GetFiles(Options.DataDirectory).Select(File.ReadAllText));

        Assert.Contains("vera", stored, StringComparison.Ordinal);
        Assert.DoesNotContain(secret[4..], stored, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_server_says_that_it_is_healthy()
    {
        using var channel = Remote(await ListenAsync("probe", Role.Viewer));

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving,
            (await new Health.HealthClient(channel).CheckAsync(new(), cancellationToken: Cancel)).Status);
    }

    [Fact]
    public async Task A_key_that_is_not_the_certificates_is_refused()
    {
        using var key = ECDsa.Create();
        using var other = ECDsa.Create();
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UnixEpoch, DateTimeOffset.MaxValue.AddDays(-2));
        var files = (Certificate: Options.DataDirectory + ".crt", Key: Options.DataDirectory + ".key");
        await File.WriteAllTextAsync(files.Certificate, certificate.ExportCertificatePem(), Cancel);
        await File.WriteAllTextAsync(files.Key, other.ExportPkcs8PrivateKeyPem(), Cancel);

        var refusal = await Assert.ThrowsAsync<ServerStartException>(() =>
            BapServer.StartAsync(Options with { Listen = new("https://127.0.0.1:0"), Tls = files }, Cancel));

        Assert.Contains("cannot use the certificate", refusal.Message);
    }

    private async Task<string> SecretAsync(string name, Role role) =>
        (await Tokens.CreateTokenAsync(new() { Name = name, Role = role }, cancellationToken: Cancel)).Secret;

    private async Task<string> ListenAsync(string name, Role role)
    {
        await RestartAsync(Options with { Listen = new("http://127.0.0.1:0") });
        return await SecretAsync(name, role);
    }

    private GrpcChannel Remote(string? secret)
    {
        var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = secret is null ? null : new("Bearer", secret);
        return GrpcChannel.ForAddress(Host.ListenAddress!, new() { HttpClient = http, DisposeHttpClient = true });
    }

    private async Task<List<(string Service, string Name)>> ReflectAsync(string secret)
    {
        using var channel = Remote(secret);
        using var call = new ServerReflection.ServerReflectionClient(channel)
            .ServerReflectionInfo(cancellationToken: Cancel);
        List<(string, string)> methods = [];
        var services = (await AskAsync(new() { ListServices = "" })).ListServicesResponse.Service;
        foreach (var name in services.Select(service => service.Name))
        {
            var answer = await AskAsync(new() { FileContainingSymbol = name });
            var files = answer.FileDescriptorResponse.FileDescriptorProto.Select(FileDescriptorProto.Parser.ParseFrom);
            methods.AddRange(
                from file in files
                from service in file.Service
                where $"{file.Package}.{service.Name}" == name
                from method in service.Method
                select (name, method.Name));
        }

        return methods;

        async Task<ServerReflectionResponse> AskAsync(ServerReflectionRequest request)
        {
            await call.RequestStream.WriteAsync(request, Cancel);
            await call.ResponseStream.MoveNext(Cancel);
            return call.ResponseStream.Current;
        }
    }

    /// <summary>
    /// Why an empty request is refused, or null if it is allowed. On the wire every kind of call looks like a stream.
    /// </summary>
    private async Task<string?> RefusalAsync((string Service, string Name) method, string? secret)
    {
        using var channel = Remote(secret);
        using var call = channel.CreateCallInvoker().AsyncServerStreamingCall(
            new Method<byte[], byte[]>(MethodType.ServerStreaming, method.Service, method.Name, Bytes, Bytes),
            null, new(cancellationToken: Cancel), []);
        try
        {
            await call.ResponseStream.MoveNext(Cancel);
            return null;
        }
        catch (RpcException error)
        {
            var reason = error.GetRpcStatus()!.GetDetail<ErrorInfo>()!.Reason;
            return error.StatusCode is StatusCode.Unauthenticated or StatusCode.PermissionDenied ? reason : null;
        }
    }
}
