using Bap.V1;
using Grpc.Core;

namespace Bap.Client.Tests;

public sealed class RunWatchTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_broken_stream_resumes_after_the_last_progress_and_each_outage_is_told_once()
    {
        var server = new Script([1, 2, StatusCode.Unavailable], [StatusCode.Unavailable], [3], [4, new Run { Id = "r" }]);
        List<string> told = [];
        var watch = new RunWatch(server, _ => Task.CompletedTask)
        {
            Progressed = progress => told.Add($"{progress.Sequence}"),
            Reconnecting = () => told.Add("lost"),
        };

        var run = await watch.FollowAsync("r", Cancellation);

        Assert.Equal("r", run.Id);
        Assert.Equal(["1", "2", "lost", "3", "lost", "4"], told);
        Assert.Equal([0, 2, 2, 3], server.AskedAfter);
    }

    [Fact]
    public async Task An_outage_that_outlasts_the_patience_means_no_server()
    {
        var watch = new RunWatch(new Script([[StatusCode.Unavailable]]), _ => throw new NoServerException("down"))
        {
            Patience = TimeSpan.FromMilliseconds(50),
        };

        var error = await Assert.ThrowsAsync<NoServerException>(() => watch.FollowAsync("r", Cancellation));

        Assert.Contains("bap watch r", error.Message);
    }

    [Fact]
    public Task A_refusal_is_not_tried_again() =>
        Assert.ThrowsAsync<RpcException>(
            () => new RunWatch(new Script([[StatusCode.NotFound]]), _ => Task.CompletedTask).FollowAsync("r", Cancellation));

    /// <summary>
    /// Plays one list for each call: a number is a progress, a run the result, and a code the stream's failure.
    /// </summary>
    private sealed class Script(params object[][] calls) : RunService.RunServiceClient, IAsyncStreamReader<WatchRunResponse>
    {
        private Queue<object> steps = [];

        public List<int> AskedAfter { get; } = [];

        public WatchRunResponse Current { get; private set; } = new();

        public override AsyncServerStreamingCall<WatchRunResponse> WatchRun(WatchRunRequest request, CallOptions options)
        {
            steps = new(calls[AskedAfter.Count]);
            AskedAfter.Add(request.AfterSequence);
            return new(this, Task.FromResult(Metadata.Empty), () => Status.DefaultSuccess, () => [], () => { });
        }

        public Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            var more = steps.TryDequeue(out var step);
            Current = step switch
            {
                int sequence => new() { Progress = new() { Sequence = sequence } },
                StatusCode code => throw new RpcException(new Status(code, "")),
                _ => new() { Result = step as Run },
            };
            return Task.FromResult(more);
        }
    }
}
