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
        "--listen", "URL", "Answer callers with a token at this address, as well as on the local socket", CommonFlags.AddressIn,
        "give an address such as http://127.0.0.1:5080, or https://0.0.0.0:5443");

    private readonly Option<string?> certificate =
        Flag.Text("--cert", "FILE", "For https: the certificate and its chain, in PEM");
    private readonly Option<string?> key = Flag.Text("--key", "FILE", "For https: its private key, in PEM");
    private readonly Option<bool> insecure = new("--insecure") { Description = "Allow plain http beyond loopback" };
    private readonly Option<bool> onDemand = new(ServerProcess.OnDemandFlag) { Hidden = true };
    private readonly Terminal terminal;

    public ServeCommand(Terminal terminal)
        : base("serve", "Run the server in the foreground")
    {
        this.terminal = terminal;
        foreach (var flag in new Option[] { listen, certificate, key, insecure, onDemand })
            Add(flag);
        SetAction(ServeAsync);
    }

    private async Task<int> ServeAsync(ParseResult line, CancellationToken cancellation)
    {
        if (line.GetResult(CommonFlags.Token) is not null)
            throw new BadInputException("--token: the server makes its own tokens. See `bap token create`");
        var tls = (line.GetValue(certificate), line.GetValue(key), line.GetValue(listen)) switch
        {
            (null, null, _) => ((string, string)?)null,
            ({ } certificatePath, { } keyPath, not null) => (certificatePath, keyPath),
            _ => throw new BadInputException("--cert and --key go together, and with --listen https://ADDRESS:PORT"),
        };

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
            Tls = tls,
            Insecure = line.GetValue(insecure),
            OnDemand = startedByClient,
            LogsEvents = true,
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
            return error.AlreadyRunning && startedByClient ? ServerProcess.HomeTakenExitCode
                : (int)(error.IsBadUsage ? ExitCode.BadInput : ExitCode.Failed);
        }
    }

    private static async Task MakeWayAsync(BapHome home, CancellationToken cancellation)
    {
        home.Create();
        using var connection = new Connection(home);
        await connection.RetireIdleServerAsync(cancellation);
    }
}
