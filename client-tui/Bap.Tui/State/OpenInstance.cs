using Bap.V1;

namespace Bap.Tui.State;

/// <summary>All that the console follows of an instance for as long as it is open.</summary>
internal sealed class OpenInstance : IDisposable
{
    private bool isClosed;

    /// <param name="startTask">Starts a task without waiting for it.</param>
    /// <param name="notify">Shows a notice.</param>
    public OpenInstance(
        ServerSession session,
        ConsoleOptions options,
        Editor editor,
        Instance instance,
        Action<Func<Task>> startTask,
        Action<string> notify)
    {
        Editor = editor;
        Status = new StatusFeed(session, editor, instance, retryDelay: options.PollInterval);
        Plans = new PlanChoice(session, editor, Status, FollowRun, notify);

        RunFeed FollowRun(Run run)
        {
            var feed = new RunFeed(session, run, options.ProgressInterval);
            if (!isClosed)
                startTask(feed.FollowAsync);
            return feed;
        }
    }

    public Editor Editor { get; }

    public StatusFeed Status { get; }

    public PlanChoice Plans { get; }

    /// <summary>Whether its status and its runs have been fetched once.</summary>
    public bool IsLoaded { get; private set; }

    public async Task RefreshAsync()
    {
        await Status.RefreshAsync();
        await Plans.RefreshAsync();
        IsLoaded = true;
    }

    public void Dispose()
    {
        isClosed = true;
        Status.Dispose();
        Plans.Dispose();
    }
}
