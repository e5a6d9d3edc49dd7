using Bap.V1;
using Grpc.Core;

namespace Bap.Client;

/// <summary>Follows a run to its end. After a broken connection it resumes where it left off.</summary>
public sealed class RunWatch(RunService.RunServiceClient runs, Func<CancellationToken, Task> reconnect)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    public RunWatch(Connection connection)
        : this(connection.Runs, connection.ReachAsync)
    {
    }

    public Action<Progress>? Progressed { get; init; }

    /// <summary>Called once for each outage. The next progress or the result tells that it is over.</summary>
    public Action? Reconnecting { get; init; }

    /// <summary>How long an outage may last. If null, for ever.</summary>
    public TimeSpan? Patience { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Gives the run as it ended. Cancelling leaves the run going.</summary>
    /// <exception cref="NoServerException">An outage outlasted <see cref="Patience"/>.</exception>
    public async Task<Run> FollowAsync(string runId, CancellationToken cancellation = default)
    {
        var seen = 0;
        long? lostAt = null;
        while (true)
        {
            try
            {
                if (lostAt is not null)
                    await reconnect(cancellation);

                using var call = runs.WatchRun(new() { Id = runId, AfterSequence = seen }, cancellationToken: cancellation);
                while (await call.ResponseStream.MoveNext(cancellation))
                {
                    lostAt = null;
                    var message = call.ResponseStream.Current;
                    if (message.Result is { } result)
                        return result;
                    if (message.Progress is not { } progress)
                        continue;
                    seen = Math.Max(seen, progress.Sequence);
                    Progressed?.Invoke(progress);
                }
            }
            catch (Exception error) when (cancellation.IsCancellationRequested || IsOutage(error))
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (lostAt is null)
                Reconnecting?.Invoke();
            var outage = Time.GetElapsedTime(lostAt ??= Time.GetTimestamp());
            if (outage >= Patience)
                throw new NoServerException($"lost the server. Once it is back, `bap watch {runId}` finds the run again.");

            // Waiting as long as the outage has lasted doubles the pause each time.
            await Task.Delay(outage < LongestPause ? outage + FirstPause : LongestPause, Time, cancellation);
        }
    }

    internal static bool IsOutage(Exception error) =>
        error is NoServerException || (error is RpcException call && call.IsLostConnection());
}
