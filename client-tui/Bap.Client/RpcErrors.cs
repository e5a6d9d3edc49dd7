using Google.Rpc;
using Grpc.Core;

namespace Bap.Client;

/// <summary>Reads what a failed call has to say.</summary>
public static class RpcErrors
{
    /// <summary>Whether the server went away or could not be reached, as opposed to refusing.</summary>
    public static bool IsLostConnection(this RpcException error) =>
        (error.StatusCode == StatusCode.Unavailable && error.Reason() is null or "SHUTTING_DOWN")
        || error.Status.DebugException is IOException or HttpRequestException
        || error.Status.DebugException?.InnerException is TimeoutException;

    /// <summary>The server's word for why it refused, such as <c>TOO_MANY_RUNS</c>.</summary>
    public static string? Reason(this RpcException error) => error.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason;

    /// <summary>The bad fields of the request, by paths such as <c>options.time_limit</c>.</summary>
    public static IReadOnlyList<BadRequest.Types.FieldViolation> Violations(this RpcException error) =>
        error.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations ?? [];
}
