using Bap.Testing;
using Google.Protobuf;

namespace Bap.Server.Tests;

public sealed class LogTests : TerminalTest
{
    [Fact]
    public async Task The_log_says_who_did_what_and_when_with_the_values_that_were_replaced()
    {
        await StartTerminalAsync();
        Now = At(0);
        var ship = new Ship(NewShip("Coral", 9)) { Id = "3", Line = "Azul", PinnedBerthId = "1" };
        await ChangeAsync(new() { PutShip = ship }, new() { DeleteShipId = "2" });

        var log = await LogAsync();

        Assert.Equal(
            [
                "made it, with 3 ships and 1 berth",
                "published version 1",
                "changed Coral (ship 3): arrival Mon 2 Mar 09:00 (was Mon 2 Mar 08:00), pinned berth North (was none), "
                    + "line \"Azul\" (was none); deleted Brisa (ship 2)",
            ],
            log.Select(entry => entry.Description));
        Assert.Equal([1, 2, 3], log.Select(entry => entry.Sequence));
        Assert.Equal([At(-1), At(-1), At(0)], log.Select(entry => entry.Time));
        Assert.All(log, entry => Assert.Equal(Environment.UserName, entry.Author));
        Assert.All(log, entry => Assert.NotNull(entry.ServerTime));
        var versions = await Operations.ListLogAsync(new() { InstanceId = "port", Kind = LogKind.Published }, Call);
        Assert.Equal(1, Assert.Single(versions.Entries).Publication.Version);
    }

    [Fact]
    public async Task A_watcher_hears_of_each_write_and_resumes_after_a_restart_with_nothing_lost()
    {
        await CreateAsync(OneBerth());
        using var first = Operations.WatchInstance(new() { InstanceId = "port" }, Call);
        Assert.Equal(new() { Sequence = 1 }, await NextAsync(first));
        await PublishAsync((await SolveAsync()).Id);
        var heard = await NextAsync(first);

        await RestartAsync();
        await RecordAsync("Coral", EventKind.Eta, At(9));
        var resumed = new WatchInstanceRequest { InstanceId = "port", AfterSequence = heard.Sequence };
        using var second = Operations.WatchInstance(resumed, Call);

        Assert.Equal(1, heard.Entry.Publication.Version);
        Assert.Equal(LogKind.Recorded, (await NextAsync(second)).Entry.Kind);
        Assert.Equal(new() { Sequence = 3 }, await NextAsync(second));
        await Instances.DeleteInstanceAsync(new() { Id = "port", Force = true }, Call);
        await Refusal.Of(StatusCode.NotFound, NextAsync(second));
    }

    [Fact]
    public async Task A_watch_from_an_entry_that_does_not_exist_is_refused()
    {
        await CreateAsync(OneBerth());

        using var watch = Operations.WatchInstance(new() { InstanceId = "port", AfterSequence = 7 }, Call);

        Assert.Equal(["after_sequence"], (await Refusal.Of(StatusCode.InvalidArgument, NextAsync(watch))).Fields);
    }

    [Fact]
    public async Task The_database_of_release_0_1_0_gets_a_log_of_its_revisions_and_can_publish_its_plans()
    {
        await Host.DisposeAsync();
        File.Copy(Repository.PathOf("tests/data/databases/0.1.0.db"), DatabasePath, overwrite: true);
        var sailed = new Ship(NewShip("Sailed", -400))
        {
            Id = "1",
            ActualBerthId = "1",
            ActualStart = At(-400),
            ActualEnd = At(-396),
        };
        var content = Convert.ToHexString(sailed.ToByteArray());
        Sqlite($"UPDATE instance_rows SET content = x'{content}' WHERE kind = 'ship' AND id = '1'");
        await RestartAsync();
        var week = await GetAsync("week");

        var log = await Operations.ListLogAsync(new() { InstanceId = "week" }, Call);
        var runs = await Runs.ListRunsAsync(new() { InstanceId = "week" }, Call);
        await PublishAsync(runs.Runs[^1].Id, force: true);

        Assert.Equal(Enumerable.Range(1, week.Revision).Reverse(), log.Entries.Select(entry => entry.Revision));
        Assert.Equal((LogKind.Created, week.CreateTime), (log.Entries[^1].Kind, log.Entries[^1].Time));
        var recent = await Instances.GetInstanceAsync(new() { Id = "week", WithoutHistory = true }, Call);
        Assert.Equal(week.Names().Except(["Sailed"]), recent.Names());
    }

    private async Task<WatchInstanceResponse> NextAsync(AsyncServerStreamingCall<WatchInstanceResponse> call)
    {
        Assert.True(await call.ResponseStream.MoveNext(Cancel));
        return call.ResponseStream.Current;
    }
}
