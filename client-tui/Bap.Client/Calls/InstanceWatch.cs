using Bap.Client.Connections;
using Bap.V1;
using Grpc.Core;

namespace Bap.Client.Calls;

/// <summary>
/// Follows an instance's log. After a broken connection it resumes with no entry lost or repeated, and while the server
/// has no room for another watcher it polls.
/// </summary>
public sealed class InstanceWatch(
    OperationsService.OperationsServiceClient operations, Func<CancellationToken, Task> reconnect)
    : ReconnectingCall(reconnect)
{
    private const int PollPageSize = 10;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private long? lastSequence;

    public InstanceWatch(Connection connection)
        : this(connection.Operations, connection.ReachAsync)
    {
    }

    /// <summary>Is given each entry once, oldest first.</summary>
    public Action<LogEntry>? Logged { get; init; }

    /// <summary>Called once no entry is outstanding: at the start, after an outage, and with each heartbeat.</summary>
    public Action? CaughtUp { get; init; }

    /// <summary>Goes on until it is cancelled or fails.</summary>
    /// <param name="afterSequence">The last entry that the caller knows. If null, the newest.</param>
    /// <exception cref="NoServerException">An outage has lasted too long.</exception>
    /// <exception cref="RpcException">The server refuses: with NotFound once the instance is deleted.</exception>
    public Task FollowAsync(string instanceId, long? afterSequence = null, CancellationToken cancellation = default)
    {
        lastSequence = afterSequence;
        return RepeatAsync(AttemptAsync, $"`bap log {instanceId}` shows what happened meanwhile", cancellation);

        // The stream has no last message, so there is never a result.
        async Task<WatchInstanceResponse?> AttemptAsync()
        {
            while (!await TryStreamAsync(instanceId, cancellation))
            {
                await PollAsync(instanceId, cancellation);
                await Task.Delay(PollInterval, Time, cancellation);
            }

            return null;
        }
    }

    /// <summary>Reads a stream to its end. False if the server has no room for another watcher.</summary>
    private async Task<bool> TryStreamAsync(string instanceId, CancellationToken cancellation)
    {
        var request = new WatchInstanceRequest { InstanceId = instanceId };
        if (lastSequence is { } known)
            request.AfterSequence = known;

        try
        {
            using var call = operations.WatchInstance(request, cancellationToken: cancellation);
            await foreach (var message in call.ResponseStream.ReadAllAsync(cancellation))
                Receive(message.Entry, message.Sequence);
            return true;
        }
        catch (RpcException refusal) when (refusal.HasNoRoomToWatch())
        {
            return false;
        }
    }

    private async Task PollAsync(string instanceId, CancellationToken cancellation)
    {
        var request = new ListLogRequest { InstanceId = instanceId, PageSize = PollPageSize };
        List<LogEntry> newestFirst = [];
        do
        {
            var page = await operations.ListLogAsync(request, cancellationToken: cancellation);
            newestFirst.AddRange(page.Entries);
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken is not "" && newestFirst[^1].Sequence > lastSequence + 1);

        var newest = newestFirst.FirstOrDefault()?.Sequence ?? 0;
        var known = lastSequence ?? newest;
        foreach (var entry in newestFirst.Where(entry => entry.Sequence > known).Reverse())
            Receive(entry, entry.Sequence);
        Receive(entry: null, newest);
    }

    private void Receive(LogEntry? entry, long sequence)
    {
        EndOutage();
        lastSequence = sequence;
        if (entry is null)
            CaughtUp?.Invoke();
        else
            Logged?.Invoke(entry);
    }
}
