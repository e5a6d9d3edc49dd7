using System.Runtime.CompilerServices;
using Bap.Client.Connections;
using Bap.V1;
using Grpc.Core;

namespace Bap.Client.Calls;

/// <summary>
/// Follows a run to its end. After a broken connection it resumes where it left off, and while the server has no room
/// for another watcher it polls.
/// </summary>
public sealed class RunWatch(RunService.RunServiceClient runs, Func<CancellationToken, Task> reconnect)
    : ReconnectingCall(reconnect)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    public RunWatch(Connection connection)
        : this(connection.Runs, connection.ReachAsync)
    {
    }

    public Action<Progress>? Progressed { get; init; }

    /// <summary>Gives the run as it ended. Cancelling leaves the run going.</summary>
    /// <exception cref="NoServerException">An outage has lasted too long.</exception>
    public Task<Run> FollowAsync(string runId, CancellationToken cancellation = default)
    {
        var lastSequence = 0;
        return RepeatAsync(AttemptAsync, $"`bap watch {runId}` finds the run again", cancellation);

        async Task<Run?> AttemptAsync()
        {
            await foreach (var message in ReadAsync(runId, lastSequence, cancellation))
            {
                EndOutage();
                if (message.Result is { } result)
                    return result;
                if (message.Progress is not { } progress)
                    continue;
                lastSequence = Math.Max(lastSequence, progress.Sequence);
                Progressed?.Invoke(progress);
            }

            return null;
        }
    }

    /// <summary>The messages of the run's stream. While the server refuses a stream, the results of polls.</summary>
    private async IAsyncEnumerable<WatchRunResponse> ReadAsync(
        string runId, int lastSequence, [EnumeratorCancellation] CancellationToken cancellation)
    {
        while (true)
        {
            var request = new WatchRunRequest { Id = runId, AfterSequence = lastSequence };
            using var call = runs.WatchRun(request, cancellationToken: cancellation);
            var hasMessage = await TryReadFirstAsync(call.ResponseStream, cancellation);
            if (hasMessage is not null)
            {
                while (hasMessage.Value)
                {
                    yield return call.ResponseStream.Current;
                    hasMessage = await call.ResponseStream.MoveNext(cancellation);
                }

                yield break;
            }

            var run = await runs.GetRunAsync(new() { Id = runId }, cancellationToken: cancellation);
            yield return new() { Progress = ProgressOf(run) };
            if (run.EndTime is not null)
            {
                yield return new() { Result = run };
                yield break;
            }

            lastSequence = Math.Max(lastSequence, run.Progress.Sequence);
            await Task.Delay(PollInterval, Time, cancellation);
        }
    }

    /// <summary>Whether there is a message. Null if the server has no room for another watcher.</summary>
    private static async Task<bool?> TryReadFirstAsync(
        IAsyncStreamReader<WatchRunResponse> stream, CancellationToken cancellation)
    {
        try
        {
            return await stream.MoveNext(cancellation);
        }
        catch (RpcException refusal) when (refusal.HasNoRoomToWatch())
        {
            return null;
        }
    }

    private static Progress ProgressOf(Run run) => run.State == RunState.Queued
        ? new(run.Progress) { Phase = Phase.Queued, Worker = "", WaitingFor = run.WaitingFor }
        : run.Progress;
}
