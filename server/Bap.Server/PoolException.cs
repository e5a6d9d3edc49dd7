namespace Bap.Server;

/// <summary>A server or a worker cannot be in its pool, for a reason that is fit to show as it is.</summary>
public sealed class PoolException(string message, Exception? innerException = null) : Exception(message, innerException)
{
    /// <summary>Whether NATS did not answer at all.</summary>
    public bool IsUnreachable { get; init; }
}
