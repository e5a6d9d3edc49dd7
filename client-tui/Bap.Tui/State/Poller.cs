namespace Bap.Tui.State;

/// <summary>Refreshes the console's data again and again, which also tells when the server is lost or back.</summary>
internal sealed class Poller(ServerSession session, TimeSpan interval, Func<Task> refresh)
{
    private static readonly TimeSpan OverdueAfter = TimeSpan.FromSeconds(3);

    private TaskCompletionSource woken = new();

    /// <summary>Why the last refresh failed, if it did.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether the server is connected but slow to answer the current poll.</summary>
    public bool IsOverdue { get; private set; }

    /// <summary>Skips the pause before the next refresh.</summary>
    public void Wake() => woken.TrySetResult();

    public async Task RunAsync()
    {
        while (true)
        {
            woken = new();
            try
            {
                var refreshing = refresh();
                IsOverdue = await Task.WhenAny(refreshing, Task.Delay(OverdueAfter, session.Closing)) != refreshing;
                await refreshing;
                Failure = null;
            }
            catch (Exception error) when (CallFailures.Describe(error) is { } reason)
            {
                Failure = reason;
            }

            IsOverdue = false;
            await Task.WhenAny(woken.Task, Task.Delay(interval, session.Closing));
            session.Closing.ThrowIfCancellationRequested();
        }
    }
}
