using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Local;
using Bap.Testing;
using Grpc.Core;
using Microsoft.Data.Sqlite;

namespace Bap.EndToEnd.Tests;

public sealed class CrashTests : IAsyncDisposable
{
    private readonly InProcessHome home = new();
    private readonly List<Instance> revisions = [];
    private readonly List<string> runs = [];
    private double savedCost = double.MaxValue;

    private bool HasEachKind => revisions.Count > 0 && runs.Count > 0 && savedCost < double.MaxValue;

    public ValueTask DisposeAsync() => home.DisposeAsync();

    [Fact]
    public async Task Kills_lose_nothing_that_was_acknowledged()
    {
        var random = new Random(30);
        var mostKills = Effort.Count(usual: 2, inCi: 30);
        var instanceId = "";
        var runId = "";
        var serial = 0;
        for (var kills = 0; kills <= mostKills; kills++)
        {
            using var served = await Served.StartAsync(home);
            using var server = new Connection(new BapHome(home.DataFolder));
            if (kills == 0)
            {
                // A schedule that cools slowly keeps finding better plans.
                var run =
                    await home.SolveAsync(
                        [.. Inputs.Tecon, "--method", "classic", "--moves-per-step", "500000", "--detach"]);
                instanceId = run.InstanceId;
                runId = run.Id;
            }

            await AssertAllIsThereAsync(server, runId);
            if (kills == mostKills)
                break;

            var writing = WriteUntilKilledAsync(server, instanceId, runId, () => ++serial);

            // However slow the machine, there is something of each kind to lose.
            await Wait.UntilAsync(() => HasEachKind || writing.IsCompleted);
            await Task.Delay(random.Next(700), TestContext.Current.CancellationToken);
            served.Process.Send(Signal.Kill);
            await Task.WhenAll(writing, served.Process.WaitAsync());
        }

        using var database =
            new SqliteConnection($"Data Source={Path.Combine(home.DataFolder, "bap.db")};Pooling=False");
        database.Open();
        Assert.Equal("ok", new SqliteCommand("PRAGMA integrity_check", database).ExecuteScalar());
        Assert.Null(new SqliteCommand("PRAGMA foreign_key_check", database).ExecuteScalar());
        Assert.True(HasEachKind);
    }

    [Fact]
    public async Task After_SIGTERM_a_watcher_follows_its_run_into_the_next_server()
    {
        using var first = await Served.StartAsync(home);
        home.Variables["BAP_TOKEN"] =
            (await home.RunAsync("token", "create", "paulo", "--role", "planner")).Succeeded().Output.Trim();
        var run = await home.SolveAsync([.. Inputs.Endless, "--detach", "--server", first.Address]);
        using var watch = home.Start("watch", "--format", "json", "--server", first.Address);
        await Wait.UntilAsync(
            () => watch.Output.Contains("\"sequence\": 2") || watch.Output.Contains("\"sequence\":2"));

        first.Process.Send(Signal.Terminate);
        var log = (await first.Process.WaitAsync()).Succeeded().Error;
        using var second = await Served.StartAsync(home, first.Address);
        await Wait.UntilAsync(
            () => System.Text.RegularExpressions.Regex.IsMatch(watch.Output, "\"sequence\": ?1[0-9]{3}"));
        (await home.RunAsync("stop", run.Id)).Succeeded();

        Assert.Contains("STOP_REASON_STOPPED", (await watch.WaitAsync()).Succeeded().Lines[^1]);
        Assert.Contains($"\"Id\":\"{run.Id}\"", log);
        Assert.DoesNotContain(home.Variables["BAP_TOKEN"], log);
    }

    private async Task AssertAllIsThereAsync(Connection server, string runId)
    {
        foreach (var revision in revisions.TakeLast(3).Concat(revisions.Where((_, index) => index % 50 == 0)))
        {
            Assert.Equal(
                revision,
                await server.Instances.GetInstanceAsync(new() { Id = revision.Id, Revision = revision.Revision }));
        }

        // Each edit adds a ship, so the newest revision has them all.
        if (revisions is [.., var last])
        {
            Assert.Equal(
                last.Ships,
                (await server.Instances.GetInstanceAsync(new() { Id = last.Id })).Ships.Take(last.Ships.Count));
        }

        var listed = await server.Runs.ListAllAsync();
        Assert.Empty(runs.Except(listed.Select(run => run.Id)));
        Assert.DoesNotContain(listed, run => run.State == RunState.Failed);
        Assert.InRange(listed.Single(run => run.Id == runId).Plan?.Cost.Total ?? double.MaxValue, 0, savedCost);
    }

    private async Task WriteUntilKilledAsync(Connection server, string instanceId, string runId, Func<int> next)
    {
        try
        {
            while (next() is var serial)
            {
                var ship = new Ship
                {
                    Name = $"Ship {serial}",
                    Arrival = new() { Seconds = 1_330_000_000 + (86_400L * serial) },
                    Handling = new() { Seconds = 60 },
                };
                revisions.Add(
                    await server.Instances.EditInstanceAsync(
                        new() { Id = instanceId, Changes = { new Change { PutShip = ship } } }));
                if (serial % 4 == 0)
                {
                    runs.Add(
                        (await server.Runs.CreateRunAsync(new()
                        {
                            InstanceId = instanceId,
                            Revision = 1,
                            Options = new() { Method = V1.Method.Fcfs }
                        })).Id);
                }

                // Lists give a plan as it was last saved.
                savedCost =
                    (await server.Plans.ListAllAsync(instanceId)).Find(plan => plan.Id == $"{runId}-best")?.Cost.Total
                    ?? savedCost;
            }
        }
        catch (RpcException error) when (error.IsLostConnection())
        {
            // Killed.
        }
    }
}
