using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Files;
using Bap.Client.Local;
using Bap.Testing;
using NATS.Net;

namespace Bap.EndToEnd.Tests;

public sealed class WorkerTests
{
    [Fact]
    public async Task Two_workers_share_a_batch_and_find_the_plans_that_the_server_would()
    {
        Effort.SkipUnlessCi();
        await using var fleet = new Fleet();
        await using var alone = new InProcessHome();
        await fleet.StartAsync("north", "south");

        var remote = await BatchAsync(fleet.Home);
        var local = await BatchAsync(alone);

        Assert.Equal(["north", "south"], remote.Runs.Select(run => run.Worker).Distinct().Order());
        Assert.All(local.Runs, run => Assert.Empty(run.Worker));
        Assert.Equal(local.Runs.Select(Findings), remote.Runs.Select(Findings));
        Assert.True(remote.Results[0].Best < remote.Results[0].Worst);
        await fleet.DrainedAsync();

        static (long, Cost, double, long) Findings(Run run) =>
            (run.Options.Seed, run.Plan.Cost, run.LowerBound, run.Progress.Moves.Sum(count => count.Tried));

        static Task<Batch> BatchAsync(Home home) => home.JsonAsync<Batch>(
            "solve", home.Write("crowd.csv", Inputs.Crowd(400)), "--berths", "4", "--seeds", "1..6", "--moves",
            "60000");
    }

    [Fact]
    public async Task A_run_says_what_it_waits_for_and_who_has_it_and_stops_either_way()
    {
        await using var fleet = new Fleet();
        await fleet.StartAsync();
        var first = await fleet.StartRunAsync(Inputs.Endless);
        await fleet.UntilAsync(first, run => run.WaitingFor == "a worker: none is connected");
        Assert.Contains("1 run waiting for a worker: none is connected", (await fleet.Home.RunAsync("workers")).Output);

        fleet.StartWorker("north");
        await fleet.SearchingAsync(first);
        var second = await fleet.StartRunAsync(Inputs.Endless);
        await fleet.UntilAsync(second, run => run.WaitingFor == "a worker with free cores");
        Assert.Matches($"^north +1 of 1 +{first.Id} +ships ", (await fleet.Home.RunAsync("workers")).Lines[1]);
        await using (var console = await Tmux.OpenAsync(fleet.Home))
        {
            await console.SeesAsync("Nothing is in force yet.");
            await console.PressAsync("5", "W");
            await console.SeesAsync("north", "1 of 1 core busy", "1 run waiting", first.Id[..6]);
            await console.PressAsync("Enter");
            await console.SeesAsync("on north");
        }

        var queued = await StopAsync(second);
        var remote = await StopAsync(first);

        Assert.Equal((StopReason.Stopped, "", 0), (queued.StopReason, queued.Worker, queued.Turns.Count));
        Assert.Equal((StopReason.Stopped, "north"), (remote.StopReason, remote.Worker));
        Assert.Equal((62, 62), (queued.Plan.Visits.Count, remote.Plan.Visits.Count));
        Assert.Contains("north", (await fleet.Home.RunAsync("watch", first.Id, "--format", "json")).Lines[0]);
        await fleet.DrainedAsync();
        Assert.DoesNotContain(second.Id, fleet["north"].Error);

        Task<Run> StopAsync(Run run) => fleet.Home.JsonAsync<Run>("stop", run.Id);
    }

    [Fact]
    public async Task An_instance_and_a_plan_of_over_a_mebibyte_travel_whole()
    {
        Effort.SkipUnlessCi();
        await using var fleet = new Fleet();
        await fleet.StartAsync("north");
        using var server = new Connection(new BapHome(fleet.Home.DataFolder));
        var cancellation = TestContext.Current.CancellationToken;

        // Through the API, since printing so many ships as JSON would take longer than all the rest.
        var file = Path.Combine(fleet.Home.Folder, fleet.Home.Write("years.csv", Inputs.Crowd(45_000)));
        var import = new ImportInstanceRequest { Ships = InputFiles.Read(file), BerthCount = 5 };
        var instance = (await server.Instances.ImportInstanceAsync(import, cancellationToken: cancellation)).Instance;
        var request = new CreateRunRequest { InstanceId = instance.Id, Options = new() { Method = V1.Method.Fcfs } };

        var created = await server.Runs.CreateRunAsync(request, cancellationToken: cancellation);
        var run = await new RunWatch(server).FollowAsync(created.Id, cancellation)
            .WaitAsync(Wait.Patience, cancellation);

        var bare =
            run.Plan.Visits.Select(visit => new Visit { ShipId = visit.ShipId, Start = visit.Start, End = visit.End });
        Assert.InRange(
            Math.Min(instance.CalculateSize(), new Plan { Visits = { bare } }.CalculateSize()), 1 << 20, 1 << 30);
        Assert.Equal((RunState.Finished, 45_000), (run.State, run.Plan.Visits.Count));
        Assert.NotEmpty(run.Worker);
    }

    [Fact]
    public async Task A_worker_of_another_release_says_so_and_ends()
    {
        using var nats = new NatsServer();
        await using var home = new Home();
        await using var newerServer = new NatsClient(nats.Address);
        var cancellation = TestContext.Current.CancellationToken;
        await using var greetings =
            await newerServer.Connection.SubscribeCoreAsync<byte[]>(
                "bap.default.greetings", cancellationToken: cancellation);
        await newerServer.PingAsync(cancellation);
        using var worker = home.Start("worker", "--nats", nats.Address);

        // Spelled out, because every release has to understand these very bytes.
        byte[] greeting = [0x0A, 8, 0x12, 6, .. "99.1.0"u8];
        await (await greetings.Msgs.ReadAsync(cancellation)).ReplyAsync(greeting, cancellationToken: cancellation);

        Assert.EndsWith(
            "the server is 99.1.0. Install a release of 99.1 here", (await worker.WaitAsync()).Refused(1)[0]);
        Assert.False(Directory.Exists(home.DataFolder));
    }

    [Fact]
    public async Task A_pool_takes_one_server_and_needs_a_NATS_that_answers()
    {
        await using var fleet = new Fleet();
        await using var other = new InProcessHome { HasServer = false };
        await fleet.StartAsync();

        Assert.Contains("--nats-pool", (await other.RunAsync("serve", "--nats", fleet.Nats.Address)).Refused(1)[0]);
        using (await Served.StartAsync(other, flags: ["--nats", fleet.Nats.Address, "--nats-pool", "east"]))
            Assert.Equal("east", (await other.JsonAsync<ListWorkersResponse>("workers")).Pool);

        fleet.Nats.Kill();
        foreach (var command in (string[])["serve", "worker"])
        {
            var outcome = await other.RunAsync(command, "--nats", fleet.Nats.Address.Replace("//", "//s3cret@"));
            Assert.Equal([$"bap: no NATS answers at {fleet.Nats.Address}"], outcome.Refused(3));
        }
    }
}
