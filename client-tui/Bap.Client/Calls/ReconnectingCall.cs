using Bap.Client.Connections;

namespace Bap.Client.Calls;

/// <summary>A call that is made again whenever the connection breaks.</summary>
public abstract class ReconnectingCall(Func<CancellationToken, Task> reconnect)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    private long? lostAt;

    /// <summary>Called once for each outage. The server's next message tells that it is over.</summary>
    public Action? Reconnecting { get; init; }

    /// <summary>How long an outage may last. If null, for ever.</summary>
    public TimeSpan? OutageTimeout { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    protected void EndOutage() => lostAt = null;

    /// <param name="attempt">Gives null if a stream ended early, which counts as an outage.</param>
    /// <param name="advice">What the user can do once the server is back.</param>
    /// <exception cref="NoServerException">An outage outlasted <see cref="OutageTimeout"/>.</exception>
    protected async Task<T> RepeatAsync<T>(Func<Task<T?>> attempt, string advice, CancellationToken cancellation)
        where T : class
    {
        EndOutage();
        while (true)
        {
            try
            {
                if (lostAt is not null)
                    await reconnect(cancellation);
                if (await attempt() is { } result)
                    return result;
            }
            catch (Exception error) when (cancellation.IsCancellationRequested || error.IsOutage())
            {
                cancellation.ThrowIfCancellationRequested();
            }

            if (lostAt is null)
            {
                Reconnecting?.Invoke();
                lostAt = Time.GetTimestamp();
            }

            var outage = Time.GetElapsedTime(lostAt.Value);
            if (outage >= OutageTimeout)
                throw new NoServerException($"lost the server. Once it is back, {advice}.");

            // Waiting as long as the outage has lasted doubles the pause each time.
            var pause = outage < LongestPause ? outage + FirstPause : LongestPause;
            await Task.Delay(pause, Time, cancellation);
        }
    }
}
