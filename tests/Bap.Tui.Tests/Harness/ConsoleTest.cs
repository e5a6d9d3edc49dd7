using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Local;
using Bap.Server;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Bap.Tui.Tests.Harness;

/// <summary>
/// Gives each test a real server of its own on loopback, a client that acts as a colleague, and consoles.
/// </summary>
public abstract class ConsoleTest : IDisposable
{
    /// <summary>
    /// On one berth BETA waits for ALFA and is an hour late, and GAMA comes the next day. That costs 1,140.
    /// </summary>
    protected const string ThreeShips = """
        name,arrival,handling,window
        ALFA,2026-03-02 08:00,2h,2h
        BETA,2026-03-02 08:00,4h,5h
        GAMA,2026-03-03 23:30,1h,
        """;

    private readonly List<Screen> screens = [];
    private readonly Dictionary<Role, string> tokens = [];
    private readonly Connection colleague;
    private readonly Uri address;
    private readonly string? now;
    private BapServer server;

    /// <param name="now">Replaces the clock of the colleague and of the consoles.</param>
    protected ConsoleTest(string? now = null)
    {
        this.now = now;
        server = Serve(new Uri("http://127.0.0.1:0"));
        address = server.ListenAddress!;
        colleague = new Connection(new BapHome(Folder), now);

        // Made now, since a test may stop the server before it opens a console.
        TokenFor(Role.Planner);
    }

    protected string Folder { get; } = Directory.CreateTempSubdirectory("bap-").FullName;

    /// <summary>Calls the server as its own user, whom the consoles do not act as.</summary>
    protected Connection Colleague => colleague;

    /// <summary>The newest instance, as the server has it now.</summary>
    protected Instance Stored => Get(colleague.Instances.ListInstances(new()).Instances[0].Id);

    protected IList<Run> Runs => colleague.Runs.ListRuns(new()).Runs;

    protected Run NewestRun => Runs[0];

    protected IEnumerable<Plan> OwnPlans => colleague.Plans.ListPlans(new()).Plans.Where(plan => plan.RunId is "");

    /// <summary>Short, so that no test has to wait for the console's next poll.</summary>
    protected virtual TimeSpan PollInterval => TimeSpan.FromMilliseconds(100);

    public void Dispose()
    {
        screens.ForEach(screen => screen.Dispose());
        colleague.Dispose();
        StopServer();
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Timestamp Utc(string moment) => DateTimeOffset.Parse($"{moment}Z").ToTimestamp();

    protected Instance Get(string id) => colleague.Instances.GetInstance(new() { Id = id });

    protected Screen Open(bool isAscii = false, bool hasColour = true, Role role = Role.Planner)
    {
        var options = new ConsoleOptions(new BapHome(Folder), isAscii, hasColour)
        {
            PollInterval = PollInterval,
            ProgressInterval = TimeSpan.FromMilliseconds(50),
        };
        var screen = new Screen(new Connection(new Remote(address, TokenFor(role)), now), options);
        screens.Add(screen);
        return screen;
    }

    /// <summary>A console on the list of instances, in which March is open.</summary>
    protected Screen OpenInstances() => Open().Press("0").Sees("March (open)");

    /// <summary>A console on the ships of a new instance.</summary>
    protected Screen OpenShips()
    {
        Import();
        return Open().Press("3").Sees("▶ALFA");
    }

    protected Instance Import(
        string ships = ThreeShips, string berths = "name\nNorth", Settings? settings = null, string? services = null) =>
        colleague.Instances.ImportInstance(new()
        {
            Name = "March",
            Ships = Csv(ships),
            Berths = Csv(berths),
            Services = services is null ? null : Csv(services),
            Settings = settings,
        }).Instance;

    protected Run Solve(Instance instance)
    {
        var run = colleague.Runs.CreateRun(
            new() { InstanceId = instance.Id, Options = new() { MoveLimit = 20_000, Seed = 1, Threads = 1 } });
        return Task.Run(() => new RunWatch(colleague).FollowAsync(run.Id)).GetAwaiter().GetResult();
    }

    /// <summary>Plans the instance, and puts that plan in force.</summary>
    protected Publication Publish(Instance instance) =>
        colleague.Operations.PublishPlan(new() { PlanId = Solve(instance).Plan.Id });

    /// <summary>A run that holds one core until somebody stops it.</summary>
    protected Run StartEndless(Instance instance) => colleague.Runs.CreateRun(new()
    {
        InstanceId = instance.Id,
        Options = new() { Method = V1.Method.Classic, Classic = new() { MovesPerStep = 1_000_000_000 } },
    });

    protected void SomeoneElsePuts(Ship ship) => SomeoneElseMakes(new Change { PutShip = ship });

    protected void SomeoneElseMakes(params Change[] changes) =>
        colleague.Instances.EditInstance(new() { Id = Stored.Id, Changes = { changes } });

    protected void RevokeAllTokens()
    {
        foreach (var role in tokens.Keys)
            colleague.Tokens.RevokeToken(new() { Name = $"{role}" });
    }

    protected void StopServer() => Task.Run(async () => await server.DisposeAsync()).GetAwaiter().GetResult();

    protected void StartServerAgain() => server = Serve(address);

    private static InputFile Csv(string text) => new() { Name = "table.csv", Content = ByteString.CopyFromUtf8(text) };

    private string TokenFor(Role role)
    {
        if (!tokens.ContainsKey(role))
            tokens.Add(role, colleague.Tokens.CreateToken(new() { Name = $"{role}", Role = role }).Secret);
        return tokens[role];
    }

    private BapServer Serve(Uri listen)
    {
        var options = new ServerOptions
        {
            DataDirectory = Folder,
            SocketPath = new BapHome(Folder).SocketPath,
            Listen = listen,
            Cores = 2,
        };
        return Task.Run(() => BapServer.StartAsync(options)).GetAwaiter().GetResult();
    }
}
