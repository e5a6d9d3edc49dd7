using Bap.Server.Workers;
using Bap.Testing;

namespace Bap.Server.Tests;

/// <summary>With a real NATS, and workers in this process whose searches do what the test says.</summary>
public sealed class DispatchTests : HostedTest
{
    private readonly CancellationTokenSource shutdown = new();
    private readonly List<Task> workerTasks = [];
    private NatsServer? nats;

    private PoolOptions Pool
    {
        get
        {
            nats ??= new NatsServer();
            return new PoolOptions([new Uri(nats.Address)]);
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await shutdown.CancelAsync();
        await Task.WhenAll(workerTasks);
        await base.DisposeAsync();
        nats?.Dispose();
        shutdown.Dispose();
    }

    [Theory]
    [InlineData(true, "Alba")]
    [InlineData(false, "cost")]
    public async Task A_workers_plan_is_verified(bool breaksARule, string cause)
    {
        await StartPoolAsync(cores: 2);
        var (run, search) = await StartRunAsync();
        var valid = (await UntilAsync(run, now => now.Plan is not null)).Plan;

        if (breaksARule)
            search.LeaveOutAShip();
        else
            search.MisstateTheCost();
        search.Finish();

        var result = await ResultAsync(run);
        Assert.Equal((RunState.Failed, valid.Cost), (result.State, result.Plan.Cost));
        Assert.Contains(cause, result.Failure);
    }

    [Fact]
    public async Task A_search_that_throws_is_tried_three_times_and_at_last_alone()
    {
        await StartPoolAsync(cores: 2);
        var (_, neighbour) = await StartRunAsync(threads: 1);
        var (run, search) = await StartRunAsync(threads: 1);

        search.Crash();
        (await NextSearchAsync()).Crash();
        var waiting = await UntilAsync(
            run, now => now.Turns is [_, { EndTime: not null }, ..] && now.WaitingFor.Contains("since"));
        await Task.Delay(TimeSpan.FromSeconds(1.5), Cancel);
        Assert.Equal(2, (await GetRunAsync(run.Id)).Turns.Count);
        neighbour.Finish();
        (await NextSearchAsync()).Crash();

        Assert.Equal("another worker, since north failed: out of berths", waiting.WaitingFor);
        Assert.Contains("3 tries in a row (north failed: out of berths; north", (await ResultAsync(run)).Failure);
    }

    [Fact]
    public async Task A_worker_takes_runs_in_order_while_it_has_the_cores()
    {
        await StartPoolAsync(cores: 3);
        var (first, search) = await StartRunAsync(threads: 2);
        var large = await CreateRunAsync(new() { Threads = 8 });
        var small = await CreateRunAsync(new() { Threads = 1 });

        var pool = await UntilAsync(ListAsync, now => now.Workers.Count == 1);
        Assert.Equal(
            (2, 2, first.Id), (pool.QueuedCount, pool.Workers[0].BusyCores, Assert.Single(pool.Workers[0].RunIds)));
        search.Finish();
        search = await NextSearchAsync();
        await ResultAsync(first);
        Assert.Equal([large.Id], (await ListAsync()).Workers[0].RunIds);
        var open = await CreateRunAsync();
        search.Finish();
        await ResultAsync(large);

        Assert.Equal(2, (await UntilAsync(open, now => now.Worker == "north")).Options.Threads);
        Assert.Equal([small.Id, open.Id], (await ListAsync()).Workers[0].RunIds);
    }

    [Fact]
    public async Task A_worker_of_another_minor_release_is_refused_and_the_run_says_so()
    {
        await RestartAsync(Options with { Pool = Pool, Version = "1.4.0" });
        var run = await CreateRunAsync();

        var refusal = await Assert.ThrowsAsync<PoolException>(() => WorkAsync(cores: 1, "1.3.9"));

        Assert.Equal(
            "this worker is bap 1.3.9, and the server is 1.4.0. Install a release of 1.4 here", refusal.Message);
        await UntilAsync(run, now => now.WaitingFor == "a worker that fits: north is bap 1.3.9, and the server 1.4.0");
        workerTasks.Add(WorkAsync(cores: 1, "1.4.2"));
        (await NextSearchAsync()).Finish();
        Assert.Equal(StopReason.Completed, (await ResultAsync(run)).StopReason);
    }

    [Fact]
    public async Task A_released_worker_gets_only_the_runs_that_it_understands_and_the_others_say_why_they_wait()
    {
        await RestartAsync(Options with { Pool = Pool });
        var released = new WorkerOptions(Pool) { Name = "old", Cores = 2, ModelVersion = ModelVersion.DiscreteBerths };
        workerTasks.Add(BapWorker.RunAsync(released, Script, shutdown.Token));
        var onQuay = await CreateRunAsync(new() { Method = Method.Fcfs }, await CreateAsync(Quay()));
        var (discrete, search) = await StartRunAsync();
        search.Finish();

        Assert.Equal("old", (await ResultAsync(discrete)).Worker);
        await UntilAsync(onQuay, now => now.WaitingFor.StartsWith("a newer worker: old", StringComparison.Ordinal));
        Assert.StartsWith("a newer worker: old", (await ListAsync()).WaitingFor);
        workerTasks.Add(BapWorker.RunAsync(new(Pool) { Name = "new", Cores = 1 }, shutdown.Token));
        var result = await ResultAsync(onQuay);

        Assert.Equal(("new", RunState.Finished), (Assert.Single(result.Turns).Worker, result.State));
        Assert.All(result.Plan.Visits, visit => Assert.True(visit is { HasPosition: true, Cranes: 2 }));
    }

    [Fact]
    public async Task A_worker_leaves_when_the_server_is_upgraded_under_it()
    {
        await RestartAsync(Options with { Pool = Pool, Version = "1.4.0" });
        var worker = WorkAsync(cores: 1, "1.4.0");
        await UntilAsync(ListAsync, now => now.Workers.Count == 1);

        await RestartAsync(Options with { Pool = Pool, Version = "1.5.0" });
        var run = await CreateRunAsync();

        await Assert.ThrowsAsync<PoolException>(() => worker);
        Assert.Empty((await GetRunAsync(run.Id)).Turns);
    }

    [Fact]
    public async Task A_server_without_workers_takes_their_runs_over()
    {
        await StartPoolAsync(cores: 2);
        var (run, _) = await StartRunAsync();
        await UntilAsync(run, now => now.Plan is not null);

        await RestartAsync(Options);
        (await NextSearchAsync()).Finish();

        var result = await ResultAsync(run);
        Assert.Equal(
            (RunState.Finished, "", "north"), (result.State, result.Worker, Assert.Single(result.Turns).Worker));
    }

    private async Task StartPoolAsync(int cores)
    {
        await RestartAsync(Options with { Pool = Pool, WorkerTimeout = TimeSpan.FromMinutes(1) });
        workerTasks.Add(WorkAsync(cores, version: ""));
    }

    private Task WorkAsync(int cores, string version) =>
        BapWorker.RunAsync(new(Pool) { Name = "north", Cores = cores, Version = version }, Script, shutdown.Token);

    private async Task<ListWorkersResponse> ListAsync() =>
        await Workers.ListWorkersAsync(new(), cancellationToken: Cancel);
}
