using System.Net;
using System.Net.Sockets;
using Bap.Testing;

namespace Bap.EndToEnd.Tests;

public sealed class SharedServerTests : IAsyncDisposable
{
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly InProcessHome host = new();
    private readonly InProcessHome planner = new() { HasServer = false };

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        await planner.DisposeAsync();
    }

    [Fact]
    public async Task A_planner_logs_in_once_over_TLS_and_is_shut_out_when_revoked()
    {
        var certificate = Certificates.WriteTo(host);
        using var served =
            await Served.StartAsync(host, "https://127.0.0.1:0", "--cert", certificate, "--key", "key.pem");
        var token = await TokenAsync("paulo", "planner");

        Assert.Contains("--ca", (await planner.RunAsync("login", served.Address, "--token", token)).Refused(3)[0]);
        Assert.Contains("valid token",
            (await planner.RunAsync("login", served.Address, "--token", "guess", "--ca", certificate)).Refused(1)[0]);
        Assert.False(Directory.Exists(planner.DataFolder));
        (await planner.ShellAsync(
            "echo \"$1\" | \"$BAP\" login \"$2\" --ca \"$3\"", token, served.Address, certificate))
            .Succeeded();

        var run = await planner.SolveAsync("example");
        Assert.Equal(("paulo", 54_309), ((await host.JsonAsync<Run>("show", run.Id)).Author, run.Plan.Cost.Total));
        Assert.Contains("you have no runs", (await host.RunAsync("show")).Refused()[0]);
        foreach (var command in (string[][])[["token", "list"], ["backup", "copy.db"], ["shutdown"]])
        {
            Assert.Contains(
                $"only the account that runs {served.Address}", (await planner.RunAsync(command)).Refused()[0]);
        }

        Assert.Contains("No server", (await planner.RunAsync("shutdown", "--server", "local")).Succeeded().Error);
        var login = Assert.Single(Directory.GetFiles(planner.DataFolder));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(login) == Private);

        // The same server under another name is another server, and gets no token.
        (await planner.RunAsync(
            "runs", "--server", served.Address.Replace("127.0.0.1", "localhost"), "--ca", certificate))
            .Refused(1);
        Assert.Matches("^paulo +planner ", (await host.RunAsync("token", "list")).Lines[1]);
        (await host.RunAsync("token", "revoke", "paulo")).Succeeded();
        (await planner.RunAsync("runs")).Refused(1);
        (await planner.RunAsync("logout")).Succeeded();
        Assert.Empty(Directory.GetFiles(planner.DataFolder));
    }

    [Fact]
    public async Task Every_file_of_a_server_that_started_by_itself_is_private()
    {
        await using var home = new Home();
        await home.SolveAsync("example");

        var files = Directory.GetFiles(home.DataFolder);

        Assert.Contains(Path.Combine(home.DataFolder, "server.log"), files);
        Assert.All(
            files, file => Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == Private, file));
    }

    [Fact]
    public async Task A_backup_is_private_and_never_replaces_the_database()
    {
        var run = await host.SolveAsync("example");
        var copy = Path.Combine(Directory.CreateDirectory(planner.DataFolder).FullName, "bap.db");

        (await host.RunAsync("backup", copy)).Succeeded();

        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(copy) == Private);
        await planner.StartServerAsync();
        Assert.Equal(run, await planner.JsonAsync<Run>("show"));
        Assert.Contains(
            "server's own", (await host.RunAsync("backup", Path.Combine(host.DataFolder, "bap.db"))).Refused()[0]);
    }

    [Theory]
    [InlineData("/usr/bin/python3", "python/solve.py", "python/bap")]
    [InlineData("node", "node/solve.js", "node/node_modules")]
    public async Task The_example_clients_plan_the_Tecon_month(string program, string script, string prepared)
    {
        var runner = Needs.Program(program);
        var examples = Repository.PathOf("examples");
        Needs.Prepared(Path.Combine(examples, prepared));
        string[] arguments =
            [Path.Combine(examples, script), Path.Combine(examples, "tecon/tecon.xls"), "3", "America/Sao_Paulo"];
        planner.Variables["BAP_SERVER"] = (await host.StartServerAsync("http://127.0.0.1:0"))!;

        planner.Variables["BAP_TOKEN"] = await TokenAsync("vera", "viewer");
        Assert.Contains("PERMISSION_DENIED: the token vera is a viewer's",
            (await planner.RunProgramAsync(runner, arguments)).Exited(1).Error);
        planner.Variables["BAP_TOKEN"] = await TokenAsync("erp", "planner");
        var lines = (await planner.RunProgramAsync(runner, arguments)).Succeeded().Lines;

        Assert.Contains("best 48759.00", lines[^64]);
        Assert.Equal((62, "cost 48759.00, and no plan costs less than 48759.00"),
            (lines.Count(line => line.Contains("  berth ")), lines[^1]));
    }

    [Fact]
    public async Task Metrics_go_to_the_collector_that_the_environment_names()
    {
        using var collector = new TcpListener(IPAddress.Loopback, 0);
        collector.Start();
        host.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"http://{collector.LocalEndpoint}";
        host.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        host.Variables["OTEL_METRIC_EXPORT_INTERVAL"] = "300";
        host.Variables["no_proxy"] = "127.0.0.1";
        using var served = await Served.StartAsync(host);
        await host.SolveAsync("example");

        var heard = "";
        string[] names =
            ["bap.runs.ended", "Optimal", "bap.runs.running", "bap.runs.queued", "bap.moves.rate", "bap.watchers"];
        using var patience = new CancellationTokenSource(Wait.Patience);
        while (!names.All(heard.Contains))
        {
            using var call = await collector.AcceptSocketAsync(patience.Token);
            await call.SendAsync(
                "HTTP/1.1 200 OK\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"u8.ToArray(), patience.Token);
            heard = await new StreamReader(new NetworkStream(call)).ReadToEndAsync(patience.Token);
        }

        Assert.StartsWith("POST /v1/metrics", heard);
    }

    [Theory]
    [InlineData("bap repl", "replan")]
    [InlineData("bap solve x --day", "--day-by-day")]
    [InlineData("bap solve x --method cl", "classic classic-reheat")]
    [InlineData("bap solve shi", "")]
    public async Task Bash_completes_commands_flags_and_choices(string typed, string offered)
    {
        const string script = """
            source <("$BAP" completion bash)
            COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _bap "$BAP"; echo "${COMPREPLY[*]}"
            """;

        Assert.Equal(offered,
            (await planner.RunProgramAsync(Needs.Program("bash"), "-c", script, "bash", typed))
                .Succeeded().Output.Trim());
    }

    private async Task<string> TokenAsync(string name, string role) =>
        Assert.Single((await host.RunAsync("token", "create", name, "--role", role)).Succeeded().Lines);
}
