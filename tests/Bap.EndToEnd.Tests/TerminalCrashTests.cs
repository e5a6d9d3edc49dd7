using Bap.Client.Calls;
using Bap.Client.Connections;
using Bap.Client.Local;
using Bap.Testing;

namespace Bap.EndToEnd.Tests;

public sealed class TerminalCrashTests : IAsyncDisposable
{
    private const int RoundsBetweenKills = 3;

    private readonly InProcessHome home = new();
    private readonly List<Round> rounds = [];
    private volatile int roundCount;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync() => home.DisposeAsync();

    [Fact]
    public async Task Kills_amid_records_and_publications_lose_nothing_and_a_retry_counts_once()
    {
        var kills = Effort.Count(usual: 1, inCi: 15);
        using var server = new Connection(new BapHome(home.DataFolder), now: "2026-03-01 08:00");
        using var stop = new CancellationTokenSource();
        Task? writing = null;
        for (var kill = 0; kill < kills; kill++)
        {
            using var served = await Served.StartAsync(home);
            writing ??= WriteAsync(server, (await SolveAsync()).Id, stop.Token);
            var enough = roundCount + RoundsBetweenKills;
            await Wait.UntilAsync(() => roundCount >= enough || writing.IsCompleted);
            served.Process.Send(Signal.Kill);
            await served.Process.WaitAsync();
        }

        await RestartInProcessAsync();
        await stop.CancelAsync();
        await writing!.WaitAsync(Wait.Patience, Cancellation);

        // Each request again, as if its answer had been lost.
        foreach (var round in rounds)
        {
            var recorded = await server.Operations.RecordEventAsync(round.Record, cancellationToken: Cancellation);
            var published = await server.Operations.PublishPlanAsync(round.Publish, cancellationToken: Cancellation);
            Assert.Equal((round.Entry, round.Publication), (recorded.Entry, published));
        }

        var log = (await home.JsonAsync<ListLogResponse>("log", "port")).Entries.Reverse().Skip(1).ToList();
        Assert.Equal(2 * rounds.Count, log.Count);
        Assert.Equal(rounds.Select(round => round.Entry), log.Where(entry => entry.Kind == LogKind.Recorded));
        Assert.Equal(
            rounds.Select(round => round.Publication), log.Select(entry => entry.Publication).OfType<Publication>());
        var stored = await server.Instances.GetInstanceAsync(new() { Id = "port" }, cancellationToken: Cancellation);
        Assert.Equal((rounds.Count, rounds[^1].Record.Time), (stored.InForce.Version, stored.Ships[2].Arrival));
    }

    [Fact]
    public async Task The_Python_example_and_watch_hear_each_entry_once_across_a_kill()
    {
        var python = Needs.Program("/usr/bin/python3");
        Needs.Prepared(Repository.PathOf("examples/python/bap"));
        using var first = await Served.StartAsync(home);
        await SolveAsync();
        var token = (await home.RunAsync("token", "create", "vera", "--role", "viewer")).Succeeded().Output.Trim();
        home.Variables["BAP_TOKEN"] = token;
        home.Variables["BAP_SERVER"] = first.Address;
        using var example = home.StartProgram(
            python, Repository.PathOf("examples/python/watch.py"), "port", "--after", "1");
        using var watch = home.Start("watch", "port", "--format", "json");
        home.Variables.Remove("BAP_SERVER");
        await Wait.UntilAsync(() => watch.Error.Contains("Following port"));

        (await home.RunAsync("publish")).Succeeded();
        await Wait.UntilAsync(() => example.Output.Contains("in force"));
        first.Process.Send(Signal.Kill);
        await first.Process.WaitAsync();
        await RestartInProcessAsync(first.Address);
        (await home.RunAsync("record", "port", "GAMA", "omitted", "--now", "2026-03-01 08:00")).Succeeded();
        await Wait.UntilAsync(() => example.Output.Contains("GAMA") && watch.Output.Contains("GAMA"));
        example.Send(Signal.Interrupt);
        watch.Send(Signal.Interrupt);

        Assert.Equal(
            ["2 ", "  ", "3 "], (await example.WaitAsync()).Succeeded().Lines.Select(line => line[..2]));
        Assert.Equal(
            [2, 3],
            (await watch.WaitAsync()).Succeeded().Lines
                .Select(line => WatchInstanceResponse.Parser.ParseJson(line).Entry.Sequence));
    }

    /// <summary>The last server is not killed, so it need not be a process, which is slow to start.</summary>
    private Task<string?> RestartInProcessAsync(string? address = null)
    {
        File.Delete(new BapHome(home.DataFolder).SocketPath);
        return home.StartServerAsync(address);
    }

    private Task<Run> SolveAsync() =>
        home.SolveAsync(home.Write("port.csv", Inputs.ThreeShips), "--berths", "1", "--method", "fcfs");

    private async Task WriteAsync(Connection server, string runId, CancellationToken stop)
    {
        // The test starts each server itself, so there is nothing to do before another try.
        var write = new RetriedWrite(_ => Task.CompletedTask);
        var firstEta = new DateTimeOffset(2026, 3, 4, 0, 0, 0, TimeSpan.Zero);
        while (!stop.IsCancellationRequested)
        {
            var record = new RecordEventRequest
            {
                InstanceId = "port",
                Ship = "GAMA",
                Kind = EventKind.Eta,
                Time = new() { Seconds = firstEta.AddMinutes(rounds.Count).ToUnixTimeSeconds() },
                RequestId = RetriedWrite.NewRequestId(),
            };
            var publish = new PublishPlanRequest
            {
                PlanId = runId,
                Force = true,
                Note = $"round {rounds.Count}",
                RequestId = RetriedWrite.NewRequestId(),
            };
            var recorded = await write.SendAsync(() => server.Operations.RecordEventAsync(record), Cancellation);
            var published = await write.SendAsync(() => server.Operations.PublishPlanAsync(publish), Cancellation);
            rounds.Add(new(record, recorded.Entry, publish, published));
            roundCount = rounds.Count;
        }
    }

    /// <summary>A record and a publication, each with what the server acknowledged.</summary>
    private sealed record Round(
        RecordEventRequest Record, LogEntry Entry, PublishPlanRequest Publish, Publication Publication);
}
