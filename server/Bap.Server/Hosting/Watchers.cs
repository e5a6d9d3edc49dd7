using Bap.Server.Errors;

namespace Bap.Server.Hosting;

/// <summary>Counts the open streams that follow runs and instances, and limits them.</summary>
internal sealed class Watchers(ServerOptions options)
{
    private int count;

    public int Count => Volatile.Read(ref count);

    /// <summary>Counts one more until it is disposed of.</summary>
    /// <exception cref="LimitException">There are too many.</exception>
    public IDisposable Admit()
    {
        if (Interlocked.Increment(ref count) <= options.MaxWatchers)
            return new Watcher(this);

        Interlocked.Decrement(ref count);
        throw new LimitException(
            "TOO_MANY_WATCHERS",
            $"{options.MaxWatchers:N0} watchers are connected, which is the limit; try again later");
    }

    private sealed class Watcher(Watchers watchers) : IDisposable
    {
        public void Dispose() => Interlocked.Decrement(ref watchers.count);
    }
}
