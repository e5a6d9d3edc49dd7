using Bap.Client.Calls;
using Bap.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Bap.Client.Tests;

public sealed class InstanceWatchTests
{
    private static RpcException TooManyWatchers => new Google.Rpc.Status
    {
        Code = (int)StatusCode.ResourceExhausted,
        Details = { Any.Pack(new Google.Rpc.ErrorInfo { Reason = "TOO_MANY_WATCHERS" }) },
    }.ToRpcException();

    [Fact]
    public async Task A_broken_stream_resumes_after_its_last_message_until_the_instance_is_deleted()
    {
        var server = new FakeOperations(
            [Heartbeat(7), StatusCode.Unavailable],
            [StatusCode.Unavailable],
            [Entry(8), Entry(9)],
            [Entry(10), Heartbeat(10), StatusCode.NotFound]);
        List<string> events = [];
        var watch = new InstanceWatch(server, _ => Task.CompletedTask)
        {
            Logged = entry => events.Add($"{entry.Sequence}"),
            CaughtUp = () => events.Add("caught up"),
            Reconnecting = () => events.Add("lost"),
        };

        var error = await Assert.ThrowsAsync<RpcException>(
            () => watch.FollowAsync("port", cancellation: TestContext.Current.CancellationToken));

        Assert.Equal(StatusCode.NotFound, error.StatusCode);
        Assert.Equal(["caught up", "lost", "8", "9", "lost", "10", "caught up"], events);
        Assert.Equal([null, 7, 7, 9], server.RequestedSequences);
    }

    [Fact]
    public async Task Without_room_for_a_watcher_the_log_is_read_back_to_the_last_known_entry()
    {
        var server = new FakeOperations([[TooManyWatchers]]) { LogLength = 40 };
        using var stop = new CancellationTokenSource();
        List<long> heard = [];
        var watch = new InstanceWatch(server, _ => Task.CompletedTask)
        {
            Logged = entry => heard.Add(entry.Sequence),
            CaughtUp = stop.Cancel,
        };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => watch.FollowAsync("port", 25, stop.Token));

        Assert.Equal(Enumerable.Range(26, 15).Select(sequence => (long)sequence), heard);
        Assert.Equal(2, server.PagesRead);
    }

    private static WatchInstanceResponse Heartbeat(long sequence) => new() { Sequence = sequence };

    private static WatchInstanceResponse Entry(long sequence) =>
        new() { Sequence = sequence, Entry = new() { Sequence = sequence } };

    /// <summary>Plays one list for each stream, in which a code or an exception is a failure.</summary>
    private sealed class FakeOperations(params object[][] streams)
        : OperationsService.OperationsServiceClient, IAsyncStreamReader<WatchInstanceResponse>
    {
        private Queue<object> steps = [];

        public List<long?> RequestedSequences { get; } = [];

        public int LogLength { get; init; }

        public int PagesRead { get; private set; }

        public WatchInstanceResponse Current { get; private set; } = new();

        public override AsyncServerStreamingCall<WatchInstanceResponse> WatchInstance(
            WatchInstanceRequest request, CallOptions options)
        {
            steps = new(streams[RequestedSequences.Count]);
            RequestedSequences.Add(request.HasAfterSequence ? request.AfterSequence : null);
            return new(this, Task.FromResult(Metadata.Empty), () => Status.DefaultSuccess, () => [], () => { });
        }

        public override AsyncUnaryCall<ListLogResponse> ListLogAsync(ListLogRequest request, CallOptions options)
        {
            PagesRead++;
            var newest = request.PageToken is "" ? LogLength : int.Parse(request.PageToken);
            var entries = Enumerable.Range(0, request.PageSize).Select(age => Entry(newest - age).Entry);
            var page = new ListLogResponse { Entries = { entries }, NextPageToken = $"{newest - request.PageSize}" };
            var headers = Task.FromResult(Metadata.Empty);
            return new(Task.FromResult(page), headers, () => Status.DefaultSuccess, () => [], () => { });
        }

        public Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            var more = steps.TryDequeue(out var step);
            Current = step switch
            {
                StatusCode code => throw new RpcException(new Status(code, "")),
                RpcException refusal => throw refusal,
                _ => step as WatchInstanceResponse ?? new(),
            };
            return Task.FromResult(more);
        }
    }
}
