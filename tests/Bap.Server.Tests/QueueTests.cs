namespace Bap.Server.Tests;

public sealed class QueueTests : HostedTest
{
    [Fact]
    public async Task Runs_share_the_cores_and_the_next_waits_for_one()
    {
        var (first, _) = await StartRunAsync(threads: 1);
        await StartRunAsync(threads: 1);

        var third = await CreateRunAsync(new() { Threads = 1 });
        Assert.Equal((RunState.Queued, null, null), (third.State, third.Plan, third.StartTime));

        await StopAsync(first);
        await UntilAsync(third, run => run.State == RunState.Running);
    }

    [Fact]
    public async Task A_run_with_more_threads_than_cores_takes_them_all() =>
        Assert.Equal(RunState.Running, (await CreateRunAsync(new() { Threads = 8 })).State);

    [Fact]
    public async Task A_small_run_does_not_overtake_a_large_one_but_starts_when_that_is_stopped()
    {
        await StartRunAsync(threads: 1);
        var large = await CreateRunAsync(new() { Threads = 2 });

        var small = await CreateRunAsync(new() { Threads = 1 });
        Assert.Equal(RunState.Queued, small.State);

        await StopAsync(large);
        Assert.Equal(RunState.Running, (await GetRunAsync(small.Id)).State);
    }

    [Fact]
    public async Task A_stop_before_the_start_gives_the_first_plan_without_waiting_for_cores()
    {
        var (running, _) = await StartRunAsync();

        var stopped = await StopAsync(await CreateRunAsync());

        Assert.Equal((RunState.Finished, StopReason.Stopped, 1), (stopped.State, stopped.StopReason, stopped.Plan.Version));
        Assert.Equal(RunState.Running, (await GetRunAsync(running.Id)).State);
        Assert.Equal(RunState.Queued, (await CreateRunAsync(new() { Threads = 1 })).State);
    }
}
