using System.CommandLine;
using Bap.Cli.Flags;
using Bap.Cli.Output;
using Bap.Client;
using Bap.Client.Local;
using Bap.Server;

namespace Bap.Cli.Commands;

/// <summary>The one place where the client's code meets the server's.</summary>
internal sealed class ServeCommand : Command
{
    private readonly Option<Uri?> listen = Flag.Of(
        "--listen", "URL", "Answer at this address as well as on the local socket",
        text => CommonFlags.ReadAddress(text) is { Scheme: "http", IsLoopback: true } address ? address : null,
        "give a loopback address, such as http://127.0.0.1:5080. Other hosts can reach it through an SSH tunnel");

    private readonly Option<bool> onDemand = new(ServerProcess.OnDemandFlag) { Hidden = true };
    private readonly Terminal terminal;

    public ServeCommand(Terminal terminal)
        : base("serve", "Run the server in the foreground")
    {
        this.terminal = terminal;
        Add(listen);
        Add(onDemand);
        SetAction(ServeAsync);
    }

    private async Task<int> ServeAsync(ParseResult line, CancellationToken cancellation)
    {
        if (line.GetResult(CommonFlags.Token) is not null)
            throw new BadInputException("--token: this server checks no tokens, so one would not protect it. Leave the flag out");

        var home = BapHome.FromEnvironment();
        var startedByClient = line.GetValue(onDemand);
        if (startedByClient)
            ServerProcess.StartOwnSession();
        else
            await MakeWayAsync(home, cancellation);

        using var socket = new SocketName(home);
        var options = new ServerOptions
        {
            DataDirectory = home.Folder,
            SocketPath = socket.Value,
            Listen = line.GetValue(listen),
            OnDemand = startedByClient,
            Cores = Environment.ProcessorCount,
            WarmsUp = true,
            Version = ThisBuild.Version,
            Build = ThisBuild.Id,
        };
        try
        {
            await using var server = await BapServer.StartAsync(options, cancellation);
            var also = server.ListenAddress is { } address ? $" at {address.GetLeftPart(UriPartial.Authority)}" : "";
            if (!startedByClient)
                terminal.Tell($"Serving {home.Folder}{also}");
            await server.WaitForShutdownAsync(cancellation);
            return (int)ExitCode.Done;
        }
        catch (ServerStartException error)
        {
            terminal.Tell($"bap: {error.Message}{(error.AlreadyRunning ? ". End it with `bap shutdown`" : "")}");
            return error.AlreadyRunning && startedByClient ? ServerProcess.HomeTakenExitCode : (int)ExitCode.Failed;
        }
    }

    private static async Task MakeWayAsync(BapHome home, CancellationToken cancellation)
    {
        home.Create();
        using var connection = new Connection(home);
        await connection.RetireIdleServerAsync(cancellation);
    }
}
