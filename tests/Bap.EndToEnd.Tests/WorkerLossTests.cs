using Bap.Testing;
using NATS.Client.JetStream;
using NATS.Net;

namespace Bap.EndToEnd.Tests;

public sealed class WorkerLossTests : IAsyncLifetime
{
    private Fleet fleet = null!;

    public async ValueTask InitializeAsync()
    {
        fleet = new();
        await fleet.StartAsync("north", "south");
    }

    public ValueTask DisposeAsync() => fleet?.DisposeAsync() ?? default;

    [Theory]
    [InlineData(Signal.Kill, "went silent")]
    [InlineData(Signal.Terminate, "")]
    public async Task A_run_goes_on_elsewhere_from_its_best_plan(Signal signal, string trouble)
    {
        // Far from optimal at first, so that a new start would show.
        var run = await fleet.StartRunAsync(
            fleet.Home.Write("crowd.csv", Inputs.Crowd(400)), "--berths", "4", "--method", "genetic", "--time-limit",
            "1h");
        var before =
            await fleet.UntilAsync(run, now => now.Elapsed.Seconds >= 2 && now.Plan.Cost.Total < now.FirstCost.Total);

        fleet[before.Worker].Send(signal);
        var after = await fleet.SearchingAsync(run, notOn: before.Worker);
        await fleet.Home.RunAsync("stop", run.Id);

        Assert.Equal(
            [(before.Worker, trouble), (after.Worker, "")], after.Turns.Select(turn => (turn.Worker, turn.Trouble)));
        Assert.Equal(before.FirstCost, after.FirstCost);
        var history = (await fleet.Home.RunAsync("watch", run.Id, "--format", "json")).Lines[..^1]
            .Select(line => WatchRunResponse.Parser.ParseJson(line).Progress).ToList();
        Assert.Equal([before.Worker, after.Worker], history.Select(sample => sample.Worker).Distinct());
        Assert.Equal(history.OrderByDescending(sample => sample.Best.Total).ThenBy(sample => sample.Elapsed), history);
        Assert.Equal(signal == Signal.Kill ? 137 : 0, (await fleet[before.Worker].WaitAsync()).Code);
    }

    [Fact]
    public async Task A_run_that_two_workers_have_is_recorded_once()
    {
        Effort.SkipUnlessCi();
        var run = await fleet.StartRunAsync(Inputs.Endless);
        var frozen = (await fleet.SearchingAsync(run)).Worker;
        await SendAsync("STOP");
        var heir = (await fleet.SearchingAsync(run, notOn: frozen)).Worker;

        await SendAsync("CONT");
        await Wait.UntilAsync(() => fleet[frozen].Error.Contains("no longer wanted"));
        await OfferAgainAsync();
        var ended = await fleet.Home.JsonAsync<Run>("stop", run.Id);
        await OfferAgainAsync();
        await fleet.DrainedAsync();

        Assert.Equal([frozen, heir], ended.Turns.Select(turn => turn.Worker));
        Assert.Equal(ended, await fleet.Home.JsonAsync<Run>("show", run.Id));
        Assert.Single((await fleet.Home.JsonAsync<ListRunsResponse>("runs")).Runs);

        Task SendAsync(string signal) => fleet.Home.ShellAsync($"kill -{signal} {fleet[frozen].Id}");

        async Task OfferAgainAsync()
        {
            await using var client = new NatsClient(fleet.Nats.Address);
            (await client.CreateJetStreamContext().PublishAsync<byte[]>($"bap.default.queue.{run.Id}", []))
                .EnsureSuccess();
        }
    }

    [Fact]
    public async Task A_run_that_kills_three_workers_fails_and_spares_the_fourth()
    {
        Effort.SkipUnlessCi();
        var run = await fleet.StartRunAsync(Inputs.Endless);
        List<string> dead = [];
        foreach (var name in (string[])["east", "west", "spare"])
        {
            dead.Add((await fleet.SearchingAsync(run, notOn: dead.LastOrDefault(""))).Worker);
            fleet[dead[^1]].Send(Signal.Kill);
            fleet.StartWorker(name);
        }

        var failed = await fleet.EndedAsync(run);

        Assert.Equal(dead, failed.Turns.Select(turn => turn.Worker));
        Assert.Contains(
            $"3 tries in a row ({string.Join("; ", dead.Select(name => $"{name} went silent"))})", failed.Failure);
        Assert.Equal((RunState.Failed, 62), (failed.State, failed.Plan.Visits.Count));
        Assert.Equal(54_309, (await fleet.Home.SolveAsync("example")).Plan.Cost.Total);
        await fleet.DrainedAsync();
    }
}
