using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Local;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Benchmarks;

/// <summary>A server with the published instance "port": a quay, ten days of ships, and some history.</summary>
internal sealed class AgedTerminal : IDisposable
{
    public const string NowText = "2026-05-11T01:00:00Z";
    public const string ShipAlongside = "CALL +0";

    private const int ShipsToCome = 60;
    private const int HoursBetweenShips = 4;
    private const int ShipsAbreast = 4;

    private static readonly DateTime FirstArrival = new(2026, 5, 11, 0, 0, 0, DateTimeKind.Utc);

    private readonly Connection connection;
    private int edits;

    private AgedTerminal() => connection = new Connection(new BapHome(Server.Home), NowText);

    public BenchmarkServer Server { get; } = new();

    /// <summary>Each version after the first comes from a new ETA and a re-plan.</summary>
    public static async Task<AgedTerminal> StartAsync(int sailedCalls, int versions)
    {
        var terminal = new AgedTerminal();
        var instance = new Instance
        {
            Name = "port",
            Berths = { new Berth { Id = "1", Name = "Quay", Layout = Layout.Continuous, Length = 1_200, Cranes = 12 } },
            Ships = { Enumerable.Range(-sailedCalls, sailedCalls + ShipsToCome).Select(Call) },
        };
        await terminal.connection.Instances.CreateInstanceAsync(new() { Instance = instance });
        await terminal.PublishAsync(await terminal.RunAsync(replan: null));
        for (var version = 2; version <= versions; version++)
        {
            await terminal.RecordEtaAsync();
            await terminal.PublishAsync(await terminal.ReplanAsync());
        }

        return terminal;
    }

    /// <summary>A command line with the terminal's clock.</summary>
    public static string[] AtNow(params string[] arguments) => [.. arguments, "--now", NowText];

    public async Task StatusAsync() => await connection.Operations.GetStatusAsync(new() { InstanceId = "port" });

    public Task<Run> ReplanAsync() => RunAsync(new Replan());

    public async Task RecordEtaAsync()
    {
        var ship = NextEdit();
        await connection.Operations.RecordEventAsync(
            new() { InstanceId = "port", Ship = ship.Id, Kind = EventKind.Eta, Time = ship.Arrival });
    }

    public async Task EditAsync() => await connection.Instances.EditInstanceAsync(
        new() { Id = "port", WithoutHistory = true, Changes = { new Change { PutShip = NextEdit() } } });

    public void Dispose()
    {
        connection.Dispose();
        Server.Dispose();
    }

    /// <summary>Calls before number 0 have sailed.</summary>
    private static Ship Call(int number)
    {
        var random = new Random(number);
        var arrival = FirstArrival.AddHours(HoursBetweenShips * (number < 0 ? number - ShipsAbreast : number));
        var ship = new Ship
        {
            Id = $"c{number}",
            Name = $"CALL {number:+0;-0}",
            Line = $"Line {random.Next(1, 6)}",
            Arrival = arrival.ToTimestamp(),
            Length = random.Next(180, 280),
            Moves = random.Next(400, 900),
        };
        if (number >= 0)
            return ship;

        var place = -number % ShipsAbreast;
        return new(ship)
        {
            HasArrived = true,
            ActualBerthId = "1",
            ActualStart = ship.Arrival,
            ActualEnd = arrival.AddHours(12).ToTimestamp(),
            ActualPosition = 300 * place,
            ActualCranes = 3,
            ActualFirstCrane = 1 + (3 * place),
        };
    }

    /// <summary>The last ship, with another arrival each time.</summary>
    private Ship NextEdit()
    {
        edits++;
        var ship = Call(ShipsToCome - 1);
        ship.Arrival += TimeSpan.FromMinutes(5 * (edits % 50)).ToDuration();
        return ship;
    }

    private async Task<Run> RunAsync(Replan? replan)
    {
        var options = new RunOptions { MoveLimit = 1_000, Seed = 1, Threads = 1 };
        var request = new CreateRunRequest { InstanceId = "port", Options = options, Replan = replan };
        var run = await connection.Runs.CreateRunAsync(request);
        return await new RunWatch(connection).FollowAsync(run.Id, CancellationToken.None);
    }

    private async Task PublishAsync(Run run) => await connection.Operations.PublishPlanAsync(new() { PlanId = run.Id });
}
