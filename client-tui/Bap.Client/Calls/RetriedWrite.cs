using Bap.Client.Connections;
using Grpc.Core;

namespace Bap.Client.Calls;

/// <summary>Sends a write until the server answers it. Its request id makes it count once.</summary>
public sealed class RetriedWrite(Func<CancellationToken, Task> reconnect) : ReconnectingCall(reconnect)
{
    public static string NewRequestId() => $"{Guid.NewGuid()}";

    /// <param name="send">Sends the same request each time.</param>
    /// <exception cref="NoServerException">An outage has lasted too long.</exception>
    public Task<T> SendAsync<T>(Func<AsyncUnaryCall<T>> send, CancellationToken cancellation = default)
        where T : class =>
        RepeatAsync<T>(async () => await send(), "`bap log` shows whether this was done", cancellation);
}
