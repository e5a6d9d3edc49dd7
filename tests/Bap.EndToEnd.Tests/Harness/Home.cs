using System.Diagnostics;
using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Local;
using Bap.Testing;
using Grpc.Core;

namespace Bap.EndToEnd.Tests.Harness;

/// <summary>
/// A user with an empty folder to work in and a <c>BAP_HOME</c> of their own. Their server ends with them.
/// </summary>
/// <remarks>
/// Each command is a process, which is slow to start. Unless the test is about processes, signals or the
/// server that starts by itself, use an <see cref="InProcessHome"/>.
/// </remarks>
public class Home : IAsyncDisposable
{
    private static readonly string[] NotInherited =
    [
        "BAP_SERVER", "BAP_TOKEN", "BAP_CA", "BAP_NOW", "BAP_NATS_USER", "BAP_NATS_PASSWORD", "BAP_NATS_TOKEN",
        "OTEL_EXPORTER_OTLP_ENDPOINT", "NO_COLOR", "LC_ALL", "LC_CTYPE",
    ];

    public Home() => DataFolder = Path.Combine(Folder, "home");

    /// <summary>The built <c>bap</c>, of the same configuration as these tests.</summary>
    public static string Program { get; } = Path.Combine(
        Repository.PathOf("client-tui/Bap.Cli"),
        Path.GetRelativePath(Repository.PathOf("tests/Bap.EndToEnd.Tests"), AppContext.BaseDirectory),
        "bap");

    public string Folder { get; } = Directory.CreateTempSubdirectory("bap-test-").FullName;

    public string DataFolder { get; set; }

    public Dictionary<string, string> Variables { get; } = new() { ["LANG"] = "C.UTF-8" };

    /// <summary>Writes a file into the working folder and gives its name.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return name;
    }

    public virtual Child Start(params string[] arguments) => StartProgram(Program, arguments);

    public virtual Task<Outcome> RunAsync(params string[] arguments) => RunProgramAsync(Program, arguments);

    /// <summary>Runs a shell script in which <c>$BAP</c> is the program.</summary>
    public virtual Task<Outcome> ShellAsync(string script, params string[] arguments) =>
        RunProgramAsync("/bin/sh", ["-c", script, "sh", .. arguments]);

    public async Task<T> JsonAsync<T>(params string[] arguments)
        where T : Google.Protobuf.IMessage, new() => (await RunAsync([.. arguments, "--format", "json"]))
            .Succeeded().Json<T>();

    public Task<Run> SolveAsync(params string[] arguments) => JsonAsync<Run>(["solve", .. arguments]);

    public async Task<Outcome> RunProgramAsync(string program, params string[] arguments)
    {
        using var child = StartProgram(program, arguments);
        return await child.WaitAsync();
    }

    public Child StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder };
        foreach (var name in NotInherited)
            start.Environment.Remove(name);
        foreach (var (name, value) in Variables.Append(new(BapHome.Variable, DataFolder)).Append(new("BAP", Program)))
            start.Environment[name] = value;
        return new Child(start);
    }

    /// <summary>The server that answers at the socket, if any. Asking starts none.</summary>
    public Task<V1.Server?> ServerAsync() => PeekAsync(connection => connection.Server.GetServerAsync(new()));

    /// <summary>Waits until the newest run is one that is looked for.</summary>
    public async Task<Run> NewestRunAsync(Func<Run, bool> wanted)
    {
        Run? run = null;
        await Wait.UntilAsync(async () =>
        {
            run = (await PeekAsync(
                connection => connection.Runs.ListRunsAsync(new() { PageSize = 1 })))?.Runs.FirstOrDefault();
            return run is not null && wanted(run);
        });
        return run!;
    }

    public virtual async ValueTask DisposeAsync()
    {
        using (var connection = new Connection(new BapHome(DataFolder)))
            await connection.ShutDownAsync();
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    private async Task<T?> PeekAsync<T>(Func<Connection, AsyncUnaryCall<T>> call)
    {
        using var connection = new Connection(new BapHome(DataFolder));
        try
        {
            return await call(connection);
        }
        catch (RpcException error) when (error.IsLostConnection())
        {
            return default;
        }
    }
}
