using Bap.Client.Connections;
using Google.Rpc;
using Grpc.Core;

namespace Bap.Client.Calls;

/// <summary>Reads the status and the details of a failed call.</summary>
public static class RpcErrors
{
    /// <summary>Whether the server went away or could not be reached, as opposed to refusing.</summary>
    public static bool IsLostConnection(this RpcException error) =>
        (error.StatusCode == StatusCode.Unavailable && error.Reason() is null or "SHUTTING_DOWN")
        || error.Status.DebugException is IOException or HttpRequestException
        || error.Status.DebugException?.InnerException is TimeoutException;

    /// <summary>Whether the server is gone or cannot be started, so that trying again later may help.</summary>
    internal static bool IsOutage(this Exception error) =>
        error is NoServerException || (error is RpcException call && call.IsLostConnection());

    internal static bool HasNoRoomToWatch(this RpcException error) => error.Reason() == "TOO_MANY_WATCHERS";

    /// <summary>The server's code for why it refused, such as <c>TOO_MANY_RUNS</c>.</summary>
    public static string? Reason(this RpcException error) => error.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason;

    /// <summary>The bad fields of the request, by paths such as <c>options.time_limit</c>.</summary>
    public static IReadOnlyList<BadRequest.Types.FieldViolation> Violations(this RpcException error) =>
        error.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations ?? [];
}
